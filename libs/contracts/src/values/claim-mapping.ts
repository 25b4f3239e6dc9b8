import { z } from 'zod';
import { plainText } from './text.js';

// These say what a token is, whom it is for and what has been verified, so nothing may stand in for them.
const protectedClaims = new Set(
  `iss sub aud exp nbf iat jti auth_time nonce acr amr azp at_hash c_hash s_hash sid scope client_id cnf act events active
  token_type token_use authorization_details org_id tenant_id app_id user_id external_user_id email email_verified
  phone_number phone_number_verified custom_claims`.split(/\s+/),
);

export const mappableClaims =
  `sub external_user_id org_id app_id role roles groups permissions name given_name family_name
  middle_name nickname preferred_username profile picture website gender birthdate zoneinfo locale updated_at email
  email_verified phone_number address`.split(/\s+/);

const otherOwnClaims = ['company', 'entity_id', 'may_act', 'user_type', 'userinfo_claims'];

// Go's JSON reader takes `AUD` or `ſub` for `aud` and `sub`, and the later one wins. All tenants share the signing keys.
const folded = (name: string): string => name.normalize('NFKC').toUpperCase().toLowerCase();

const isProtected = (name: string): boolean => protectedClaims.has(folded(name)) || name in Object.prototype;

/** Whether a protocol or Mellon gives the claim a meaning. */
export const isMellonsClaim = (name: string): boolean =>
  isProtected(name) || [...mappableClaims, ...otherOwnClaims].includes(folded(name));

/** A client may map onto `roles` for its own use, but not onto a spelling that gets past what the access token keeps. */
const isMappable = (name: string): boolean =>
  !isProtected(name) &&
  !otherOwnClaims.includes(folded(name)) &&
  !(name !== folded(name) && ['role', 'roles', 'permissions'].includes(folded(name)));

export const customClaimPrefix = 'custom_claims.';

const scalar = z.union([plainText(500), z.number(), z.boolean()]);

const claimMapping = z
  .strictObject({
    claim: plainText(200)
      .refine(isMappable, 'is reserved')
      .describe('The name that the client expects, such as `groups`.'),
    within: z
      .array(plainText(200).refine((name) => !isMellonsClaim(name), 'is reserved'))
      .min(1)
      .max(3)
      .optional()
      .describe('The objects to put it in, from the outermost, such as `["realm_access"]`.'),
    from: plainText(100)
      .refine(
        (name) => mappableClaims.includes(name) || /^custom_claims\.[\w-]+$/.test(name),
        `must be ${customClaimPrefix}<name>, or one of ${mappableClaims.join(', ')}`,
      )
      .optional()
      .describe("One of Mellon's claims, such as `roles`, or `custom_claims.<name>`."),
    prefix: plainText(200)
      .optional()
      .describe('Of a list, it takes only the items that begin so, and takes that off them.'),
    default: z
      .union([scalar, z.array(scalar).max(20)])
      .optional()
      .describe('For a user who has no value, or an empty list.'),
  })
  .refine((mapping) => 'from' in mapping || 'default' in mapping, 'needs from, default or both');
export type ClaimMapping = z.infer<typeof claimMapping>;

export const claimMappings = z
  .array(claimMapping)
  .max(20)
  .refine((all) => {
    const paths = all.map(({ within = [], claim }) => `${JSON.stringify([...within, claim]).slice(0, -1)},`);
    return paths.every((path) => paths.filter((other) => other.startsWith(path)).length === 1);
  }, 'must name each claim once');
