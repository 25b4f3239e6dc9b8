import {
  hasCode,
  isUuid,
  MellonError,
  routes,
  type AdminContext,
  type CallContext,
  type Context,
  type Input,
  type Output,
} from '@mellon/contracts';
import { Database, EventStore, existing } from '@mellon/event-store';
import { Clock, Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { allOf, inBatches, listRows } from '../../kernel/admin-api/listing.js';
import { reachOfKey, type Reach } from '../../kernel/admin-api/reach.js';
import { act } from '../../kernel/audit/acts.js';
import { applicationStream } from '../../tenancy/applications/stream.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import { presentSession } from '../../tokens/sessions/present.js';
import { SessionRow } from '../../tokens/sessions/tables.js';
import { checkAuthority } from '../../users/accounts/authority.js';
import { rolesOf } from '../../users/assignments/decider.js';
import { UserDirectory } from '../../users/user/directory.js';
import { userStream } from '../../users/user/stream.js';
import { AuditTrail } from '../audit/trail.js';
import { Removal } from './removal.js';

const claimValues = `
  select d.application_id as "applicationId", c.claim_id as "claimId", d.slug as "claimName", c.value
  from identity.user_claims c left join identity.claim_definitions d on d.id = c.claim_id where c.user_id = $1`;

const consents = `
  select c.client_id as "clientId", c.client_name as "clientName", g.scopes, g.given_at as "givenAt"
  from identity.consents g join identity.clients c on c.id = g.client where g.user_id = $1`;

@Controller()
export class PrivacyController {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly organizations: OrganizationDirectory,
    private readonly users: UserDirectory,
    private readonly trail: AuditTrail,
    private readonly removal: Removal,
    private readonly clock: Clock,
  ) {}

  @Handles(routes.exportUser)
  async exportForAdmin(named: Input<'exportUser'>, context: AdminContext): Output<'exportUser'> {
    return { data: await this.#export((await this.users.named(named, context.principal)).id, context) };
  }

  @Handles(routes.exportUserData)
  async exportForBackend(
    { user }: Input<'exportUserData'>,
    context: Context<'exportUserData'>,
  ): Output<'exportUserData'> {
    const found = await this.users.get(context.principal.application.organizationId, user);
    checkAuthority(found, context);
    return this.#export(found.id, context);
  }

  @Handles(routes.purgeUser)
  async purge(input: Input<'purgeUser'>, context: AdminContext): Output<'purgeUser'> {
    const confinedTo = await this.organizations.narrow(input.orgId, context.principal);
    const userId = await this.#evenIfDeleted(
      input.userId,
      { confinedTo },
      this.users.named(input, context.principal),
    );
    if (!input.confirmPurge && !input.confirmed)
      throw MellonError.invalid([
        {
          path: 'confirmPurge',
          message: 'must be true, or send "X-Confirm-Purge: true": a purge cannot be undone',
        },
      ]);
    return { data: { userId, purgedAt: await this.removal.purge(userId, context) } };
  }

  @Handles(routes.deleteUser)
  async delete({ user, purge }: Input<'deleteUser'>, context: Context<'deleteUser'>): Output<'deleteUser'> {
    const found = this.users.get(context.principal.application.organizationId, user);
    if (purge)
      await this.removal.purge(
        await this.#evenIfDeleted(user, reachOfKey(context.principal), found),
        context,
      );
    else await this.removal.delete((await found).id, context);
    return {};
  }

  /** A user who has been deleted has no row, but their history is still there to be erased. */
  async #evenIfDeleted(
    reference: string,
    { confinedTo }: Reach,
    found: Promise<{ id: string }>,
  ): Promise<string> {
    try {
      return (await found).id;
    } catch (error) {
      const gone =
        hasCode(error, 'not_found') && isUuid(reference)
          ? (await this.store.load(userStream, reference.toLowerCase())).state
          : undefined;
      if (gone && (confinedTo ?? gone.organizationId) === gone.organizationId) return gone.id;
      throw error;
    }
  }

  async #export(userId: string, context: CallContext): Output<'exportUserData'> {
    const user = existing((await this.store.load(userStream, userId)).state);
    const exportedAt = this.clock.timestamp();
    await this.store.append(
      [act({ type: 'user.exported', data: { tenant_id: user.organizationId, user_id: userId } }, exportedAt)],
      context,
    );

    const applications = await this.store.loadAll(applicationStream, Object.values(user.roleIds));
    const sessions = await allOf(
      inBatches((query) => listRows(this.database, SessionRow, query, { where: { userId } })),
    );
    const auditLog = await allOf(this.trail.everything({ targetId: userId }));
    return {
      exportedAt,
      user: await this.users.describe(user),
      passkeys: user.passkeys.map((passkey) => ({ ...passkey })),
      roles: applications.flatMap(({ id, state }) =>
        rolesOf(user, existing(state)).map(({ slug, name }) => ({ applicationId: id, slug, name })),
      ),
      claims: await this.database.query<Record<string, unknown>>(claimValues, [userId]),
      sessions: sessions.map(presentSession),
      consents: await this.database.query<Record<string, unknown>>(consents, [userId]),
      // Where an administrator or a backend acted, the address is theirs and not the person's.
      auditLog: auditLog.map((entry) =>
        ['user', 'visitor'].includes(entry.actorType)
          ? entry
          : { ...entry, ipAddress: null, userAgent: null },
      ),
    };
  }
}
