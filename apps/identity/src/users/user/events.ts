import type { AdminRole, SecondFactor, UserProfile, UserType } from '@mellon/contracts';

/** How the user came to exist. One who signed up alone has proved nothing about the id they chose. */
export type UserOrigin = 'self_registered' | 'backend' | 'admin' | 'provisioned' | 'imported';

export type LiveStatus = 'active' | 'inactive' | 'suspended' | 'locked';

export interface PasskeyFacts {
  passkeyId: string;
  rpId: string;
  credentialId: string;
  publicKey: string;
  userHandle: string;
  aaguid: string;
  attested: boolean;
  transports: string[];
}

/** With the name that it is to have, which is personal data. */
export type NamedFacts = PasskeyFacts & { name?: string };

/** On what authority a passkey was added, and through which application. */
export interface Addition {
  by: 'sign_up' | 'ticket' | 'session' | 'recovery' | 'import';
  applicationId?: string;
  signsActionsFrom?: string;
}

export interface PasskeyUse {
  passkeyId: string;
  credentialId: string;
  userVerified: boolean;
  backupEligible: boolean;
  backedUp: boolean;
}

export type RecoveryMethod = 'otp' | 'enrollment_url';

export interface Recovery {
  applicationId: string;
  method: RecoveryMethod;
  /** The id of the recovery link, if one was used. */
  enrollmentId?: string;
  passkey: PasskeyUse;
}

export type RevocationReason = 'user' | 'application' | 'administrator' | 'recovery';

/** A role or a claim of an application. */
interface Assigned {
  applicationId: string;
  id: string;
  slug: string;
}

export type UserEvent =
  | {
      type: 'user.created';
      data: { organizationId: string; origin: UserOrigin; userType: UserType; emailVerified: boolean };
      personal?: {
        externalId?: string;
        email?: string;
        claimedEmail?: string;
        profile?: Partial<UserProfile>;
      };
    }
  | { type: 'user.email_changed'; data: { emailVerified: boolean }; personal?: { email: string } }
  | { type: 'user.profile_changed'; data: { fields: string[] }; personal?: { profile: Partial<UserProfile> } }
  // With an application, the user is told of the change by mail.
  | { type: 'user.password_set'; data: { applicationId?: string; imported?: true; byResetLink?: true } }
  | {
      type: 'user.second_factor_set';
      data: {
        factor: SecondFactor | null;
        applicationId?: string;
        imported?: true;
        owesAuthenticator?: true;
      };
    }
  | { type: 'user.former_ids_added'; data: object; personal?: { ids: string[] } }
  | { type: 'user.password_removed' | 'user.recovery_codes_renewed'; data: object }
  | { type: 'user.status_changed'; data: { status: LiveStatus }; personal?: { reason: string } }
  | { type: 'user.terms_accepted'; data: { termsUrl: string; applicationId: string } }
  | { type: 'user.vouching_changed'; data: { vouched: boolean } }
  | { type: 'user.admin_roles_changed'; data: { roles: AdminRole[] } }
  | { type: 'user.role_assigned'; data: Assigned & { connectionId?: string } }
  | { type: 'user.role_removed' | 'user.claim_removed'; data: Assigned }
  | { type: 'user.claim_set'; data: Assigned; personal?: { value: unknown } }
  | { type: 'user.group_joined' | 'user.group_left'; data: { groupId: string } }
  | { type: 'user.deleted'; data: object }
  /** The only event of a stream that has been erased. It keeps the id from being used again. */
  | { type: 'user.purged'; data: { organizationId: string } }
  | { type: 'user.passkey_added'; data: PasskeyFacts & Addition; personal?: { name: string } }
  | { type: 'user.passkey_renamed'; data: { passkeyId: string }; personal?: { name: string } }
  | { type: 'user.passkey_approved'; data: { passkeyId: string; approvedBy: string } }
  | { type: 'user.passkey_revoked'; data: { passkeyId: string; reason: RevocationReason } }
  | {
      type: 'user.identity_linked';
      data: { connectionId: string; applicationId?: string };
      personal?: { subject: string; email?: string };
    }
  | {
      type: 'user.identity_unlinked';
      data: { connectionId: string; reason: RevocationReason; applicationId?: string };
    }
  | { type: 'user.recovered'; data: Recovery };
