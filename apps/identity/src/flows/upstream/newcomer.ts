import type { SignUpRules, UpstreamIdentity, UserProfile } from '@mellon/contracts';
import type { OfferedConnection } from '../../tenancy/clients/active-clients.js';
import type { Applicant } from '../../users/sign-ups/decider.js';

/** Somebody whom a provider has authenticated, and whom Mellon may not know yet. */
export type Arrival = Omit<UpstreamIdentity, 'claims'> & { connectionId: string };

/** A provider's word on a telephone number proves nothing here. */
export function applicantOf(
  { email, isEmailTrusted, profile }: Arrival,
  typed: Partial<UserProfile> = {},
): Applicant {
  return {
    ...(isEmailTrusted ? { email } : { claimedEmail: email }),
    profile: { ...profile, ...typed, phoneNumberVerified: undefined },
  };
}

/** Whether the organization asks for something at sign-up that the provider cannot give. */
export function needsForm(
  { profile }: Arrival,
  { enterprise }: OfferedConnection,
  { termsUrl, signUpNames }: SignUpRules,
): boolean {
  const lacksNames = signUpNames === 'required' && !(profile.givenName && profile.familyName);
  return !enterprise && (termsUrl !== null || lacksNames);
}
