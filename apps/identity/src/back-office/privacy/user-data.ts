import type { CallContext, Output } from '@mellon/contracts';
import { Database, EventStore, existing } from '@mellon/event-store';
import { Clock } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { allOf, inBatches, listRows } from '../../kernel/admin-api/listing.js';
import { act } from '../../kernel/audit/acts.js';
import { applicationStream } from '../../tenancy/applications/stream.js';
import { presentSession } from '../../tokens/sessions/present.js';
import { SessionRow } from '../../tokens/sessions/tables.js';
import { rolesOf } from '../../users/assignments/decider.js';
import { UserDirectory } from '../../users/user/directory.js';
import { exportPrimaryData } from '../../users/user/primary-data.js';
import { userStream } from '../../users/user/stream.js';
import { AuditTrail } from '../audit/trail.js';

const claimValues = `
  select d.application_id as "applicationId", c.claim_id as "claimId", d.slug as "claimName", c.value
  from identity.user_claims c left join identity.claim_definitions d on d.id = c.claim_id where c.user_id = $1`;

/** All that `identity` holds about one user, as they may ask for it. */
@Injectable()
export class UserDataExporter {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly users: UserDirectory,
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
      ...(await exportPrimaryData(this.database, userId)),
      // Where an administrator or a backend acted, the address is theirs and not the person's.
      auditLog: auditLog.map((entry) =>
        ['user', 'visitor'].includes(entry.actorType)
          ? entry
          : { ...entry, ipAddress: null, userAgent: null },
      ),
    };
  }
}
