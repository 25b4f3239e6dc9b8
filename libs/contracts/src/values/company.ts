import { z } from 'zod';
import { twoFactorPolicy } from './organization.js';
import { displayName, plainText, webUrl } from './text.js';

const slugOfAtMost = (length: number): z.ZodString =>
  z
    .string()
    .max(length, `must have at most ${length} characters`)
    .regex(/^[a-z0-9]+(-[a-z0-9]+)*$/, 'may hold lower-case letters, digits and inner hyphens')
    // Routes take an id or a slug in the same place.
    .refine((text) => !z.regexes.guid.test(text), 'must not look like an id');

export const companySlug = slugOfAtMost(64);
export const groupSlug = slugOfAtMost(50);

export const companyReference = plainText(100).describe("The company's id or slug.");

export const companySettings = z.strictObject({
  name: displayName,
  logoUrl: webUrl.nullable().describe('Shown on the login page, with the name.'),
  twoFactorPolicy: twoFactorPolicy.describe(
    "It holds for sessions in the company, beside the organization's.",
  ),
  ssoOnly: z
    .boolean()
    .describe("Only a sign-in through one of the company's connections opens a session in it."),
  autoJoin: z
    .boolean()
    .describe('Whoever has a verified address in a proved domain joins when they sign in.'),
  vouches: z
    .boolean()
    .describe(
      'Its members count as vouched for. It is off for a company that somebody created whom nobody has vouched for.',
    ),
});
export type CompanySettings = z.infer<typeof companySettings>;

/** What an application says about companies. */
export const companyUse = z.strictObject({
  companyRequired: z
    .boolean()
    .describe('Every session is in a company. A member of several is asked to choose.'),
  companyCreationEnabled: z.boolean().describe('Users may create companies.'),
  companyCreatorRoles: z
    .array(plainText(200))
    .max(20)
    .describe('The slugs of the roles that a creator gets in their company.'),
});

export const roleReferences = z.array(plainText(200)).max(100);

/** The claim `company`. */
export const companyName = z.object({ id: z.uuid(), slug: z.string() });
export type CompanyName = z.infer<typeof companyName>;
