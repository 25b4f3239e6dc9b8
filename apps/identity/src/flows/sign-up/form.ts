import { hasCode, MellonError, routes, type SignUpRules, type UserProfile } from '@mellon/contracts';
import { parseInput } from '@mellon/service';
import { z } from 'zod';
import { formSecret, formText } from '../../protocols/relay/request.js';
import { heldBack, type Answer, type Page } from '../hosting/answer.js';

// Each is cut, since it may come back in a page.
export const signUpForm = z.object({
  email: formSecret,
  given_name: formSecret,
  family_name: formSecret,
  terms: formText,
});
export type Typed = Partial<z.output<typeof signUpForm>>;

export function signUpPage({ signUpNames, termsUrl, privacyUrl }: SignUpRules, typed: Typed): Page {
  const data = {
    ...typed,
    asksNames: signUpNames !== 'none',
    needsNames: signUpNames === 'required',
    termsUrl,
    privacyUrl,
  };
  return { page: 'sign-up', data };
}

/** The form again, saying what is wrong with it. Any other error is thrown on. */
export function explained(form: Page, error: unknown): Answer {
  if (!(error instanceof MellonError)) throw error;
  if (error.code === 'rate_limit_exceeded') return heldBack(form, error.refusal.retryAfterSeconds);
  if (hasCode(error, 'email_domain_not_allowed', 'terms_not_accepted'))
    return { ...form, problem: error.code, status: 400 };
  if (error.code !== 'validation_error') throw error;
  return {
    ...form,
    problem: error.refusal.details?.[0]?.path === 'email' ? 'address' : 'names',
    status: 400,
  };
}

const namesForm = routes.startEmailSignUp.input.pick({ given_name: true, family_name: true });

/** Those that were typed. It refuses one that is no name. */
export function namesIn(typed: Required<Typed>): Partial<UserProfile> {
  const { given_name, family_name } = parseInput(namesForm, {
    given_name: typed.given_name.trim() || undefined,
    family_name: typed.family_name.trim() || undefined,
  });
  return { ...(given_name && { givenName: given_name }), ...(family_name && { familyName: family_name }) };
}
