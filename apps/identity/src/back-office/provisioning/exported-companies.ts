import { MellonError, mostManifestRows } from '@mellon/contracts';
import {
  existing,
  type DomainEvent,
  type EventStore,
  type Sql,
  type StreamState,
  type StreamType,
} from '@mellon/event-store';
import { mapInTurns } from '@mellon/service';
import { loadInTurns } from '../../kernel/in-turns.js';
import { companyStream } from '../../tenancy/companies/stream.js';
import { groupStream } from '../../users/groups/stream.js';
import { membershipIdOf } from '../../users/memberships/decider.js';
import { membershipStream } from '../../users/memberships/stream.js';
import type { CompanyParts } from './describe-companies.js';

// A company that a user created is an application's data, until an administrator gives it a connection or a directory. So are very many.
const companiesSetUp = `
  select id from identity.companies c where organization_id = any ($1) and not is_deleted and (
    exists (select from identity.connections where organization_id = c.organization_id and company = c.slug) or
    exists (select from identity.directories where organization_id = c.organization_id and company_id = c.id and not is_deleted) or
    created_by is null and (
      select count(*) from identity.companies where organization_id = any ($1) and not is_deleted and created_by is null
    ) <= ${mostManifestRows.companies})`;

const groupsOfOwners = `
  select id from identity.groups where (organization_id = any ($1) and company_id is null) or company_id = any ($2)`;

const membershipsAmong = `
  select company_id as "companyId", user_id as "userId" from identity.memberships
  where user_id in (select unnest($1::uuid[])) and company_id in (select unnest($2::uuid[]))
  limit ${mostManifestRows.company_members + 1}`;

const idsOf = (items: { id: string }[]): string[] => items.map(({ id }) => id);

/** The companies, groups and memberships that an export of these organizations and users holds. */
export async function exportedCompanies(
  { store, sql }: { store: EventStore; sql: Sql },
  mayReadCompanies: boolean,
  organizationIds: string[],
  users: { id: string }[],
): Promise<CompanyParts> {
  const load = async <State extends StreamState, Event extends DomainEvent>(
    type: StreamType<State, Event>,
    ids: string[],
  ): Promise<State[]> => (await loadInTurns(store, type, ids)).map(({ state }) => existing(state));

  const companyIds = mayReadCompanies
    ? idsOf(await sql.query<{ id: string }>(companiesSetUp, [organizationIds]))
    : [];
  const groupIds = idsOf(await sql.query<{ id: string }>(groupsOfOwners, [organizationIds, companyIds]));
  const pairs = await sql.query<{ companyId: string; userId: string }>(membershipsAmong, [
    idsOf(users),
    companyIds,
  ]);
  if (pairs.length > mostManifestRows.company_members)
    throw new MellonError(
      'limit_reached',
      `An export holds ${mostManifestRows.company_members} memberships at most.`,
      {
        hint: 'Leave the users out with --no-users.',
      },
    );
  const membershipIds = await mapInTurns(pairs, ({ companyId, userId }) => membershipIdOf(companyId, userId));
  return {
    companies: await load(companyStream, companyIds),
    groups: await load(groupStream, groupIds),
    memberships: await load(membershipStream, membershipIds),
  };
}
