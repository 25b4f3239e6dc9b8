import type { Subject } from '../users/subject.js';

/** `qr` and `bridge` rest on a passkey too, but in a ceremony that a stranger may have started. */
export type SignInMethod = 'passkey' | 'qr' | 'bridge' | 'email_code';

export type Revoker = 'user' | 'application' | 'administrator' | 'recovery' | 'deletion';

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
  risks: Risk[];
}

export interface SessionFacts extends Subject, Authentication {
  expiresAt: string;
}

export type SessionEvent =
  | {
      type: 'session.opened';
      data: SessionFacts;
      personal?: { externalUserId: string; address?: string; userAgent?: string };
    }
  | { type: 'session.logged_out'; data: object }
  | { type: 'session.revoked'; data: { by: Revoker } };
