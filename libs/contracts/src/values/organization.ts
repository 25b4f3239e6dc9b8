import { z } from 'zod';
import { registrationMode } from './application.js';
import { loginMethods } from './sign-in-methods.js';
import { signUpRules } from './sign-up.js';
import { displayName, locale, plainText, webUrl } from './text.js';
import { emailAddress } from './user.js';

export const twoFactorPolicy = z.enum([
  'optional',
  'encouraged',
  'required',
  'required_email',
  'required_totp',
  'required_any',
]);

export type TwoFactorPolicy = z.infer<typeof twoFactorPolicy>;

/** A selector can test a field's value, so a rule that loads a file could send a page's secrets away. */
function loadsFiles(css: string): boolean {
  const unescaped = css.replace(
    /\\(?:([\da-f]{1,6})(?:\r\n|\s)?|(.))/gis,
    (_, hex?: string, plain?: string) => plain ?? String.fromCharCode(Number.parseInt(hex ?? '', 16)),
  );
  return /@import|(image|image-set|src)\(|url\((?!\s*["']?data:)/i.test(unescaped);
}

export const branding = z.strictObject({
  companyName: displayName.nullable().describe("The name on mail and pages, if not the organization's own."),
  // It goes into a style attribute, so only what cannot end one is let through.
  primaryColor: z
    .string()
    .regex(
      /^(#([0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})|[a-z]{3,20}|(rgb|hsl)a?\([\d .,%/]{5,40}\))$/i,
      'must be a colour such as "#0d6b5f"',
    )
    .nullable(),
  logoUrl: webUrl.nullable(),
  faviconUrl: webUrl.nullable(),
  customCss: z
    .string()
    .max(10_240, { error: 'must have at most 10 KB', abort: true })
    .refine((css) => !/[\0\p{Cs}]|<\//u.test(css), 'must not contain "</" or a NUL')
    .refine((css) => !loadsFiles(css), 'must load no file: url() may hold only a data: URL')
    .nullable(),
});

export const organizationSettings = z.strictObject({
  name: displayName,
  registration: registrationMode,
  ...signUpRules.shape,
  publishClientDetails: z.boolean().describe("Whether events hold a browser's address and user agent."),
  defaultLocale: locale,
  defaultLoginMethods: loginMethods,
  twoFactorPolicy,
  auditRetentionDays: z
    .int()
    .min(1)
    .max(3650)
    .nullable()
    .describe("`null` for the server's `audit_retention_days`."),
  onboardingReturnUrls: z
    .array(webUrl.refine((url) => /^(https:|http:\/\/localhost[:/])/.test(url), 'must begin with https://'))
    .max(20)
    .describe('Where onboarding may send somebody back to, matched exactly.'),
  contactEmail: emailAddress.nullable().describe('Shown to a user whom a client does not let in.'),
  plan: plainText(100).nullable().describe('A label for your own use.'),
});

/** Branding is written nested, and read flat. */
export const flatBranding = z.strictObject({
  brandingCompanyName: branding.shape.companyName,
  brandingPrimaryColor: branding.shape.primaryColor,
  brandingLogoUrl: branding.shape.logoUrl,
  brandingFaviconUrl: branding.shape.faviconUrl,
  brandingCustomCss: branding.shape.customCss,
});

export type OrganizationSettings = z.infer<typeof organizationSettings> & z.infer<typeof flatBranding>;

export const organizationStatus = z.enum(['active', 'suspended', 'archived']);
export const organizationAction = z.enum(['suspend', 'activate', 'archive', 'restore']);
export type OrganizationAction = z.infer<typeof organizationAction>;
