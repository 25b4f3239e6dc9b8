import type { ImportedUser } from '@mellon/contracts';
import { existing, type EventStore, type Sql, type Stream } from '@mellon/event-store';
import { loadInTurns } from '../../kernel/in-turns.js';
import type { Group } from '../../users/groups/decider.js';
import { groupStream } from '../../users/groups/stream.js';
import { membershipIdOf, type Membership, type MembershipEvent } from '../../users/memberships/decider.js';
import { membershipStream } from '../../users/memberships/stream.js';
import type { User } from '../../users/user/state.js';

export interface KnownAffiliations {
  /** By slug. */
  companyIds: Map<string, string>;
  /** By id: those that the rows name, and those that their users are in. */
  groups: Map<string, Group>;
  /** By `groupKey`. */
  groupIds: Map<string, string>;
  /** By their id, also those that have ended. */
  memberships: Map<string, Stream<Membership, MembershipEvent>>;
  companyCounts: Map<string, number>;
}

export const groupKey = (companyId: string | null, slug: string): string => `${companyId ?? ''} ${slug}`;

// They are held, so that nobody is added to one that is being deleted.
const companiesNamed =
  'select id, slug from identity.companies where organization_id = $1 and slug = any ($2) and not is_deleted order by id for share';

const groupsNamed = `
  select id from identity.groups where organization_id = $1
    and (id = any ($4) or (slug = any ($2) and (company_id is null or company_id = any ($3))))`;

const membershipsOf = `
  select company_id as "companyId", user_id as "userId" from identity.memberships where user_id = any ($1) and company_id = any ($2)
  union all select company_id, user_id from identity.former_members where user_id = any ($1) and company_id = any ($2)`;

const countsOf =
  'select user_id as id, count(*)::int as count from identity.memberships where user_id = any ($1) group by user_id';

export async function lookUpAffiliations(
  store: EventStore,
  sql: Sql,
  organizationId: string,
  rows: ImportedUser[],
  users: User[],
): Promise<KnownAffiliations> {
  const known: KnownAffiliations = {
    companyIds: new Map(),
    groups: new Map(),
    groupIds: new Map(),
    memberships: new Map(),
    companyCounts: new Map(),
  };
  const named = rows.flatMap((row) => row.companies ?? []);
  const slugs = [...new Set([...rows, ...named].flatMap((each) => each.groups ?? []))];

  if (named.length > 0) {
    const userIds = users.map(({ id }) => id);
    const companies = await sql.query<{ id: string; slug: string }>(companiesNamed, [
      organizationId,
      [...new Set(named.map(({ company }) => company))],
    ]);
    for (const { id, slug } of companies) known.companyIds.set(slug, id);
    const pairs = await sql.query<{ companyId: string; userId: string }>(membershipsOf, [
      userIds,
      [...known.companyIds.values()],
    ]);
    for (const stream of await loadInTurns(
      store,
      membershipStream,
      pairs.map(({ companyId, userId }) => membershipIdOf(companyId, userId)),
      sql,
    ))
      known.memberships.set(stream.id, stream);
    for (const { id, count } of await sql.query<{ id: string; count: number }>(countsOf, [userIds]))
      known.companyCounts.set(id, count);
  }

  if (slugs.length + named.length > 0) {
    const held = [...users, ...[...known.memberships.values()].map(({ state }) => existing(state))].flatMap(
      ({ groupIds }) => groupIds,
    );
    const found = await sql.query<{ id: string }>(groupsNamed, [
      organizationId,
      slugs,
      [...known.companyIds.values()],
      [...new Set(held)],
    ]);
    for (const { state } of await loadInTurns(
      store,
      groupStream,
      found.map(({ id }) => id),
      sql,
    )) {
      const group = existing(state);
      known.groups.set(group.id, group);
      known.groupIds.set(groupKey(group.companyId, group.slug), group.id);
    }
  }
  return known;
}
