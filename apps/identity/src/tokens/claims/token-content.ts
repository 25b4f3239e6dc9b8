import { MellonError, type SessionOptions, type UserProfile } from '@mellon/contracts';
import { existing, type Sql } from '@mellon/event-store';
import type { ActiveApplication } from '../../tenancy/applications/active-applications.js';
import { checkClaimValue, type ClaimRules } from '../../tenancy/applications/definitions/claim-values.js';
import { tokenBudget } from '../../users/assignments/decider.js';
import { fullName } from '../../users/user/state.js';

/** What an application has given a user, as its tokens tell it. */
export interface TokenContent {
  roles: string[];
  permissions: string[];
  customClaims: object;
  profile?: object;
}

const mostRequestedClaims = 10;

const assignmentsOfUser = `
  with held as (
    select r.slug, r.permissions from identity.user_roles u join identity.roles r on r.id = u.role_id
    where u.user_id = $2 and u.application_id = $1)
  select array(select slug from held) as roles, array(select distinct unnest(permissions) from held) as permissions,
    (select json_object_agg(d.slug, c.value order by d.slug)
     from identity.user_claims c join identity.claim_definitions d on d.id = c.claim_id
     where c.user_id = $2 and d.application_id = $1 and d.include_in_access_token) as claims,
    (select json_build_object('email', email, 'emailVerified', email_verified, 'profile', profile)
     from identity.users where id = $2) as person`;

interface Person {
  email: string | null;
  emailVerified: boolean;
  profile: Partial<UserProfile>;
}

function profileClaims({
  email,
  emailVerified,
  profile: { givenName, familyName, preferredUsername, locale },
}: Person): object {
  return {
    ...(email !== null && { email, email_verified: emailVerified }),
    name: fullName({ givenName, familyName }),
    given_name: givenName,
    family_name: familyName,
    preferred_username: preferredUsername,
    locale,
  };
}

/** An application with no roles, claims or profile claims costs a sign-in no query. */
export async function readTokenContent(
  application: ActiveApplication,
  userId: string,
  options: SessionOptions,
  sql: Sql,
): Promise<TokenContent> {
  if (!application.hasGrants && !application.profileClaims)
    return { roles: [], permissions: [], customClaims: {} };

  const [found] = await sql.query<{
    roles: string[];
    permissions: string[];
    claims: object | null;
    person: Person | null;
  }>(assignmentsOfUser, [application.id, userId]);
  const { roles, permissions, claims, person } = existing(found);
  return {
    roles: roles.sort(),
    permissions: permissions.sort(),
    customClaims: { ...claims, ...options.custom_claims },
    profile: application.profileClaims && person ? profileClaims(person) : undefined,
  };
}

/** The browser is not trusted with a claim unless its definition says so. */
export async function checkRequestedClaims(
  { id }: ActiveApplication,
  { custom_claims: claims = {} }: SessionOptions,
  sql: Sql,
): Promise<void> {
  const requested = Object.entries(claims);
  if (requested.length === 0) return;
  if (
    requested.length > mostRequestedClaims ||
    Buffer.byteLength(JSON.stringify(claims)) > tokenBudget.claims
  ) {
    throw new MellonError(
      'session_custom_claims_limit_exceeded',
      `custom_claims may have ${mostRequestedClaims} keys and ${tokenBudget.claims} bytes at most.`,
    );
  }

  const settable = await sql.query<ClaimRules>(
    `select slug, claim_type as "claimType", validation_rules as "validationRules"
     from identity.claim_definitions where application_id = $1 and client_settable`,
    [id],
  );
  for (const [name, value] of requested) {
    const claim = settable.find(({ slug }) => slug === name);
    if (!claim)
      throw new MellonError(
        'session_custom_claim_not_whitelisted',
        `The browser may not set the claim "${name}".`,
      );
    checkClaimValue(claim, value);
  }
}
