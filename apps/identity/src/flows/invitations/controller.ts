import { randomUUIDv7 } from 'node:crypto';
import {
  checkPermissions,
  MellonError,
  routes,
  type AdminContext,
  type Input,
  type Output,
} from '@mellon/contracts';
import { change, EventStore, existing, newStream, type Sql } from '@mellon/event-store';
import { Clock, Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { ServerConfig } from '../../kernel/config/server-config.js';
import { IdentitySettings } from '../../kernel/settings.js';
import { definitionIn } from '../../tenancy/applications/definitions/state.js';
import { ApplicationDirectory } from '../../tenancy/applications/directory.js';
import { HostedApplications } from '../../tenancy/applications/hosted.js';
import { applicationStream } from '../../tenancy/applications/stream.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import { Accounts } from '../../users/accounts/accounts.js';
import { assignRoles, setClaim } from '../../users/assignments/decider.js';
import { takeAssignmentsTurn } from '../../users/assignments/holders.js';
import { Codes } from '../../users/codes/codes.js';
import { createUser } from '../../users/user/decider.js';
import { UserDirectory } from '../../users/user/directory.js';
import type { UserEvent } from '../../users/user/events.js';
import type { User } from '../../users/user/state.js';
import { userStream } from '../../users/user/stream.js';
import { setVouched } from '../../users/user/vouching.js';
import { checkInvitable } from './rules.js';

type Assignment = Input<'inviteUser'>['roles' | 'claims'][number];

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
    const assignments: Assignment[] = [];
    for (const each of [...roles, ...claims])
      assignments.push({ ...each, applicationId: await idOf(each.applicationId) });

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
      async (transaction) => {
        await takeAssignmentsTurn(transaction.sql, organizationId);
        if (!found) {
          const profile = { givenName: input.displayName, locale: input.locale };
          const created = createUser(
            { organizationId, origin: 'admin', userType: 'person', email, emailVerified: false, profile },
            undefined,
          );
          await transaction.commit([change(newStream(userStream, userId), created, transaction.now)]);
        }
        const account = await this.accounts.lockWithin(transaction, userId);
        if (account.user.email !== email)
          throw new MellonError('conflict', "The user's address has just changed. Try again.");
        checkInvitable(account.user);
        const events = setVouched(account.user, true);
        for (const assignment of assignments)
          events.push(...(await this.#give(assignment, account.change(events).state, account.sql)));
        await account.commit([account.change(events)]);
      },
    );
    return { data: { userId, email, created: !found, invitationSent: true, expiresAt } };
  }

  async #give(assignment: Assignment, user: User, sql: Sql): Promise<UserEvent[]> {
    const application = existing(
      (await this.store.load(applicationStream, assignment.applicationId, sql)).state,
    );
    return 'roleId' in assignment
      ? assignRoles(user, application, [definitionIn(application.definitions, 'role', assignment.roleId)])
      : setClaim(
          user,
          application,
          definitionIn(application.definitions, 'claim', assignment.claimDefinitionId),
          assignment.value,
        );
  }
}
