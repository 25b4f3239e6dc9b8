import {
  MellonError,
  routes,
  type AdminContext,
  type Input,
  type Output,
  type OutputOf,
} from '@mellon/contracts';
import { EventStore, existing } from '@mellon/event-store';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { Applications } from '../../tenancy/applications/applications.js';
import type { Definition } from '../../tenancy/applications/definitions/events.js';
import { definitionIn } from '../../tenancy/applications/definitions/state.js';
import type { Application } from '../../tenancy/applications/state.js';
import { Accounts } from '../accounts/accounts.js';
import { UserDirectory } from '../user/directory.js';
import type { User } from '../user/state.js';
import { userStream } from '../user/stream.js';
import { claimsOf, removeClaim, setClaim } from './decider.js';

function present(
  user: User,
  { id, slug, claimType }: Definition<'claim'>,
): OutputOf<typeof routes.getUserClaim>['data'] {
  return { claimId: id, claimName: slug, claimType, userId: user.id, value: user.claims[id] };
}

@Controller()
export class UserClaimsController {
  constructor(
    private readonly store: EventStore,
    private readonly users: UserDirectory,
    private readonly applications: Applications,
    private readonly accounts: Accounts,
  ) {}

  @Handles(routes.listUserClaims)
  async list(input: Input<'listUserClaims'>, context: AdminContext): Output<'listUserClaims'> {
    const [application, user] = await this.#read(input, context);
    return { data: claimsOf(user, application).map(([claim]) => present(user, claim)) };
  }

  @Handles(routes.getUserClaim)
  async get(input: Input<'getUserClaim'>, context: AdminContext): Output<'getUserClaim'> {
    const [application, user] = await this.#read(input, context);
    const data = present(user, definitionIn(application.definitions, 'claim', input.claimId));
    if (data.value === undefined)
      throw new MellonError('not_found', `The user has no value for the claim "${data.claimName}".`);
    return { data };
  }

  @Handles(routes.setUserClaim)
  async set(input: Input<'setUserClaim'>, context: AdminContext): Output<'setUserClaim'> {
    const [application, { id }] = await this.#read(input, context);
    const claim = definitionIn(application.definitions, 'claim', input.claimId);
    const user = await this.accounts.lock(id, context, (account) =>
      account.update(setClaim(account.user, application, claim, input.value), 'administrator'),
    );
    return { data: present(user, claim) };
  }

  @Handles(routes.removeUserClaim)
  async remove(input: Input<'removeUserClaim'>, context: AdminContext): Output<'removeUserClaim'> {
    const [application, { id }] = await this.#read(input, context);
    const claim = definitionIn(application.definitions, 'claim', input.claimId);
    await this.accounts.lock(id, context, (account) =>
      account.update(removeClaim(account.user, application, claim), 'administrator'),
    );
    return {};
  }

  async #read(
    { appId, userId }: Input<'listUserClaims'>,
    { principal }: AdminContext,
  ): Promise<[Application, User]> {
    const application = await this.applications.load(appId, principal);
    const { id } = await this.users.named({ userId }, { confinedTo: application.organizationId });
    return [application, existing((await this.store.load(userStream, id)).state)];
  }
}
