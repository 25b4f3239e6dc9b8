import type { SecondFactor } from '@mellon/contracts';
import type { Subject } from '../users/subject.js';

/** `qr`, `bridge` and `device` may rest on a passkey too, but in a ceremony that a stranger may have started. */
export type SignInMethod = 'passkey' | 'qr' | 'bridge' | 'device' | 'email_code' | 'password' | 'magic_link';

export type Revoker =
  'user' | 'application' | 'administrator' | 'recovery' | 'deletion' | 'token_reuse' | 'uncollected';

export type Risk = 'counter_not_increased' | 'backup_eligibility_changed';

export interface PasskeyUse {
  passkeyId: string;
  credentialId: string;
  userVerified: boolean;
  backupEligible: boolean;
  backedUp: boolean;
}

/** How the user proved who they are. */
export interface Authentication {
  occasion: 'sign_up' | 'sign_in';
  method: SignInMethod;
  passkey?: PasskeyUse;
  secondFactor?: SecondFactor | 'recovery_code';
  /** For single sign-on: when the browser's first session was opened. */
  authenticatedAt?: string;
  risks: Risk[];
}

export interface SessionFacts extends Subject, Authentication {
  expiresAt: string;
  /** The OIDC client that it is for. It then serves as that client's grant. */
  clientId?: string;
}

export type SessionEvent =
  | {
      type: 'session.opened';
      data: SessionFacts;
      personal?: { externalUserId: string; address?: string; userAgent?: string };
    }
  | { type: 'session.logged_out'; data: object }
  | { type: 'session.revoked'; data: { by: Revoker } };
