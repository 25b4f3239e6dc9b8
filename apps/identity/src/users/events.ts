import type { UserType } from '@mellon/contracts';
import type { PasskeyUse } from '../sessions/events.js';

/** How the user came to exist. One who signed up alone has proved nothing about the id they chose. */
export type UserOrigin = 'self_registered' | 'backend';

export interface PasskeyFacts {
  passkeyId: string;
  rpId: string;
  credentialId: string;
  publicKey: string;
  userHandle: string;
  aaguid: string;
  transports: string[];
}

/** On what authority a passkey was added, and through which application. */
export interface Addition {
  by: 'sign_up' | 'ticket' | 'session' | 'recovery';
  applicationId: string;
}

export type RecoveryMethod = 'otp' | 'enrollment_url';

export interface Recovery {
  applicationId: string;
  method: RecoveryMethod;
  /** The link's, if it was by one. */
  enrollmentId?: string;
  passkey: PasskeyUse;
}

export type RevocationReason = 'user' | 'application' | 'recovery';

export type UserEvent =
  | {
      type: 'user.created';
      data: { organizationId: string; origin: UserOrigin; userType: UserType; emailVerified: boolean };
      personal?: { externalId?: string; email?: string };
    }
  | { type: 'user.email_changed'; data: { emailVerified: boolean }; personal?: { email: string } }
  | { type: 'user.deleted'; data: object }
  | { type: 'user.passkey_added'; data: PasskeyFacts & Addition; personal?: { name: string } }
  | { type: 'user.passkey_renamed'; data: { passkeyId: string }; personal?: { name: string } }
  | { type: 'user.passkey_revoked'; data: { passkeyId: string; reason: RevocationReason } }
  | { type: 'user.recovered'; data: Recovery };
