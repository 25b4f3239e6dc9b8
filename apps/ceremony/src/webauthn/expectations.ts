import { hash } from 'node:crypto';
import { asBase64url, MellonError } from '@mellon/contracts';
import { _decodeClientDataJSONInternals } from '@simplewebauthn/server/helpers';
import { z } from 'zod';

export interface Expected {
  challenge: string;
  rpId: string;
  origins: string[];
}

const clientDataSchema = z.object({
  type: z.string(),
  challenge: z.string().overwrite(asBase64url),
  origin: z.string().max(512),
  crossOrigin: z.unknown().optional(),
  topOrigin: z.string().max(512).optional(),
});
type ClientData = z.infer<typeof clientDataSchema>;

// The library refuses a padded challenge, and forms of `tokenBinding` that real clients send and WebAuthn now
// ignores. The client data is signed and cannot be edited, so this changes how the library decodes it, through its
// only hook for that.
_decodeClientDataJSONInternals.stubThis = (clientData) => ({
  ...clientData,
  challenge: asBase64url(clientData.challenge),
  tokenBinding: undefined,
});

export function invalidCredential(message: string, cause?: unknown): MellonError {
  return new MellonError('invalid_credential', message, { cause });
}

/** The library's own messages can quote the expected challenge, so they reach neither the caller nor the log. */
export async function unlessMalformed<Result>(
  message: string,
  read: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await read();
  } catch {
    throw invalidCredential(message);
  }
}

export function readClientData(encoded: string): Promise<ClientData> {
  return unlessMalformed('clientDataJSON is malformed.', () =>
    clientDataSchema.parse(JSON.parse(Buffer.from(encoded, 'base64url').toString())),
  );
}

/** At a registration the library checks most of this again, but cannot tell the caller which part was wrong. */
export async function checkClientData(
  encoded: string,
  type: 'webauthn.create' | 'webauthn.get',
  expected: Expected,
): Promise<ClientData> {
  const clientData = await readClientData(encoded);
  if (clientData.type !== type) throw invalidCredential(`The type in clientDataJSON must be "${type}".`);
  if (clientData.challenge !== expected.challenge) {
    throw new MellonError('challenge_mismatch', "The credential answers another ceremony's challenge.");
  }
  // A page that embeds the ceremony in a frame must be the application's too.
  for (const origin of [clientData.origin, clientData.topOrigin]) {
    if (origin !== undefined && !expected.origins.includes(origin)) {
      throw new MellonError(
        'origin_not_allowed',
        `The passkey was used on ${origin}, which the application does not allow.`,
      );
    }
  }
  return clientData;
}

export function checkRpIdHash(authenticatorData: Uint8Array, { rpId }: Expected): void {
  if (!hash('sha256', rpId, 'buffer').equals(authenticatorData.subarray(0, 32))) {
    throw invalidCredential(`The passkey is bound to another RP ID than ${rpId}.`);
  }
}
