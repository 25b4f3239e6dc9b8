import { MellonError, type SessionWishes, type UserProfile } from '@mellon/contracts';
import { existing, type Sql } from '@mellon/event-store';
import type { Entrance } from '../sign-in/rules.js';
import { checkClaimValue, type ClaimRules } from './claim-values.js';
import { tokenBudget } from './decider.js';

/** What an application has given a user, as its tokens tell it. */
export interface TokenContent {
  roles: string[];
  permissions: string[];
  customClaims: object;
  profile?: object;
}

const mostWishedClaims = 10;

const grantsOfUser = `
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
    name: [givenName, familyName].filter(Boolean).join(' ') || undefined,
    given_name: givenName,
    family_name: familyName,
    preferred_username: preferredUsername,
    locale,
  };
}

/** An application with no roles, claims or profile claims costs a sign-in no query. */
export async function readTokenContent(
  entrance: Entrance,
  userId: string,
  wishes: SessionWishes,
  sql: Sql,
): Promise<TokenContent> {
  if (!entrance.hasGrants && !entrance.profileClaims) return { roles: [], permissions: [], customClaims: {} };

  const [found] = await sql.query<{
    roles: string[];
    permissions: string[];
    claims: object | null;
    person: Person | null;
  }>(grantsOfUser, [entrance.id, userId]);
  const { roles, permissions, claims, person } = existing(found);
  return {
    roles: roles.sort(),
    permissions: permissions.sort(),
    customClaims: { ...claims, ...wishes.custom_claims },
    profile: entrance.profileClaims && person ? profileClaims(person) : undefined,
  };
}

/** The browser is not trusted with a claim unless its definition says so. */
export async function checkWishes(
  { id }: Entrance,
  { custom_claims: claims = {} }: SessionWishes,
  sql: Sql,
): Promise<void> {
  const wished = Object.entries(claims);
  if (wished.length === 0) return;
  if (wished.length > mostWishedClaims || Buffer.byteLength(JSON.stringify(claims)) > tokenBudget.claims) {
    throw new MellonError(
      'session_custom_claims_limit_exceeded',
      `custom_claims may have ${mostWishedClaims} keys and ${tokenBudget.claims} bytes at most.`,
    );
  }

  const settable = await sql.query<ClaimRules>(
    `select slug, claim_type as "claimType", validation_rules as "validationRules"
     from identity.claim_definitions where application_id = $1 and client_settable`,
    [id],
  );
  for (const [name, value] of wished) {
    const claim = settable.find(({ slug }) => slug === name);
    if (!claim)
      throw new MellonError(
        'session_custom_claim_not_whitelisted',
        `The browser may not set the claim "${name}".`,
      );
    checkClaimValue(claim, value);
  }
}
