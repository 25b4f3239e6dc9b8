import { z } from 'zod';
import { codeSettings, crossDeviceSettings, enrollmentSettings, userVerification } from './application.js';
import { audience } from './audience.js';
import { authenticatorPolicy } from './authenticator-policy.js';
import { dynamicClientSettings } from './client.js';
import { companyUse } from './company.js';
import { nativeApps } from './native-apps.js';
import { origins, pageBaseUrl } from './origin.js';
import { rpId } from './rp-id.js';
import { description, displayName, plainText } from './text.js';

export const applicationSettings = z.strictObject({
  name: displayName,
  description,
  rpId,
  allowedOrigins: origins,
  ...nativeApps.shape,
  userVerification,
  ...authenticatorPolicy.shape,
  sessionLifetimeSeconds: z.int().min(60).max(86_400),
  claimsNamespace: plainText(200)
    .refine((name) => name === 'custom_claims' || URL.canParse(name), 'must be a URI, or custom_claims')
    .describe("The session token's claim that holds the custom claims."),
  apiAudience: audience.nullable().describe('An audience of OIDC access tokens, beside the publishable key.'),
  profileClaims: z.boolean().describe("Whether session tokens hold the user's address and names."),
  ...crossDeviceSettings.shape,
  primaryQrBaseUrl: pageBaseUrl.nullable(),
  ...enrollmentSettings.shape,
  ...codeSettings.shape,
  ...dynamicClientSettings.shape,
  ...companyUse.shape,
});
export type ApplicationSettings = z.infer<typeof applicationSettings>;

export const applicationStatus = z.enum(['active', 'inactive', 'archived']);

export const publishableKey = z
  .string()
  .regex(/^cli_[\w-]{8,100}$/, 'must be cli_ and 8 to 100 letters, digits, hyphens or underscores');
