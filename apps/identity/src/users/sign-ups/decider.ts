import {
  checkNewExternalId,
  MellonError,
  type RegistrationMode,
  type SignUpRules,
  type UserProfile,
} from '@mellon/contracts';
import {
  checkEmailDomain,
  checkTermsAccepted,
  type DomainRules,
} from '../../tenancy/organizations/sign-up-rules.js';

import { createUser, userAlreadyExists } from '../user/decider.js';
import type { UserEvent } from '../user/events.js';

/** What somebody has told the sign-up form. */
export interface Applicant {
  email?: string;
  /** What an upstream provider has named in place of a proved address. */
  claimedEmail?: string;
  profile?: Partial<UserProfile>;
  /** The terms that they accepted. */
  termsUrl?: string;
}

export interface SignUpRequest extends Applicant {
  organizationId: string;
  applicationId: string;
  rules: DomainRules & Pick<SignUpRules, 'termsUrl'> & { registration: RegistrationMode };
  externalId?: string;
  /** Whether a user of the organization has that id, as an external or an internal one. */
  idTaken?: boolean;
  /** A backend asks for the sign-up. It could issue a ticket instead, so it is trusted as much. */
  vouched?: boolean;
  /** It is a company that vouches, and so only while they are its member. */
  asMember?: boolean;
}

function checkRegistration(registration: RegistrationMode, externalId: string | undefined): void {
  const hint = 'Change it with `mellon org update <organization> --registration <mode>`.';
  if (registration === 'ticket')
    throw new MellonError(
      'forbidden',
      'Sign-up needs a ticket: the organization\'s registration is "ticket".',
      { hint, extra: { reason: 'sign_up_closed' } },
    );
  if (registration === 'anonymous' && externalId !== undefined)
    throw new MellonError(
      'forbidden',
      'The browser may not choose an external_user_id: the organization\'s registration is "anonymous". ' +
        'Leave the id out, or set registration to "open".',
      { hint, extra: { reason: 'chosen_id' } },
    );
}

/** The publishable key proves nothing, so it can make a new user and never reach an existing one. */
export function checkSignUp({
  rules,
  externalId,
  idTaken,
  vouched,
  email,
  claimedEmail,
  termsUrl,
}: SignUpRequest): void {
  // Before the id is looked at, so that a closed organization does not reveal who is in it.
  if (!vouched) {
    checkRegistration(rules.registration, externalId);
    checkEmailDomain(rules, email);
    if (claimedEmail) checkEmailDomain(rules, claimedEmail);
    checkTermsAccepted(rules, termsUrl !== undefined);
  }
  if (idTaken) throw userAlreadyExists();
  checkNewExternalId(externalId);
}

export function checkNamesGiven(
  { signUpNames }: Pick<SignUpRules, 'signUpNames'>,
  { givenName, familyName }: Partial<UserProfile>,
): void {
  const missing = Object.entries({ given_name: givenName, family_name: familyName }).filter(
    ([, name]) => !name,
  );
  if (signUpNames === 'required' && missing.length > 0)
    throw MellonError.invalid(missing.map(([path]) => ({ path, message: 'is required' })));
}

/** The address, if there is one, must have been proved. `wayIn` gives the user their first passkey, password or provider. */
export function signUp(request: SignUpRequest, wayIn: UserEvent[]): UserEvent[] {
  checkSignUp(request);
  const { organizationId, applicationId, externalId, email, claimedEmail, profile, termsUrl } = request;
  const origin = request.vouched && !request.asMember ? 'backend' : 'self_registered';
  return [
    ...createUser(
      { organizationId, externalId, email, claimedEmail, profile, origin, userType: 'person' },
      undefined,
    ),
    ...(termsUrl === undefined
      ? []
      : [{ type: 'user.terms_accepted', data: { termsUrl, applicationId } } as const]),
    ...wayIn,
  ];
}
