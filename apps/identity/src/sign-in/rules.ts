import { MellonError, type PasskeyProof, type RegistrationMode, type SessionWishes } from '@mellon/contracts';
import type { CodeSettings, EnrollmentSettings, TwoFactorPolicy, UserVerification } from '@mellon/contracts';
import { rpIdChanged } from '../applications/decider.js';
import type { ApplicationStatus } from '../applications/events.js';
import type { OrganizationStatus } from '../organizations/events.js';
import type { PasskeyUse, Risk, SignInMethod } from '../sessions/events.js';

/** The application that somebody is signing in to, with its organization, as they stand now. */
export interface Entrance extends EnrollmentSettings, CodeSettings {
  id: string;
  organizationId: string;
  name: string;
  status: ApplicationStatus;
  publishableKey: string;
  rpId: string;
  rpIdFixed: boolean;
  allowedOrigins: string[];
  userVerification: UserVerification;
  sessionLifetimeSeconds: number;
  organizationStatus: OrganizationStatus;
  twoFactorPolicy: TwoFactorPolicy;
  registration: RegistrationMode;
  publishClientDetails: boolean;
  qrEnabled: boolean;
  bridgeEnabled: boolean;
  claimsNamespace: string;
  profileClaims: boolean;
  hasGrants: boolean;
}

/** How somebody comes in. A cross-device session brings the id that theirs will have. */
export interface Way {
  method: SignInMethod;
  sessionId?: string;
}

export interface PasskeyRecord {
  signCount: number;
  backupEligible: boolean;
}

export function checkOpen<Standing extends Pick<Entrance, 'status' | 'organizationStatus'>>(
  entrance: Standing | undefined,
): asserts entrance is Standing {
  if (entrance?.status !== 'active')
    throw new MellonError('application_not_found', 'The application is not active.');
  if (entrance.organizationStatus !== 'active') {
    throw new MellonError('tenant_inactive', 'The organization is not active.');
  }
}

export function checkMethod(
  { qrEnabled, bridgeEnabled, emailCodesEnabled }: Entrance,
  method: SignInMethod,
): void {
  // Which of the hosted login's methods are on is a matter of the client.
  const enabled: Partial<Record<SignInMethod, boolean>> = {
    qr: qrEnabled,
    bridge: bridgeEnabled,
    email_code: emailCodesEnabled,
  };
  if (enabled[method] === false)
    throw new MellonError('forbidden', `The application has switched off sign-in by ${method}.`);
}

/** `ceremony` verified the proof against settings that may be minutes old. */
export function checkProof({ rpId, userVerification }: Entrance, proof: PasskeyProof): void {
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

export function redirectFor(
  { allowedOrigins }: Entrance,
  { success_url }: SessionWishes,
): string | undefined {
  const url = URL.parse(success_url ?? '');
  // A blob: URL has the origin of the URL inside it.
  return url?.protocol.startsWith('http') && allowedOrigins.includes(url.origin) ? url.href : undefined;
}

export function passkeyUse(passkeyId: string, proof: PasskeyProof): PasskeyUse {
  const { credentialId, userVerified, backupEligible, backedUp } = proof;
  return { passkeyId, credentialId, userVerified, backupEligible, backedUp };
}
