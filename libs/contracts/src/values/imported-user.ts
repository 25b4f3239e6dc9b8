import { z } from 'zod';
import { companySlug } from './company.js';
import { claimName, claimValue, definitionSlug } from './definitions.js';
import { bodyLimits, type JsonLimits } from './json-limits.js';
import { snakeKeys } from './key-case.js';
import { passwordHash } from './password-hash.js';
import { rpId } from './rp-id.js';
import { slug } from './slug.js';
import { externalUserId, plainText } from './text.js';
import { emailAddress, passkeyName, userProfile, userStatus, userType } from './user.js';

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

const importedAuthenticator = z.strictObject({
  secret: z
    .string()
    .max(400)
    .overwrite((text) => text.replace(/[\s=]/g, '').toUpperCase())
    .regex(/^[A-Z2-7]{16,}$/, 'must be base32, of 10 bytes or more'),
  algorithm: z.enum(['SHA1', 'SHA256', 'SHA512']).default('SHA1'),
  digits: z.int().min(6).max(8).default(6),
  period: z.int().min(15).max(300).default(30),
});
export type ImportedAuthenticator = z.output<typeof importedAuthenticator>;

const importedIdentity = z.strictObject({
  connection: plainText(200).describe(
    "A connection's slug, or else the type of which the organization has only one, such as `google`.",
  ),
  subject: plainText(500),
  email: emailAddress.nullish(),
});
export type ImportedIdentity = z.output<typeof importedIdentity>;

const importedMembership = z.strictObject({
  company: companySlug,
  admin: z.boolean().optional(),
  roles: z
    .record(slug, z.array(definitionSlug).max(200))
    .optional()
    .describe('By the slug of their application.'),
  groups: z.array(plainText(100)).max(50).optional(),
});
export type ImportedMembership = z.output<typeof importedMembership>;

// Its keys are another system's, so any is taken.
const metadata = z.record(z.string(), z.unknown());

const flag = z.preprocess((given) => given ?? undefined, z.boolean('must be true or false').optional());

/** Checked before the row's fields are. In a request, a row stands within a list within the body. */
export const importedUserLimits: JsonLimits = { ...bodyLimits, depth: bodyLimits.depth - 2, values: 20_000 };

/** One user, as an import takes them and an export gives them. */
export const importedUser = z
  .strictObject({
    external_user_id: externalUserId.describe('A user is found by this, else by their address.'),
    former_ids: z
      .array(externalUserId)
      .max(20)
      .describe('Other ids by which a later row finds this user, such as those of linked accounts.'),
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
    metadata: metadata.describe(
      'Each key that the application has a claim for sets it. The others are reported.',
    ),
    user_metadata: metadata.describe(
      'The same for what the user could edit, which sets only claims that are `client_settable`.',
    ),
    groups: z.array(plainText(100)).max(50).describe("The slugs of the organization's groups."),
    companies: z.array(importedMembership).max(2000),
    identities: z.array(importedIdentity).max(50),
    password_hash: passwordHash,
    totp: z.array(importedAuthenticator).max(5).describe('Authenticator apps.'),
    second_factor: z
      .enum(['email', 'unknown'])
      .describe(
        'Counts if there is no `totp`. With `unknown`, the user must prove their mailbox and set up an app.',
      ),
    recovery_code_hashes: z.array(passwordHash).max(10).describe("Of Mellon's own recovery codes."),
    passkeys: z.array(z.preprocess(withAuth0Names, importedPasskey)).max(50),
  })
  .partial();
export type ImportedUser = z.output<typeof importedUser>;
