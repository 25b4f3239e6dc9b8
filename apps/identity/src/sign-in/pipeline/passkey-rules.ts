import { MellonError, type PasskeyProof, type SignInMethod } from '@mellon/contracts';
import type { ActiveApplication } from '../../tenancy/applications/active-applications.js';
import { rpIdChanged } from '../../tenancy/applications/decider.js';
import type { Risk } from '../../tokens/sessions/events.js';
import type { PasskeyUse } from '../../users/user/events.js';
import type { Delivery } from './deliveries.js';

/** Whether a passkey was used on this device or on another, and what its sign-in ends in. */
export interface SignInChannel<Result> {
  method: SignInMethod;
  /** A QR or bridge session gives its id to the session that it opens. */
  sessionId?: string;
  delivery: Delivery<Result>;
}

export interface PasskeyRecord {
  signCount: number;
  backupEligible: boolean;
}

/** `ceremony` verified the proof against settings that may be minutes old. */
export function checkProof({ rpId, userVerification }: ActiveApplication, proof: PasskeyProof): void {
  if (proof.rpId !== rpId) throw rpIdChanged();
  if (userVerification === 'required' && !proof.userVerified) {
    throw new MellonError(
      'user_verification_required',
      'The application requires a PIN, face or fingerprint check, and the authenticator made none.',
    );
  }
}

/** WebAuthn 7.2, the steps on the signature counter and the backup flags. */
export function assessRisks(stored: PasskeyRecord, proof: PasskeyProof): Risk[] {
  const risks: Risk[] = [];
  const counts = stored.signCount > 0 || proof.signCount > 0;
  if (counts && proof.signCount <= stored.signCount) {
    // Copies of a synced passkey count apart. A device-bound one that goes backwards has been cloned.
    if (!stored.backupEligible) {
      throw new MellonError(
        'replay_detected',
        "The passkey's signature counter did not rise, so it may be a copy.",
      );
    }
    risks.push('counter_not_increased');
  }
  if (stored.backupEligible !== proof.backupEligible) risks.push('backup_eligibility_changed');
  return risks;
}

export function passkeyUse(passkeyId: string, proof: PasskeyProof): PasskeyUse {
  const { credentialId, userVerified, backupEligible, backedUp } = proof;
  return { passkeyId, credentialId, userVerified, backupEligible, backedUp };
}
