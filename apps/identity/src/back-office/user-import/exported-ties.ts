import type { ImportedMembership } from '@mellon/contracts';
import { existing, type EventStore, type Sql } from '@mellon/event-store';
import { loadInTurns } from '../../kernel/in-turns.js';
import { slugsOf } from '../../tenancy/applications/definitions/state.js';
import type { Application } from '../../tenancy/applications/state.js';
import { rolesOf } from '../../users/assignments/decider.js';
import { membershipIdOf, type Membership } from '../../users/memberships/decider.js';
import { membershipStream } from '../../users/memberships/stream.js';
import type { User } from '../../users/user/state.js';

const membershipsOf = `
  select m.user_id as "userId", c.id, c.slug from identity.memberships m join identity.companies c on c.id = m.company_id
  where m.user_id = any ($1) and not c.is_deleted order by c.slug`;

const slugsOfIds = `
  select id, slug from identity.groups where id = any ($1) union all select id, slug from identity.connections where id = any ($2)`;

/** A role that a provider's claim gave would become one that nothing withdraws. The next sign-in there gives it again. */
export const assignedRoles = (
  { roleIds, mappedRoles }: User | Membership,
  application: Application,
): string[] => slugsOf(rolesOf({ roleIds }, application).filter(({ id }) => !mappedRoles[id]));

const ifAny = <Item>(items: Item[]): Item[] | undefined => (items.length > 0 ? items : undefined);

/** Gives the fields of a row that name groups, companies and connections. Those that have been deleted are left out. */
export async function tiesOf(
  store: EventStore,
  sql: Sql,
  users: User[],
  applications: Application[],
): Promise<(user: User) => object> {
  const companies = await sql.query<{ userId: string; id: string; slug: string }>(membershipsOf, [
    users.map(({ id }) => id),
  ]);
  const streams = await loadInTurns(
    store,
    membershipStream,
    companies.map(({ id, userId }) => membershipIdOf(id, userId)),
  );
  const memberships = new Map(streams.map(({ id, state }) => [id, existing(state)]));
  const named = await sql.query<{ id: string; slug: string }>(slugsOfIds, [
    [...new Set([...users, ...memberships.values()].flatMap(({ groupIds }) => groupIds))],
    [...new Set(users.flatMap(({ identities }) => identities.map(({ connectionId }) => connectionId)))],
  ]);
  const slugs = new Map(named.map(({ id, slug }) => [id, slug]));
  const byUser = Map.groupBy(companies, ({ userId }) => userId);
  const groupsIn = ({ groupIds }: User | Membership): string[] | undefined =>
    ifAny(groupIds.flatMap((id) => slugs.get(id) ?? []));

  function shown({ id, userId, slug }: (typeof companies)[number]): ImportedMembership {
    const membership = existing(memberships.get(membershipIdOf(id, userId)));
    const roles = applications.map(
      (application) => [application.slug, assignedRoles(membership, application)] as const,
    );
    return {
      company: slug,
      admin: membership.isAdmin,
      roles: Object.fromEntries(roles.filter(([, held]) => held.length > 0)),
      groups: groupsIn(membership),
    };
  }

  return (user) => ({
    groups: groupsIn(user),
    companies: byUser.get(user.id)?.map(shown),
    identities: ifAny(
      user.identities
        .filter(({ connectionId }) => slugs.has(connectionId))
        .map(({ connectionId, subject, email }) => ({ connection: slugs.get(connectionId), subject, email })),
    ),
  });
}
