import { z } from 'zod';
import { plainText } from './text.js';
import { userType } from './user.js';
import { userVerification } from './application.js';
import { authenticatorAttachment } from './authenticator-policy.js';

/** Clients differ in alphabet, padding and line breaks. In one spelling, equal text means equal bytes. */
export function asBase64url(text: string): string {
  const unbroken = text.replace(/[\r\n]/g, '');
  return /^[\w+/-]+={0,2}$/.test(unbroken) ? Buffer.from(unbroken, 'base64').toString('base64url') : text;
}

const respelt = z.string().overwrite(asBase64url).describe('base64url or base64, padded or not.');
const base64url = respelt.refine((text) => /^[\w-]+$/.test(text), 'must be base64url or base64');

// WebAuthn allows 1,023 bytes, which are 1,364 characters of base64url.
const credentialId = base64url.max(1364, 'must not be longer than 1,023 bytes');

// Values that we do not know are kept: a newer browser may know them.
const transports = z.array(plainText(32)).max(16);

const credential = z.object({ id: credentialId, rawId: credentialId, type: z.literal('public-key') });

export const attestation = credential.extend({
  authenticatorAttachment: plainText(32).nullish(),
  response: z.object({
    clientDataJSON: base64url,
    attestationObject: base64url,
    transports: transports.nullish(),
  }),
});
export type Attestation = z.infer<typeof attestation>;

export const assertion = credential.extend({
  response: z.object({
    clientDataJSON: base64url,
    authenticatorData: base64url,
    signature: base64url,
    userHandle: respelt
      .refine((text) => /^[\w-]{0,86}$/.test(text), 'must be at most 64 bytes in base64url or base64')
      .nullish(),
  }),
});
export type Assertion = z.infer<typeof assertion>;

/** What a password manager shows for a passkey. Only somebody who has proved a right to the account is told. */
export const userDetails = z.object({ name: z.string(), displayName: z.string() });
export type UserDetails = z.infer<typeof userDetails>;

export const currentUserDetails = userDetails
  .optional()
  .describe("For WebAuthn's `signalCurrentUserDetails`, if the user has an address or a name.");

const descriptor = z.object({
  type: z.literal('public-key'),
  id: z.string(),
  transports: transports.optional(),
});

export const creationOptions = z.object({
  rp: z.object({ id: z.string(), name: z.string() }),
  user: z.object({ id: z.string(), name: z.string(), displayName: z.string() }),
  challenge: z.string(),
  pubKeyCredParams: z.array(z.object({ type: z.literal('public-key'), alg: z.int() })),
  timeout: z.int(),
  attestation: z.enum(['none', 'direct']),
  excludeCredentials: z.array(descriptor),
  authenticatorSelection: z.object({
    authenticatorAttachment: authenticatorAttachment.optional(),
    residentKey: z.literal('required'),
    requireResidentKey: z.literal(true),
    userVerification,
  }),
});
export type CreationOptions = z.infer<typeof creationOptions>;

export const requestOptions = z.object({
  challenge: z.string(),
  rpId: z.string(),
  allowCredentials: z.array(descriptor),
  timeout: z.int(),
  userVerification,
});
export type RequestOptions = z.infer<typeof requestOptions>;

/** What a verified ceremony showed of the authenticator. */
export const passkeyProof = z.object({
  credentialId,
  rpId: z.string(),
  signCount: z.int(),
  userVerified: z.boolean(),
  backupEligible: z.boolean(),
  backedUp: z.boolean(),
});
export type PasskeyProof = z.infer<typeof passkeyProof>;

export const newPasskey = passkeyProof.extend({
  publicKey: z.string(),
  userHandle: z.string(),
  aaguid: z.guid(),
  attested: z.boolean(),
  transports,
  name: z.string().optional(),
});
export type NewPasskey = z.infer<typeof newPasskey>;

/** Enough of a stored passkey to offer it and to check a signature. */
export const knownPasskey = newPasskey
  .pick({ credentialId: true, publicKey: true, userHandle: true, transports: true })
  .extend({ id: z.uuid(), userId: z.uuid(), externalUserId: z.string(), userType });
export type KnownPasskey = z.infer<typeof knownPasskey>;

export const provenPasskey = z.object({
  passkeyId: z.uuid(),
  userId: z.uuid(),
  externalUserId: z.string(),
  userType,
  proof: passkeyProof,
});
export type ProvenPasskey = z.infer<typeof provenPasskey>;
