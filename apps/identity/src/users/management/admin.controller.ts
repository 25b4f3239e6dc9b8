import { randomUUIDv7 } from 'node:crypto';
import {
  fieldsOf,
  MellonError,
  routes,
  userProfile,
  type AdminContext,
  type Input,
  type Output,
} from '@mellon/contracts';
import { EventStore, row } from '@mellon/event-store';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { eachOnItsOwn, type Moved } from '../../kernel/admin-api/bulk.js';
import { checkUnchanged } from '../../kernel/admin-api/if-match.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import { Accounts } from '../accounts/accounts.js';
import { forgetGuesses } from '../lockout/guesses.js';
import { passwordSet } from '../passwords/changes.js';
import { NewPasswords } from '../passwords/new-passwords.js';
import { changeEmail, createUser } from '../user/decider.js';
import { presentUser, UserDirectory, userSortKeys } from '../user/directory.js';
import { changeProfile, changeUserStatus, liftLockout } from '../user/lifecycle.js';
import { userStream } from '../user/stream.js';
import { PasswordRow } from '../user/tables.js';
import { setVouched } from '../user/vouching.js';
import { LastWayIn } from '../ways-in/last-way-in.js';

@Controller()
export class AdminUsersController {
  constructor(
    private readonly newPasswords: NewPasswords,
    private readonly store: EventStore,
    private readonly organizations: OrganizationDirectory,
    private readonly users: UserDirectory,
    private readonly accounts: Accounts,
    private readonly lastWayIn: LastWayIn,
  ) {}

  @Handles(routes.createOrganizationUser)
  async create(
    input: Input<'createOrganizationUser'>,
    context: AdminContext,
  ): Output<'createOrganizationUser'> {
    const { id: organizationId } = await this.organizations.get(input.orgId, context.principal);
    const { externalUserId: externalId, emailVerified = false } = input;
    const email = input.email ?? undefined;
    if (email === undefined && externalId === undefined)
      throw MellonError.invalid([{ path: 'email', message: 'or externalUserId is required' }]);

    const events = createUser(
      {
        organizationId,
        origin: 'admin',
        userType: 'person',
        externalId,
        email,
        emailVerified,
        profile: fieldsOf(userProfile, input),
      },
      externalId === undefined ? undefined : await this.users.find(organizationId, externalId),
    );
    const userId = randomUUIDv7();
    const hash =
      input.password === undefined
        ? undefined
        : await this.newPasswords.hashIfStrong(input.password, { email, externalId }, context);
    if (hash) events.push(passwordSet());
    const primaryRows = hash ? [row(PasswordRow, { userId, hash })] : [];
    return {
      data: presentUser(await this.store.execute(userStream, userId, context, () => events, { primaryRows })),
    };
  }

  @Handles(routes.listOrganizationUsers)
  async list(
    query: Input<'listOrganizationUsers'>,
    { principal }: AdminContext,
  ): Output<'listOrganizationUsers'> {
    const { id: organizationId } = await this.organizations.get(query.orgId, principal);
    return this.users.listForAdmin(query, {
      where: { organizationId, status: query.status },
      sortKey: userSortKeys[query.sortBy],
    });
  }

  @Handles(routes.getOrganizationUser)
  async get(named: Input<'getOrganizationUser'>, { principal }: AdminContext): Output<'getOrganizationUser'> {
    return { data: await this.users.describe(await this.users.named(named, principal)) };
  }

  @Handles(routes.updateOrganizationUser)
  async update(
    input: Input<'updateOrganizationUser'>,
    context: AdminContext,
  ): Output<'updateOrganizationUser'> {
    const { data: current } = await this.get(input, context);
    const updated = await this.accounts.lock(current.id, context, async (account) => {
      const { user } = account;
      checkUnchanged(input.ifMatch, { ...current, updatedAt: user.updatedAt });
      const { email = user.email, emailVerified = email === user.email ? undefined : false } = input;
      const events = [
        ...changeEmail(user, { email, emailVerified }),
        ...changeProfile(user, fieldsOf(userProfile, input)),
        ...setVouched(user, input.vouched),
      ];
      await this.lastWayIn.checkAddress(account, events);
      return account.update(events, 'administrator');
    });
    return { data: await this.users.describe(updated) };
  }

  @Handles(routes.verifyUserEmail)
  async verifyEmail(named: Input<'verifyUserEmail'>, context: AdminContext): Output<'verifyUserEmail'> {
    await this.update({ ...named, emailVerified: true }, context);
    return {};
  }

  @Handles(routes.changeUserStatus)
  async changeStatus(input: Input<'changeUserStatus'>, context: AdminContext): Output<'changeUserStatus'> {
    await this.#move(input, context);
    return {};
  }

  @Handles(routes.changeUserStatuses)
  async changeStatuses(
    { organizationId, ids, ...how }: Input<'changeUserStatuses'>,
    context: AdminContext,
  ): Output<'changeUserStatuses'> {
    const { id: orgId } = await this.organizations.get(organizationId, context.principal);
    return eachOnItsOwn(ids, (userId) => this.#move({ orgId, userId, ...how }, context));
  }

  async #move(input: Input<'changeUserStatus'>, context: AdminContext): Promise<Moved> {
    const { id } = await this.users.named(input, context.principal);
    return this.accounts.lock(id, context, async (account) => {
      const wasLockedOut =
        ['unlock', 'activate'].includes(input.action) && (await forgetGuesses(account.sql, id));
      const { status } = await account.update(
        wasLockedOut && account.user.status === 'active'
          ? liftLockout()
          : changeUserStatus(account.user, input.action, input.reason),
        'administrator',
      );
      return { previousStatus: account.user.status, newStatus: status };
    });
  }
}
