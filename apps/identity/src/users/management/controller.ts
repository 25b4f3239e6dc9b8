import { randomUUIDv7 } from 'node:crypto';
import {
  identityCalls,
  routes,
  type Context,
  type Input,
  type Output,
  type OutputOf,
} from '@mellon/contracts';
import { EventStore } from '@mellon/event-store';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { Accounts } from '../accounts/accounts.js';
import { changeEmail, createUser } from '../user/decider.js';
import { UserDirectory } from '../user/directory.js';
import type { User } from '../user/state.js';
import { userStream } from '../user/stream.js';
import type { UserRow } from '../user/tables.js';
import { isVouchedFor, setVouched } from '../user/vouching.js';
import { LastWayIn } from '../ways-in/last-way-in.js';

type Backend = Context<'getUser'>;

function present(user: User | UserRow): OutputOf<typeof routes.getUser> {
  return {
    user_id: user.id,
    external_user_id: user.externalId,
    user_type: user.userType,
    is_anonymous: user.externalId === user.id,
    self_registered: user.origin === 'self_registered',
    vouched: isVouchedFor(user),
    email: user.email ?? undefined,
    email_verified: user.emailVerified,
    status: user.status,
    created_at: new Date(user.createdAt).toISOString(),
  };
}

@Controller()
export class UsersController {
  constructor(
    private readonly store: EventStore,
    private readonly users: UserDirectory,
    private readonly accounts: Accounts,
    private readonly lastWayIn: LastWayIn,
  ) {}

  @Handles(routes.createUser)
  async create(input: Input<'createUser'>, context: Backend): Output<'createUser'> {
    const { organizationId } = context.principal.application;
    const { external_user_id: externalId, email, email_verified: emailVerified } = input;
    const holder = await this.users.find(organizationId, externalId);
    const events = createUser(
      { organizationId, externalId, userType: 'person', email, emailVerified },
      holder,
    );
    return present(await this.store.execute(userStream, randomUUIDv7(), context, () => events));
  }

  @Handles(routes.listUsers)
  async list(query: Input<'listUsers'>, { principal }: Backend): Output<'listUsers'> {
    const found = await this.users.list(principal.application.organizationId, query);
    const page = found.slice(0, query.limit);
    return {
      users: page.map(present),
      next_cursor: found.length > page.length ? page.at(-1)?.id : undefined,
    };
  }

  @Handles(routes.getUser)
  async get({ user }: Input<'getUser'>, { principal }: Backend): Output<'getUser'> {
    return present(await this.users.get(principal.application.organizationId, user));
  }

  @Handles(identityCalls.findUserId)
  async findId({ organizationId, reference }: Input<'findUserId'>): Output<'findUserId'> {
    return { userId: (await this.users.find(organizationId, reference))?.id };
  }

  @Handles(routes.updateUser)
  async update(
    { user, email, email_verified, vouched }: Input<'updateUser'>,
    context: Backend,
  ): Output<'updateUser'> {
    const { id } = await this.users.get(context.principal.application.organizationId, user);
    return present(
      await this.accounts.lock(id, context, async (account) => {
        const events = [
          ...changeEmail(account.user, { email, emailVerified: email_verified }),
          ...setVouched(account.user, vouched),
        ];
        await this.lastWayIn.checkAddress(account, events);
        return account.update(events, 'application');
      }),
    );
  }
}
