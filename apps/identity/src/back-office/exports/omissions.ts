import type { Sql } from '@mellon/event-store';
import type { Organization } from '../../tenancy/organizations/decider.js';

/** Which users lose something, in SQL that calls the user `u` and their organization `o`, and what to say of them. */
type Reason = [condition: string, sentence: string];

const mostNamed = 20;

const secondFactors: Reason = [
  'u.second_factor is not null',
  'Second factors are left out, so these users have none wherever this file is imported.',
];
const identities: Reason = [
  'exists (select from identity.user_identities where user_id = u.id)',
  'Links to upstream providers are left out.',
];
const adminRoles: Reason = ['cardinality(u.admin_roles) > 0', 'Admin roles are left out.'];

/** One warning for each reason that holds for somebody, with how many they are and who the first of them are. */
async function warningsOf(
  sql: Sql,
  [scope, ...values]: [string, ...unknown[]],
  reasons: Reason[],
): Promise<string[]> {
  const warnings: string[] = [];
  for (const [condition, sentence] of reasons) {
    const whom = `from identity.users u join identity.organizations o on o.id = u.organization_id where ${scope} and ${condition}`;
    const [{ total, names } = { total: 0, names: [] }] = await sql.query<{ total: number; names: string[] }>(
      `select (select count(*)::int ${whom}) as total,
         array(select coalesce(u.email, u.external_id) || ' (' || o.slug || ')' ${whom} order by u.id limit ${mostNamed}) as names`,
      values,
    );
    if (total === 0) continue;
    const more = total > names.length ? ` and ${total - names.length} more` : '';
    warnings.push(
      `${sentence} That concerns ${total} ${total === 1 ? 'user' : 'users'}: ${names.join(', ')}${more}.`,
    );
  }
  return warnings;
}

/** Warnings about what an export of users leaves out. Every user is in it, but not all of their data. */
export function omissionsOfRows(
  sql: Sql,
  organizationId: string,
  { passwordHashes, factorSecrets }: Record<'passwordHashes' | 'factorSecrets', boolean>,
): Promise<string[]> {
  const unasked: Reason = [
    'u.has_password and cardinality(u.admin_roles) = 0',
    'Passwords are left out. `mellon user export --password-hashes` includes them.',
  ];
  return warningsOf(
    sql,
    ['o.id = $1', organizationId],
    [
      ...(passwordHashes ? [] : [unasked]),
      ['u.has_password and cardinality(u.admin_roles) > 0', "Administrators' passwords are always left out."],
      [
        `u.second_factor is not null and ${factorSecrets ? 'cardinality(u.admin_roles) > 0' : 'true'}`,
        `${factorSecrets ? "Administrators' authenticator" : 'Without --password-hashes and the permission user:2fa, authenticator'} apps and recovery codes are left out. Whoever had an app must prove their mailbox and set one up again.`,
      ],
      adminRoles,
      ['u.terms_url is not null', 'The record that somebody has accepted your terms is left out.'],
      [
        'exists (select from identity.saml_name_ids where user_id = u.id)',
        'Persistent SAML NameIDs are left out, so those clients will not know these users.',
      ],
    ],
  );
}

interface SetUp {
  /** The one organization that was asked for. */
  only: string | undefined;
  organizations: { id: string }[];
  applications: { id: string }[];
  users: { id: string }[];
}

const idsOf = (items: { id: string }[]): string[] => items.map(({ id }) => id);
const among = (parameter: string): string => `in (select unnest(${parameter}::uuid[]))`;

/** Warnings about the users that a provisioning file leaves out, and about the data missing for those that it includes. */
export async function omissionsOfSetUp(
  sql: Sql,
  { only, organizations, applications, users }: SetUp,
): Promise<string[]> {
  const elsewhere = '`mellon user export` has them.';
  const ofOtherOrganizations = await warningsOf(
    sql,
    [`($1::uuid is null or o.id = $1) and o.id not ${among('$2')}`, only, idsOf(organizations)],
    [
      ["o.status = 'archived'", `Archived organizations are left out, with their users. ${elsewhere}`],
      ['o.is_super_admin', `The operators' organization is left out, with its users. ${elsewhere}`],
    ],
  );
  const ofAbsent = await warningsOf(
    sql,
    [`o.id ${among('$1')} and u.id not ${among('$2')}`, idsOf(organizations), idsOf(users)],
    [
      ["u.origin = 'self_registered'", `Users who signed up by themselves are left out. ${elsewhere}`],
      ["u.origin = 'imported'", `Imported users are left out. ${elsewhere}`],
      [
        "u.origin not in ('self_registered', 'imported')",
        `Users whom a backend created are left out unless they have a role or a claim. ${elsewhere}`,
      ],
    ],
  );
  const ofPresent = await warningsOf(
    sql,
    [`u.id ${among('$1')}`, idsOf(users)],
    [
      [
        'exists (select from identity.passkeys where user_id = u.id and revoked_at is null)',
        `Passkeys are left out. ${elsewhere}`,
      ],
      ['u.has_password', 'Passwords are left out.'],
      secondFactors,
      identities,
      adminRoles,
    ],
  );
  const ofAssignments = await warningsOf(
    sql,
    [`u.id ${among('$1')}`, idsOf(users), idsOf(applications)],
    [
      [
        `exists (
        select from identity.user_roles g join identity.roles r on r.id = g.role_id
          where g.user_id = u.id and r.application_id not ${among('$2')}
        union all select from identity.user_claims g join identity.claim_definitions d on d.id = g.claim_id
          where g.user_id = u.id and d.application_id not ${among('$2')})`,
        `Roles and claims are left out with their application, if that is archived or Mellon's own. ${elsewhere}`,
      ],
    ],
  );
  return [...ofOtherOrganizations, ...ofAbsent, ...ofPresent, ...ofAssignments];
}

/** A file cannot carry a proof, which holds for one server only. */
export const omissionsOfDomains = (organizations: Pick<Organization, 'slug' | 'ownDomain'>[]): string[] =>
  organizations.flatMap(({ slug, ownDomain }) =>
    ownDomain
      ? [
          `The own domain ${ownDomain.domain} (${slug}) is left out. Claim and prove it again wherever this file is imported.`,
        ]
      : [],
  );
