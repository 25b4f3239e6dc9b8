import type { CompanyName, SecondFactor, SignInMethod } from '@mellon/contracts';
import type { Revoker } from '../../users/accounts/security-change.js';
import type { PasskeyUse } from '../../users/user/events.js';
import type { Subject } from '../../users/user/subject.js';

export type Risk = 'counter_not_increased' | 'backup_eligibility_changed' | 'sso_exemption_used';

/** How the user proved who they are. */
export interface Authentication {
  occasion: 'sign_up' | 'sign_in';
  method: SignInMethod;
  passkey?: PasskeyUse;
  /** The upstream provider that authenticated the user. */
  connectionId?: string;
  secondFactor?: SecondFactor | 'recovery_code';
  /** For single sign-on: when the browser's first session was opened. */
  authenticatedAt?: string;
  risks: Risk[];
}

export interface SessionFacts extends Subject, Authentication {
  expiresAt: string;
  /** The OIDC client that it is for. It then serves as that client's grant. */
  clientId?: string;
  /** The company that it is in. It ends with the user's membership. */
  company?: CompanyName;
  /** The administrator who acts as the user in it. */
  impersonatorId?: string;
}

export interface SessionDetails {
  externalUserId: string;
  address?: string;
  userAgent?: string;
  /** What an impersonation is for. */
  reason?: string;
}

export type SessionEvent =
  | {
      type: 'session.opened';
      data: SessionFacts;
      personal?: SessionDetails;
    }
  | { type: 'session.logged_out'; data: object }
  | { type: 'session.revoked'; data: { by: Revoker; swept?: true } };
