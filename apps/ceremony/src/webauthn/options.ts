import {
  descriptors,
  promptTimeoutMs,
  type ApplicationProfile,
  type CreationOptions,
  type Described,
} from '@mellon/contracts';

import { coseAlgorithms } from '@mellon/service';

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
