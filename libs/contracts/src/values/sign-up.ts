import { domainToASCII } from 'node:url';
import { z } from 'zod';
import { webUrl } from './text.js';

const mailDomain = z
  .string()
  .max(254)
  .overwrite((typed) => typed.trim().replace(/^@/, ''))
  .refine(
    (domain) => /^[\p{L}\p{M}\p{N}.-]+$/u.test(domain) && z.regexes.hostname.test(domainToASCII(domain)),
    'must be a domain such as example.com, which includes its subdomains',
  )
  .overwrite((domain) => domainToASCII(domain).replace(/\.$/, ''));
const mailDomains = z.array(mailDomain).max(1000);

/** What an organization asks of those who sign up by themselves. */
export const signUpRules = z.object({
  signUpNames: z
    .enum(['none', 'optional', 'required'])
    .describe('Whether a sign-up by address asks for a first and a last name.'),
  termsUrl: webUrl.nullable().describe('Terms that must be accepted at sign-up.'),
  privacyUrl: webUrl.nullable().describe('A privacy policy that the sign-up form links to.'),
  allowedEmailDomains: mailDomains.describe('If there are any, a sign-up needs an address at one of them.'),
  blockedEmailDomains: mailDomains.describe('Addresses at these cannot sign up.'),
});
export type SignUpRules = z.infer<typeof signUpRules>;
