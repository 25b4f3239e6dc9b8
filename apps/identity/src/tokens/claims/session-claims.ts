import { MellonError, type SessionOptions } from '@mellon/contracts';
import type { Sql } from '@mellon/event-store';
import type { ActiveApplication } from '../../tenancy/applications/active-applications.js';
import { checkClaimValue, type ClaimRules } from '../../tenancy/applications/definitions/claim-values.js';
import { tokenBudget } from '../../users/assignments/decider.js';
import { claimSourceColumns, type ClaimSource } from './claim-source.js';
import { sessionClaims, type Claims, type ClaimSubject } from './claims.js';

const mostRequestedClaims = 10;

const sourceOfUser = `select ${claimSourceColumns('$2', '$3')} from identity.users u where u.id = $1`;

/** An application with no roles, groups, claims or profile claims costs a sign-in outside a company no query. */
export async function readSessionClaims(
  application: ActiveApplication,
  { userId, company }: Pick<ClaimSubject, 'userId' | 'company'>,
  options: SessionOptions,
  sql: Sql,
): Promise<Claims> {
  const { hasDefinitions, hasGroups, profileClaims } = application;
  if (!hasDefinitions && !hasGroups && !profileClaims && !company) return sessionClaims(application);
  const [source] = await sql.query<ClaimSource>(sourceOfUser, [userId, application.id, company?.id]);
  return sessionClaims(application, source, options.custom_claims);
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
