import type { CallContext, Output } from '@mellon/contracts';
import { Database, EventStore, existing } from '@mellon/event-store';
import { Clock } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { listRows } from '../../kernel/admin-api/listing.js';
import { act } from '../../kernel/audit/acts.js';
import { applicationStream } from '../../tenancy/applications/stream.js';
import { presentSession } from '../../tokens/sessions/present.js';
import { SessionRow } from '../../tokens/sessions/tables.js';
import { addressCodes } from '../../users/addresses/queries.js';
import { Approvals } from '../../users/approvals/approvals.js';
import { showApproval } from '../../users/approvals/payload.js';
import { rolesOf } from '../../users/assignments/decider.js';
import { UserDirectory } from '../../users/user/directory.js';
import { exportPrimaryData } from '../../users/user/primary-data.js';
import { userStream } from '../../users/user/stream.js';
import { AuditTrail } from '../audit/trail.js';
import { exportDirectoryData } from './directory-data.js';

const claimValues = `
  select d.application_id as "applicationId", c.claim_id as "claimId", d.slug as "claimName", c.value
  from identity.user_claims c left join identity.claim_definitions d on d.id = c.claim_id where c.user_id = $1`;

const memberships = `
  select c.id, c.slug, c.name, m.is_admin as admin, m.joined_at as "joinedAt",
    array(select r.slug from identity.member_roles h join identity.roles r on r.id = h.role_id where h.user_id = $1 and h.company_id = c.id) as roles
  from identity.memberships m join identity.companies c on c.id = m.company_id where m.user_id = $1`;

const groups = `
  select id, slug, name, company_id as "companyId" from identity.groups where id in (
    select group_id from identity.user_groups where user_id = $1 union all select group_id from identity.member_groups where user_id = $1)`;

// An export is one answer, held in memory. The lists of sessions and of audit entries page through any number.
const mostOfAList = 10_000;

/** All that `identity` holds about one user, as they may ask for it. */
@Injectable()
export class UserDataExporter {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly users: UserDirectory,
    private readonly approvals: Approvals,
    private readonly trail: AuditTrail,
    private readonly clock: Clock,
  ) {}

  async of(userId: string, context: CallContext): Output<'exportUserData'> {
    const user = existing((await this.store.load(userStream, userId)).state);
    const exportedAt = this.clock.timestamp();
    await this.store.append(
      [act({ type: 'user.exported', data: { tenant_id: user.organizationId, user_id: userId } }, exportedAt)],
      context,
    );

    const applications = await this.store.loadAll(applicationStream, Object.values(user.roleIds));
    const newest = { page: 1, pageSize: 1, sortOrder: 'desc', limit: mostOfAList } as const;
    const sessions = await listRows(this.database, SessionRow, newest, { where: { userId } });
    const auditLog = await this.trail.page({ targetId: userId }, { limit: mostOfAList });
    const addresses = await addressCodes(this.store, this.database, userId, '-infinity');
    return {
      exportedAt,
      user: await this.users.describe(user),
      formerIds: user.formerIds ?? [],
      passkeys: user.passkeys.map((passkey) => ({ ...passkey })),
      identities: user.identities.map((identity) => ({ ...identity })),
      roles: applications.flatMap(({ id, state }) =>
        rolesOf(user, existing(state)).map(({ slug, name }) => ({ applicationId: id, slug, name })),
      ),
      companies: await this.database.query<Record<string, unknown>>(memberships, [userId]),
      groups: await this.database.query<Record<string, unknown>>(groups, [userId]),
      ...(await exportDirectoryData(this.store, this.database, user)),
      claims: await this.database.query<Record<string, unknown>>(claimValues, [userId]),
      addresses: addresses.map(({ email, purpose, state, createdAt, expiresAt }) => ({
        email,
        purpose,
        state,
        createdAt,
        expiresAt,
      })),
      sessions: sessions.data.map(presentSession).toReversed(),
      approvals: (await this.approvals.ofUser(userId)).map((each) => showApproval(each, exportedAt)),
      ...(await exportPrimaryData(this.database, userId)),
      // Where an administrator or a backend acted, the address is theirs and not the person's.
      auditLog: auditLog.data.map((entry) =>
        ['user', 'visitor'].includes(entry.actorType)
          ? entry
          : { ...entry, ipAddress: null, userAgent: null },
      ),
      truncated: [
        ...('hasMore' in sessions && sessions.hasMore ? (['sessions'] as const) : []),
        ...(auditLog.hasMore ? (['auditLog'] as const) : []),
      ],
    };
  }
}
