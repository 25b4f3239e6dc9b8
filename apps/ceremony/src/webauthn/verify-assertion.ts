import { hash } from 'node:crypto';
import { MellonError, type Assertion, type KnownPasskey, type PasskeyProof } from '@mellon/contracts';
import { parseAuthenticatorData } from '@simplewebauthn/server/helpers';
import {
  checkClientData,
  checkRpIdHash,
  invalidCredential,
  unlessMalformed,
  type Expected,
} from './expectations.js';
import { isSignedBy } from './signature.js';

/** WebAuthn 7.2, step 6: the passkey is one of the named user's, or else its user handle says whose it is. */
export function choosePasskey(
  { id, response: { userHandle } }: Assertion,
  candidates: { named: KnownPasskey[] } | { discovered: KnownPasskey[]; revokedHandle?: string },
): KnownPasskey {
  const named = 'named' in candidates;
  const passkey = (named ? candidates.named : candidates.discovered).find(
    ({ credentialId }) => credentialId === id,
  );
  if (!passkey) {
    // On `revoked` a client tells the device to delete the passkey, so the user handle must match too. An attacker
    // can register and revoke somebody else's credential id, but cannot choose the user handle.
    throw named
      ? invalidCredential('The passkey is not one of those that the start of this ceremony offered.')
      : new MellonError('credential_not_found', 'This passkey is not registered here.', {
          extra: userHandle && userHandle === candidates.revokedHandle ? { revoked: true } : undefined,
        });
  }

  // Some browsers send an empty string for no handle.
  if (!userHandle && !named) throw invalidCredential('userHandle is required when no user was named.');
  if (userHandle && userHandle !== passkey.userHandle)
    throw invalidCredential('userHandle is not that of the passkey.');
  return passkey;
}

const malformed = 'The authenticator data or the signature is malformed, or the user was not present.';

/** WebAuthn 7.2, from step 7 on. `identity` checks the counter and user verification, in the transaction that opens the session. */
export async function verifyAssertion(
  { id, rawId, response }: Assertion,
  { credentialId, publicKey }: Pick<KnownPasskey, 'credentialId' | 'publicKey'>,
  expected: Expected,
): Promise<PasskeyProof> {
  const { crossOrigin, topOrigin } = await checkClientData(response.clientDataJSON, 'webauthn.get', expected);
  if (topOrigin !== undefined && !crossOrigin)
    throw invalidCredential('clientDataJSON has a topOrigin, and says that it is not cross-origin.');
  if (id !== rawId) throw invalidCredential('id and rawId differ.');

  const authenticatorData = Buffer.from(response.authenticatorData, 'base64url');
  checkRpIdHash(authenticatorData, expected);
  // The parser mends one browser's faulty CBOR in place, so it gets a copy.
  const { flags, counter } = await unlessMalformed(malformed, () =>
    parseAuthenticatorData(new Uint8Array(authenticatorData)),
  );
  if (!flags.up || (flags.bs && !flags.be)) throw invalidCredential(malformed);

  const clientDataHash = hash('sha256', Buffer.from(response.clientDataJSON, 'base64url'), 'buffer');
  const signed = Buffer.concat([authenticatorData, clientDataHash]);
  const signature = Buffer.from(response.signature, 'base64url');
  if (!(await unlessMalformed(malformed, () => isSignedBy(publicKey, signed, signature))))
    throw invalidCredential('The signature is wrong.');

  return {
    credentialId,
    rpId: expected.rpId,
    signCount: counter,
    userVerified: flags.uv,
    backupEligible: flags.be,
    backedUp: flags.bs,
  };
}
