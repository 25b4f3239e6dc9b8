import { z } from 'zod';
import { claimName, claimValue, definitionSlug } from './definitions.js';
import { bodyLimits, type JsonLimits } from './json-limits.js';
import { snakeKeys } from './key-case.js';
import { rpId } from './rp-id.js';
import { slug } from './slug.js';
import { externalUserId, plainText } from './text.js';
import { emailAddress, passkeyName, userProfile, userStatus, userType } from './user.js';

// The bounds keep a hash from costing the server more than a sign-in should.
const argon2 =
  /^\$argon2(id|i|d)\$v=19\$m=(\d{1,5}|1\d{5}),t=([1-9]|10),p=[1-8]\$[\w+/]{11,100}\$[\w+/]{22,100}$/;
const bcrypt = /^\$2[aby]\$(0[4-9]|1[0-4])\$[./A-Za-z0-9]{53}$/;

export const passwordHash = z
  .string()
  // Some libraries write Argon2's parameters in alphabetical order.
  .overwrite((hash) => hash.replace(/(,p=\d+)(,t=\d+)\$/, '$2$1$$'))
  .refine(
    (hash) => argon2.test(hash) || bcrypt.test(hash),
    'must be a bcrypt hash of cost 14 at most, or an Argon2 hash of under 200 MB and 10 passes at most',
  );

/** In either alphabet, padded or not. It comes out as base64url, which is how browsers send it. */
const bytes = (most: number): z.ZodType<string, string> =>
  z
    .string()
    .max(2 * most + 4, { error: `must have at most ${most} bytes`, abort: true })
    .regex(/^(?:[\w+/-]{4})*(?:[\w+/-]{2}(?:==)?|[\w+/-]{3}=?|[\w+/-]{4})$/, 'must be base64 or base64url')
    .refine((text) => Buffer.byteLength(text, 'base64') <= most, `must have at most ${most} bytes`)
    .transform((text) => Buffer.from(text, 'base64').toString('base64url'));

/** As Auth0's authentication methods have it. */
function withAuth0Names(given: unknown): unknown {
  if (typeof given !== 'object' || given === null) return given;
  const {
    key_id,
    relying_party_identifier,
    credential_device_type: kind,
    credential_backed_up,
    ...own
  } = given as Record<string, unknown>;
  return {
    credential_id: key_id,
    rp_id: relying_party_identifier,
    backup_eligible: kind === undefined ? undefined : kind !== 'single_device',
    backed_up: credential_backed_up,
    ...own,
  };
}

const importedPasskey = z.object({
  credential_id: bytes(1023),
  public_key: bytes(2048).describe('A COSE key.'),
  user_handle: bytes(64),
  rp_id: rpId,
  name: passkeyName.nullish(),
  aaguid: z.guid().toLowerCase().nullish(),
  transports: z.array(plainText(32)).max(16).nullish(),
  sign_count: z.uint32().default(0),
  backup_eligible: z.boolean().default(true),
  backed_up: z.boolean().default(false),
});
export type ImportedPasskey = z.output<typeof importedPasskey>;

const grants = z
  .strictObject({ roles: z.array(definitionSlug).max(200), claims: z.record(claimName, claimValue) })
  .partial();
export type ImportedAssignments = z.output<typeof grants>;

const flag = z.preprocess((given) => given ?? undefined, z.boolean('must be true or false').optional());

/** Checked before the row's fields are. In a request, a row stands within a list within the body. */
export const importedUserLimits: JsonLimits = { ...bodyLimits, depth: bodyLimits.depth - 2, values: 20_000 };

/** One user, as an import takes them and an export gives them. */
export const importedUser = z
  .strictObject({
    external_user_id: externalUserId.describe('A user is found by this, else by their address.'),
    user_type: userType,
    email: emailAddress.nullable(),
    email_verified: flag,
    blocked: flag,
    self_registered: flag.describe("They chose their id themselves, so it may be somebody else's."),
    vouched: flag.describe('By default, everybody is vouched for who is not `self_registered`.'),
    status: userStatus.describe('More exact than `blocked`.'),
    ...snakeKeys(userProfile.shape),
    ...grants.shape,
    applications: z.record(slug, grants).describe('Roles and claims, by the slug of their application.'),
    password_hash: passwordHash,
    passkeys: z.array(z.preprocess(withAuth0Names, importedPasskey)).max(50),
  })
  .partial();
export type ImportedUser = z.output<typeof importedUser>;
