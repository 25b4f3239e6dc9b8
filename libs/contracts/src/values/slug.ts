import { z } from 'zod';

// An organization's slug is the first segment of its issuer, so it shares a namespace with every route.
const reservedWords = new Set(
  `about account accounts admin api app applications apps assets asyncapi auth authorize bridge callback
   cdn config console dashboard demo dev device docs enroll enrollment events favicon graphql health healthz
   help home hooks identity images interaction internal invite jwks keys legal livez login logout mail mellon
   metrics migrate mobile-auth oauth oauth2 oidc onboarding openapi openid operations organizations passkeys
   privacy public ready readyz recover recovery register reset robots root saml scim sdk security session
   sessions settings sign-in sign-up signin signup sso static status support system terms token ui userinfo
   users validate-slug verify webauthn webhooks well-known www`.split(/\s+/),
);

export const slug = z
  .string()
  .min(3, 'must have at least 3 characters')
  .max(100, 'must have at most 100 characters')
  .regex(/^[a-z0-9]+(-[a-z0-9]+)*$/, 'may hold lower-case letters, digits and inner hyphens')
  // Routes take an id or a slug in the same place.
  .refine((text) => !z.regexes.guid.test(text), 'must not look like an id');

export const organizationSlug = slug.refine(
  (text) => !reservedWords.has(text) && !/^v\d+$/.test(text),
  "is reserved for Mellon's own paths",
);

export function slugFrom(name: string): string {
  return name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, '-')
    .slice(0, 100)
    .replace(/^-|-$/g, '');
}
