import { randomUUIDv7 } from 'node:crypto';
import { checkPermissions, MellonError, routes } from '@mellon/contracts';
import type { AdminContext, Input, Output } from '@mellon/contracts';
import { change, EventStore, existing, newStream, type Sql } from '@mellon/event-store';
import { Clock, Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { Accounts } from '../accounts/accounts.js';
import { ApplicationDirectory } from '../applications/directory.js';
import { HostedApplications } from '../applications/hosted.js';
import { applicationStream } from '../applications/stream.js';
import { Codes } from '../codes/codes.js';
import { ServerConfig } from '../config/server-config.js';
import { definitionIn } from '../definitions/state.js';
import { assignRoles, setClaim } from '../grants/decider.js';
import { takeGrantsTurn } from '../grants/holders.js';
import { OrganizationDirectory } from '../organizations/directory.js';
import { IdentitySettings } from '../settings.js';
import { createUser } from '../users/decider.js';
import { UserDirectory } from '../users/directory.js';
import type { UserEvent } from '../users/events.js';
import type { User } from '../users/state.js';
import { userStream } from '../users/stream.js';
import { setVouched } from '../users/vouching.js';
import { checkInvitable } from './rules.js';

type Grant = Input<'inviteUser'>['roles' | 'claims'][number];

@Controller()
export class InvitationsController {
  constructor(
    private readonly store: EventStore,
    private readonly organizations: OrganizationDirectory,
    private readonly applications: ApplicationDirectory,
    private readonly hosted: HostedApplications,
    private readonly users: UserDirectory,
    private readonly accounts: Accounts,
    private readonly codes: Codes,
    private readonly config: ServerConfig,
    private readonly settings: IdentitySettings,
    private readonly clock: Clock,
  ) {}

  @Handles(routes.inviteUser)
  async invite(input: Input<'inviteUser'>, context: AdminContext): Output<'inviteUser'> {
    const { email, roles, claims, personalMessage: message } = input;
    if (roles.length > 0) checkPermissions(context.principal, ['role:assign']);
    if (claims.length > 0) checkPermissions(context.principal, ['claim:update']);

    const { id: organizationId, slug } = await this.organizations.get(input.orgId, context.principal);
    const idOf = async (reference: string): Promise<string> =>
      (await this.applications.get(reference, { confinedTo: organizationId })).id;
    const applicationId = await (input.applicationId === undefined
      ? this.hosted.usual(organizationId)
      : idOf(input.applicationId));
    if (!applicationId)
      throw new MellonError('application_not_found', 'The organization has no application to be invited to.');
    const grants: Grant[] = [];
    for (const each of [...roles, ...claims])
      grants.push({ ...each, applicationId: await idOf(each.applicationId) });

    const found = await this.users.withAddress(organizationId, email);
    const userId = found?.id ?? randomUUIDv7();
    const link = {
      url: `${this.settings.MELLON_PUBLIC_URL}/${slug}/invitation`,
      lifetimeSeconds: (await this.config.recent()).invitation_ttl,
      message,
    };
    const { expiresAt } = await this.codes.send(
      { id: userId, email, emailVerified: false },
      { applicationId, purpose: 'invitation', to: email, by: 'backend', link },
      context,
      async (sql) => {
        await takeGrantsTurn(sql, organizationId);
        if (!found) {
          const profile = { givenName: input.displayName, locale: input.locale };
          const created = createUser(
            { organizationId, origin: 'admin', userType: 'person', email, emailVerified: false, profile },
            undefined,
          );
          await this.store.append(
            [change(newStream(userStream, userId), created, this.clock.timestamp())],
            context,
            { within: sql },
          );
        }
        const account = await this.accounts.lockWithin(sql, userId, context);
        if (account.user.email !== email)
          throw new MellonError('conflict', "The user's address has just changed. Try again.");
        checkInvitable(account.user);
        const events = setVouched(account.user, true);
        for (const grant of grants)
          events.push(...(await this.#give(grant, account.change(events).state, sql)));
        await account.commit([account.change(events)]);
      },
    );
    return { data: { userId, email, created: !found, invitationSent: true, expiresAt } };
  }

  async #give(grant: Grant, user: User, sql: Sql): Promise<UserEvent[]> {
    const application = existing((await this.store.load(applicationStream, grant.applicationId, sql)).state);
    return 'roleId' in grant
      ? assignRoles(user, application, [definitionIn(application.definitions, 'role', grant.roleId)])
      : setClaim(
          user,
          application,
          definitionIn(application.definitions, 'claim', grant.claimDefinitionId),
          grant.value,
        );
  }
}
