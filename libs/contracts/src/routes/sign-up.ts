import { z } from 'zod';
import { defineRoute } from '../operation.js';
import { signUpRules } from '../values/sign-up.js';
import { displayName, locale, plainText, timestamp } from '../values/text.js';
import { emailAddress, mailedCode } from '../values/user.js';

const browser = { service: 'identity', access: ['publishable-key'] } as const;
const name = displayName.max(100, 'must have at most 100 characters').optional();

export const signUpId = plainText(100).describe('A secret, which `/v1/sign-up/start` gave.');
export const termsAccepted = z.boolean().optional().describe('Needed where the organization has terms.');

/** They prove an address. The user is created with their first passkey, at `/v1/passkeys/register`. */
export const signUpRoutes = {
  describeSignUp: defineRoute({
    ...browser,
    id: 'describeSignUp',
    method: 'GET',
    path: '/v1/sign-up',
    summary: 'Learn whether people can sign up by themselves, and what the form must ask.',
    input: z.object({}),
    output: z.object({
      open: z.boolean(),
      takes_email: z.boolean().describe('The application mails codes, which a sign-up by address needs.'),
      needs_email: z.boolean().describe('A sign-up without an address is refused.'),
      name_fields: signUpRules.shape.signUpNames,
      terms_url: signUpRules.shape.termsUrl,
      privacy_url: signUpRules.shape.privacyUrl,
    }),
  }),
  startEmailSignUp: defineRoute({
    ...browser,
    id: 'startEmailSignUp',
    creates: ['mail'],
    method: 'POST',
    path: '/v1/sign-up/start',
    summary:
      'Mail a 6-digit code to an address. The answer is the same whether or not the address has an account.',
    input: z.object({
      email: emailAddress,
      given_name: name,
      family_name: name,
      locale: locale.optional(),
      terms_accepted: termsAccepted,
    }),
    output: z.object({ sign_up_id: z.string(), expires_at: timestamp }),
    errors: ['forbidden', 'email_domain_not_allowed', 'terms_not_accepted'],
  }),
  verifyEmailSignUp: defineRoute({
    ...browser,
    id: 'verifyEmailSignUp',
    method: 'POST',
    path: '/v1/sign-up/verify',
    summary:
      'Prove the address with the code. For the next 30 minutes, `/v1/passkeys/register/start` takes the `sign_up_id`.',
    input: z.object({ sign_up_id: signUpId, code: mailedCode }),
    output: z.object({}),
    errors: ['invalid_or_expired_code', 'email_already_taken'],
  }),
};
