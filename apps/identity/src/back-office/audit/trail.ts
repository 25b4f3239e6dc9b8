import { eventTypes, type AuditEntry } from '@mellon/contracts';
import { Database, withoutUndefined } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { In, type Repository, type SelectQueryBuilder } from 'typeorm';
import { cursorAfter, positionIn } from '../../kernel/audit/position.js';
import { AuditRow } from '../../kernel/audit/tables.js';

export interface AuditFilter {
  organizationId?: string;
  applicationId?: string;
  /** This application's entries, and those about users that name none. */
  seenBy?: string;
  companyId?: string;
  actorId?: string;
  targetId?: string;
  requestId?: string;
  /** An event type, or a prefix of event types. */
  event?: string;
  since?: string;
  until?: string;
}

export interface AuditPage {
  data: AuditEntry[];
  nextCursor: string | null;
  hasMore: boolean;
}

const mostCounted = 100_000;

function matching(
  rows: Repository<AuditRow>,
  { event, since, until, seenBy, actorId, companyId, ...equal }: AuditFilter,
): SelectQueryBuilder<AuditRow> {
  const prefix = event?.replace(/\*$/, '');
  const types = eventTypes.filter((type) =>
    eventTypes.some((each) => each === prefix) ? type === prefix : type.startsWith(prefix ?? ''),
  );
  const query = rows
    .createQueryBuilder('r')
    .where(withoutUndefined({ ...equal, eventType: event === undefined ? undefined : In(types) }));
  // A user acts only on their own account, so a search by target also finds them. Both conditions can then use an index.
  if (actorId)
    query.andWhere(`r.actor_id = :actorId and (r.actor_type <> 'user' or r.target_id = :actorId)`, {
      actorId,
    });
  if (companyId) query.andWhere(`r.metadata ->> 'company_id' = :companyId`, { companyId });
  if (since) query.andWhere('r.created_at >= :since', { since });
  if (until) query.andWhere('r.created_at < :until', { until });
  if (seenBy)
    query.andWhere(`(r.application_id = :seenBy or (r.application_id is null and r.target_type = 'user'))`, {
      seenBy,
    });
  return query;
}

function present(row: AuditRow): AuditEntry {
  return Object.assign({}, row, {
    createdAt: row.createdAt.toISOString(),
    eventCategory: row.eventType.split('.')[0] ?? '',
    userId: row.targetType === 'user' ? row.targetId : null,
  });
}

/** Reads the audit trail, newest first. */
@Injectable()
export class AuditTrail {
  constructor(private readonly database: Database) {}

  async page(filter: AuditFilter, { limit, after }: { limit: number; after?: string }): Promise<AuditPage> {
    const position = after && positionIn(after, 'after');
    const found = await this.database.read(AuditRow, (rows) => {
      const query = matching(rows, filter);
      if (position) query.andWhere('(r.created_at, r.id) < (:time, :id)', position);
      return query
        .orderBy('r.created_at', 'DESC')
        .addOrderBy('r.id', 'DESC')
        .limit(limit + 1)
        .getMany();
    });
    const last = found.length > limit ? found[limit - 1] : undefined;
    return {
      data: found.slice(0, limit).map(present),
      nextCursor: last ? cursorAfter(last) : null,
      hasMore: Boolean(last),
    };
  }

  count(filter: AuditFilter): Promise<number> {
    return this.database.read(AuditRow, async (rows) => {
      const [text, values] = matching(rows, filter).select('1').limit(mostCounted).getQueryAndParameters();
      const [counted] = await rows.query<{ total: number }[]>(
        `select count(*)::int as total from (${text}) as found`,
        values,
      );
      return counted?.total ?? 0;
    });
  }

  async *everything(filter: AuditFilter): AsyncGenerator<AuditEntry[]> {
    for (let after: string | null = ''; after !== null;) {
      const page: AuditPage = await this.page(filter, { limit: 1000, after });
      yield page.data;
      after = page.nextCursor;
    }
  }
}
