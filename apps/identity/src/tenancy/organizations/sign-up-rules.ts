import { MellonError, type SignUpRules } from '@mellon/contracts';

export const noSignUpRules: SignUpRules = {
  signUpNames: 'none',
  termsUrl: null,
  privacyUrl: null,
  allowedEmailDomains: [],
  blockedEmailDomains: [],
};

export type DomainRules = Pick<SignUpRules, 'allowedEmailDomains' | 'blockedEmailDomains'>;

/** A domain includes its subdomains, and a block goes before an allowance. */
export function checkEmailDomain(
  { allowedEmailDomains: allowed, blockedEmailDomains: blocked }: DomainRules,
  email: string | undefined,
): void {
  const covers = (domain: string): boolean => `.${email?.split('@').at(-1) ?? ''}`.endsWith(`.${domain}`);
  if (!blocked.some(covers) && (allowed.length === 0 || allowed.some(covers))) return;
  throw new MellonError(
    'email_domain_not_allowed',
    email === undefined
      ? 'A sign-up needs an address, because the organization has allowedEmailDomains.'
      : 'The organization does not take addresses at this domain.',
  );
}

export function checkTermsAccepted(
  { termsUrl }: Pick<SignUpRules, 'termsUrl'>,
  accepted: boolean | undefined,
): void {
  if (termsUrl === null || accepted) return;
  throw new MellonError('terms_not_accepted', `A sign-up must accept the terms at ${termsUrl}.`, {
    hint: 'Show them, and send `terms_accepted: true`.',
  });
}
