import { existing, type Sql } from '@mellon/event-store';
import { seconds } from '@mellon/service';
import type { Selection } from '../../kernel/admin-api/listing.js';
import type { Scope } from '../../tenancy/applications/directory.js';
import { domainOfUser, soleDomain } from '../../tenancy/connections/sso-only.js';
import { SessionRow } from './tables.js';

// The one definition of a live session. Its conditions are on these tables.
export const sessionTables = `
  identity.sessions s
  join identity.organizations o on o.id = s.organization_id
  join identity.applications a on a.id = s.application_id`;

// It is `hasEnoughFactors`, negated, in SQL. An impersonation has none of the user's factors.
const fallsShortOf = (
  policy: string,
): string => `(${policy} like 'required%' and s.method <> 'impersonation' and (
  'mfa' <> all (s.amr) or (${policy} = 'required_totp' and 'email' = any (s.amr))))`;

/** The organization's policy would not open this session today. */
export const isTooWeak = fallsShortOf('o.two_factor_policy');

/** A refresh never asks the provider, so under "SSO only" this is how long somebody who has left the company stays signed in. */
export const ssoSessionSeconds = seconds.day;

const outlastsSso = `s.expires_at > s.authenticated_at + interval '${ssoSessionSeconds + 1} seconds'`;

/** The company `c` would not open this session today. It is `judgeInCompany` in SQL. */
export const failsCompany = `(${fallsShortOf('c.two_factor_policy')} or (c.sso_only and s.method <> 'impersonation'
  and (${outlastsSso} or not exists (select from identity.connections where id = s.connection_id and company = c.slug))))`;

const hasLostCompany = `(s.company_id is not null and not exists (
  select from identity.companies c join identity.memberships m on m.company_id = c.id
  where c.id = s.company_id and m.user_id = s.user_id and not c.is_deleted and not ${failsCompany}))`;

/** The session's `CompanyName`, or null. */
export const companyOfSession = `(select json_build_object('id', id, 'slug', slug) from identity.companies where id = s.company_id)`;

const soleDomainOfUser = soleDomain(
  's.organization_id',
  `(select ${domainOfUser} from identity.users u where u.id = s.user_id)`,
  'array(select connection_id from identity.user_identities where user_id = s.user_id)',
);

/** The user has one way in, and this session came by another, or would last too long. */
export const evadesSso = `(s.method <> 'impersonation' and exists (
  select from (${soleDomainOfUser}) d
  where (s.passkey_id is null or s.user_id <> all (d.exempt_user_ids))
    and (d.connection_id is distinct from s.connection_id or ${outlastsSso})))`;

// By the time of its proof, so that a cut-off also reaches what single sign-on opens from an earlier login.
const isCutOff = 's.authenticated_at <= greatest(a.sessions_ended_at, o.sessions_ended_at)';

/** The session `s` is of a kind that its user's cut-off `c` ends. */
export const isChosen = `(s.id is distinct from c.except_id and (s.method = any (c.methods) or s.passkey_id = c.passkey_id
  or s.client_id = c.client_id or s.company_id = c.company_id or (s.method = any (c.single_factor_methods) and 'mfa' <> all (s.amr))))`;

/** The session `s` has been revoked, or waits behind a cut-off of its user to be. */
export const isRevoked = `(s.ended_at is not null or exists (
  select from identity.session_cut_offs c
  where c.user_id = s.user_id and (s.created_at, s.id) < (c.before_time, c.before_id) and ${isChosen}))`;

export const hasEnded = `(${isRevoked} or (${isCutOff} or ${isTooWeak}) is true or ${evadesSso} or ${hasLostCompany})`;

/** Neither ended nor expired. Lists and counts go by this, so they include a session that a suspension only pauses. */
export const isOpen = (now: string): string => `(s.expires_at > ${now} and not ${hasEnded})`;

/** What follows `from` in a query for the session $1, if it can be used at the time $2. It joins the user as `u` too. */
export const liveSessions = `
  ${sessionTables} join identity.users u on u.id = s.user_id
  where s.id = $1 and ${isOpen('$2')} and o.status = 'active' and a.status = 'active' and u.status = 'active'`;

/** `isOpen` as the condition of an admin list. Its first part is repeated on the listed row, where an index can serve it. */
export const beingOpen = (now: Date): Selection<SessionRow>['condition'] => [
  `r.ended_at is null and r.expires_at > :now and exists (select from ${sessionTables} where s.id = r.id and ${isOpen(':now')})`,
  { now },
];

/** For a command that holds the user's lock, or that has found the session in its stream. */
export async function hasSessionEnded(sql: Sql, id: string): Promise<boolean> {
  const live = await sql.query(`select from ${sessionTables} where s.id = $1 and not ${hasEnded}`, [id]);
  return live.length === 0;
}

// A count must never be what keeps sessions from being ended.
const mostCounted = 100_000;

const countOf = (scope: string): string => `
  select count(*)::int from (
    select from ${sessionTables} where ${scope} and s.ended_at is null and ${isOpen('$1')} limit ${mostCounted}) as found`;

export async function countOpenSessions(
  sql: Sql,
  { organizationId, applicationId }: Scope,
  now: Date,
): Promise<number> {
  const [found] = await sql.query<{ count: number }>(
    countOf('($2::uuid is null or o.id = $2) and ($3::uuid is null or a.id = $3)'),
    [now, organizationId, applicationId],
  );
  return existing(found).count;
}

// Expired sessions do not count towards the limit, so this keeps the query from reading any number of those.
const newestOfUser = `s.user_id = $2 and s.created_at >= coalesce((
  select created_at from identity.sessions where user_id = $2 and ended_at is null
  order by created_at desc offset ${mostCounted} limit 1), '-infinity')`;

export async function countOpenSessionsOfUser(sql: Sql, userId: string, now: string): Promise<number> {
  const [found] = await sql.query<{ count: number }>(countOf(newestOfUser), [now, userId]);
  return existing(found).count;
}
