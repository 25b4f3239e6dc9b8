import type { CallContext, HookPoint, HookRequest, SignInMethod } from '@mellon/contracts';
import { existing, type Sql } from '@mellon/event-store';
import type { Hook } from '../../tenancy/applications/hook-state.js';
import type { User } from '../../users/user/state.js';
import { claimSourceColumns } from '../claims/claim-source.js';

/** What a hook is asked about. The rest is read only if there is a hook. */
export interface Question {
  applicationId: string;
  /** Those of that application. */
  hooks: Hook[];
  client?: { clientId: string; clientName: string };
  userId?: string;
  /** The user, if they have not been stored yet. */
  newcomer?: User;
  method?: SignInMethod;
  amr?: string[];
  isSingleSignOn?: boolean;
  recovery?: HookRequest['recovery'];
  connectionId?: string | null;
  company?: HookRequest['company'];
  sessionId?: string;
  token?: HookRequest['token'];
  password?: string;
}

type Described = Pick<
  User,
  'externalId' | 'userType' | 'email' | 'emailVerified' | 'profile' | 'secondFactor'
> & { roles: string[] };

export interface Surroundings extends Pick<HookRequest, 'organization' | 'application' | 'connection'> {
  claimsNamespace: string;
  publishClientDetails: boolean;
  stored: Described | null;
  newcomersRoles: string[];
}

const surroundings = `
  select json_build_object('id', o.id, 'slug', o.slug) as organization, json_build_object('id', a.id, 'slug', a.slug) as application,
    a.claims_namespace as "claimsNamespace", o.publish_client_details as "publishClientDetails",
    (select json_build_object('id', id, 'slug', slug) from identity.connections where id = $3) as connection,
    array(select slug from identity.roles where id = any ($4) and application_id = a.id) as "newcomersRoles",
    (select to_json(described) from (
      select u.external_id as "externalId", u.user_type as "userType", u.second_factor as "secondFactor", ${claimSourceColumns('a.id', '$5')}
      from identity.users u where u.id = $2) described) as stored
  from identity.applications a join identity.organizations o on o.id = a.organization_id where a.id = $1`;

export async function readSurroundings(
  sql: Sql,
  { applicationId, userId, connectionId, newcomer, company }: Question,
): Promise<Surroundings> {
  const values = [applicationId, userId, connectionId, Object.keys(newcomer?.roleIds ?? {}), company?.id];
  return existing((await sql.query<Surroundings>(surroundings, values))[0]);
}

function describeUser(
  { userId, newcomer }: Question,
  { stored, newcomersRoles }: Surroundings,
): HookRequest['user'] {
  const user =
    stored ??
    (newcomer && { ...newcomer, email: newcomer.email ?? newcomer.claimedEmail, roles: newcomersRoles });
  if (!userId || !user) return null;
  const { givenName = null, familyName = null, locale = null } = user.profile;
  return {
    id: userId,
    exists: stored !== null,
    external_user_id: user.externalId,
    type: user.userType,
    email: user.email,
    email_verified: user.emailVerified,
    given_name: givenName,
    family_name: familyName,
    locale,
    roles: user.roles.toSorted(),
    second_factor: user.secondFactor,
  };
}

export function requestFor<Point extends HookPoint>(
  call: Pick<HookRequest, 'id' | 'timestamp' | 'test'> & { point: Point },
  question: Question,
  found: Surroundings,
  { client }: CallContext,
): HookRequest & { point: Point } {
  const {
    method = null,
    amr = [],
    isSingleSignOn = false,
    sessionId = null,
    token = null,
    password = null,
  } = question;
  return {
    version: 1,
    ...call,
    organization: found.organization,
    application: found.application,
    client: question.client ? { id: question.client.clientId, name: question.client.clientName } : null,
    user: describeUser(question, found),
    method,
    amr,
    single_sign_on: isSingleSignOn,
    recovery: question.recovery ?? null,
    connection: found.connection,
    company: question.company ? { id: question.company.id, slug: question.company.slug } : null,
    session_id: sessionId,
    address: client.address ?? null,
    user_agent: client.userAgent ?? null,
    token,
    password,
  };
}
