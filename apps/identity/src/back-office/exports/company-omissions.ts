import { mostManifestRows, withCommas } from '@mellon/contracts';
import type { Sql } from '@mellon/event-store';
import type { Company } from '../../tenancy/companies/decider.js';

interface Exported {
  organizations: { id: string }[];
  applications: { id: string }[];
  companies: Company[];
  groups: { id: string }[];
  users: { id: string }[];
}

const counted = `
  with organizations as (select unnest($1::uuid[])), applications as (select unnest($2::uuid[])), companies as (select unnest($3::uuid[])),
    groups as (select unnest($4::uuid[])), users as (select unnest($5::uuid[])),
    absent as (select created_by from identity.companies
      where organization_id in (table organizations) and not is_deleted and id not in (table companies))
  select
    (select count(*)::int from absent where created_by is not null) as founded,
    (select count(*)::int from absent where created_by is null) as others,
    (select count(*)::int from identity.company_invitations
      where company_id in (table companies) and state = 'pending' and expires_at > $6) as invitations,
    (select count(*)::int from identity.memberships where company_id in (table companies) and user_id not in (table users)) as members,
    (select count(*)::int from identity.user_groups where group_id in (table groups) and user_id not in (table users)) as "groupMembers",
    (select count(*)::int from (
      select role_id from identity.group_roles where group_id in (table groups)
      union select role_id from identity.member_roles where company_id in (table companies) and user_id in (table users)
    ) held join identity.roles r on r.id = role_id where r.application_id not in (table applications)) as roles`;

type Counts = Record<'founded' | 'others' | 'invitations' | 'members' | 'groupMembers' | 'roles', number>;

/** Warnings about the companies that a provisioning file leaves out, and about what is missing of its companies and groups. */
export async function omissionsOfCompanies(
  sql: Sql,
  { organizations, applications, companies, groups, users }: Exported,
  { mayRead, now }: { mayRead: boolean; now: string },
): Promise<string[]> {
  const ids = [organizations, applications, companies, groups, users].map((items) =>
    items.map(({ id }) => id),
  );
  const [counts] = await sql.query<Counts>(counted, [...ids, now]);
  if (!counts) return [];
  if (!mayRead)
    return counts.founded + counts.others > 0
      ? ['Companies are left out, with their connections and groups: they need user:read.']
      : [];

  const omitted: [what: string, count: number][] = [
    ['Companies that users created are left out, with their members and groups', counts.founded],
    [
      `There are over ${withCommas(mostManifestRows.companies)} companies, so those without a connection or a directory are left out`,
      counts.others,
    ],
    [
      "Companies' domains are left out, and another server must prove them anew",
      companies.flatMap(({ domains }) => domains).length,
    ],
    ['Open invitations to companies are left out', counts.invitations],
    ['Memberships of users who are not in the file are left out', counts.members],
    ['Places in groups of users who are not in the file are left out', counts.groupMembers],
    [
      "Roles of groups and members are left out with their application, if that is archived or Mellon's own",
      counts.roles,
    ],
  ];
  return omitted
    .filter(([, count]) => count > 0)
    .map(([what, count]) => `${what}: ${withCommas(count)} in all.`);
}
