import type { Assertion, Attestation, EventData } from '@mellon/contracts';
import { decodeAttestationObject, parseAuthenticatorData } from '@simplewebauthn/server/helpers';

type Flags = Pick<EventData<'auth.failed'>, 'user_verified' | 'backup_eligible' | 'backed_up'>;

const bytes = (base64url: string): Uint8Array<ArrayBuffer> =>
  new Uint8Array(Buffer.from(base64url, 'base64url'));

/** The flags that a refused credential claims, where they can be parsed. They are not verified. */
export function claimedFlags({ response }: Assertion | Attestation): Flags {
  try {
    const { flags } = parseAuthenticatorData(
      'authenticatorData' in response
        ? bytes(response.authenticatorData)
        : decodeAttestationObject(bytes(response.attestationObject)).get('authData'),
    );
    return { user_verified: flags.uv, backup_eligible: flags.be, backed_up: flags.bs };
  } catch {
    return {};
  }
}
