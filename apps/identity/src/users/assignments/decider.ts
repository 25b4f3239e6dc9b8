import { isDeepStrictEqual } from 'node:util';
import { MellonError } from '@mellon/contracts';
import { checkClaimValue } from '../../tenancy/applications/definitions/claim-values.js';
import type { Definition, Definitions } from '../../tenancy/applications/definitions/events.js';
import { permissionsOf, slugsOf } from '../../tenancy/applications/definitions/state.js';
import type { Application } from '../../tenancy/applications/state.js';
import type { UserEvent } from '../user/events.js';
import type { User } from '../user/state.js';

// Together they keep a token at about 8 KB, which is what many proxies allow a header.
export const tokenBudget = { rolesAndPermissions: 3072, claims: 2048 };

const bytesOf = (value: unknown): number => Buffer.byteLength(JSON.stringify(value));

export function rolesFit(definitions: Definitions, roles: Definition<'role'>[]): boolean {
  return (
    bytesOf([slugsOf(roles), slugsOf(permissionsOf(definitions, roles))]) <= tokenBudget.rolesAndPermissions
  );
}

export function checkRolesFit(definitions: Definitions, roles: Definition<'role'>[]): void {
  if (rolesFit(definitions, roles)) return;
  throw new MellonError(
    'token_too_large',
    `Somebody with ${slugsOf(roles).join(', ')} would have more than ${tokenBudget.rolesAndPermissions} bytes of roles and permissions in a token.`,
  );
}

/** An assignment outlives a role that is deleted, and counts for nothing from then on. */
export function rolesOf(
  { roleIds }: Pick<User, 'roleIds'>,
  { definitions }: Application,
): Definition<'role'>[] {
  return definitions.role.filter(({ id }) => Object.hasOwn(roleIds, id));
}

export function claimsOf({ claims }: User, { definitions }: Application): [Definition<'claim'>, unknown][] {
  return definitions.claim
    .filter(({ id }) => Object.hasOwn(claims, id))
    .map((claim) => [claim, claims[claim.id]]);
}

/** `connectionId` is that of the connection whose mapping gives them. */
export function assignRoles(
  user: User,
  application: Application,
  roles: Definition<'role'>[],
  connectionId?: string,
): UserEvent[] {
  const lacking = [...new Set(roles)].filter(({ id }) => !Object.hasOwn(user.roleIds, id));
  if (lacking.length > 0) checkRolesFit(application.definitions, [...rolesOf(user, application), ...lacking]);
  return lacking.map(({ id, slug }) => ({
    type: 'user.role_assigned',
    data: { applicationId: application.id, id, slug, connectionId },
  }));
}

export function removeRoles(user: User, application: Application, roles: Definition<'role'>[]): UserEvent[] {
  return rolesOf(user, application)
    .filter((role) => roles.includes(role))
    .map(({ id, slug }) => ({
      type: 'user.role_removed',
      data: { applicationId: application.id, id, slug },
    }));
}

export function setClaim(
  user: User,
  application: Application,
  claim: Definition<'claim'>,
  value: unknown,
): UserEvent[] {
  if (isDeepStrictEqual(user.claims[claim.id], value)) return [];
  const values = Object.fromEntries(
    [...claimsOf(user, application), [claim, value] as const].map(([{ slug }, each]) => [slug, each]),
  );
  if (bytesOf(values) > tokenBudget.claims)
    throw new MellonError(
      'token_too_large',
      `The user's claims in this application would take ${bytesOf(values)} bytes of a token, and may take ${tokenBudget.claims}.`,
    );
  checkClaimValue(claim, value);
  return [
    {
      type: 'user.claim_set',
      data: { applicationId: application.id, id: claim.id, slug: claim.slug },
      personal: { value },
    },
  ];
}

export function removeClaim(
  user: User,
  application: Application,
  { id, slug }: Definition<'claim'>,
): UserEvent[] {
  return Object.hasOwn(user.claims, id)
    ? [{ type: 'user.claim_removed', data: { applicationId: application.id, id, slug } }]
    : [];
}
