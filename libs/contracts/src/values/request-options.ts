import type { ApplicationProfile } from './application.js';
import type { KnownPasskey, RequestOptions } from './webauthn.js';

export const promptTimeoutMs = 300_000;

export type Described = Pick<KnownPasskey, 'credentialId' | 'transports'>;

export function descriptors(passkeys: Described[]): RequestOptions['allowCredentials'] {
  return passkeys.map(({ credentialId, transports }) => ({
    type: 'public-key',
    id: credentialId,
    transports: transports.length > 0 ? transports : undefined,
  }));
}

export function requestOptionsFor(
  { rpId, userVerification }: Pick<ApplicationProfile, 'rpId' | 'userVerification'>,
  challenge: string,
  passkeys: KnownPasskey[] = [],
): RequestOptions {
  return {
    challenge,
    rpId,
    allowCredentials: descriptors(passkeys),
    timeout: promptTimeoutMs,
    userVerification,
  };
}
