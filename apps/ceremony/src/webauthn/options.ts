import type { ApplicationProfile, CreationOptions, KnownPasskey, RequestOptions } from '@mellon/contracts';

import { coseAlgorithms } from '@mellon/service';

const promptTimeoutMs = 300_000;

type Described = Pick<KnownPasskey, 'credentialId' | 'transports'>;

function descriptors(passkeys: Described[]): RequestOptions['allowCredentials'] {
  return passkeys.map(({ credentialId, transports }) => ({
    type: 'public-key',
    id: credentialId,
    transports: transports.length > 0 ? transports : undefined,
  }));
}

export function creationOptions(
  { rpId, name, userVerification, authenticatorAttachment, allowedAaguids }: ApplicationProfile,
  challenge: string,
  user: { userHandle: string; name: string; displayName?: string },
  exclude: Described[] = [],
): CreationOptions {
  return {
    rp: { id: rpId, name },
    user: { id: user.userHandle, name: user.name, displayName: user.displayName ?? user.name },
    challenge,
    pubKeyCredParams: coseAlgorithms.map((alg) => ({ type: 'public-key', alg })),
    timeout: promptTimeoutMs,
    attestation: allowedAaguids.length > 0 ? 'direct' : 'none',
    excludeCredentials: descriptors(exclude),
    authenticatorSelection: {
      authenticatorAttachment: authenticatorAttachment ?? undefined,
      residentKey: 'required',
      requireResidentKey: true,
      userVerification,
    },
  };
}

export function requestOptions(
  { rpId, userVerification }: ApplicationProfile,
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
