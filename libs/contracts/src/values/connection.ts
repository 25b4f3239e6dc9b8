import { z } from 'zod';
import { scopeName } from './audience.js';
import { companySlug } from './company.js';
import { isLoopback } from './origin.js';
import { rpId } from './rp-id.js';
import { displayName, plainText } from './text.js';
import { userProfile } from './user.js';

export const connectionType = z.enum(['google', 'github', 'apple', 'microsoft', 'oidc', 'oauth2', 'saml']);
export type ConnectionType = z.infer<typeof connectionType>;

export const connectionSlug = z
  .string()
  .regex(
    /^[a-z\d]([a-z\d-]{0,48}[a-z\d])?$/,
    'must have up to 50 lower-case letters, digits and inner hyphens',
  )
  .refine((text) => !z.regexes.guid.test(text), 'must not look like an id');

export const isEncryptedOrLocal = ({ protocol, hostname }: URL): boolean =>
  protocol === 'https:' || (protocol === 'http:' && isLoopback(hostname));

export const upstreamUrl = plainText(500).refine((text) => {
  const url = URL.parse(text);
  return url !== null && isEncryptedOrLocal(url) && !url.username && !url.password && !/[\s#]/.test(text);
}, 'must be an https URL with no fragment or user name');

/** Who says what a subject is. None of it ever changes, or the next provider could speak for the last one's users. */
export const connectionProvider = z.strictObject({
  type: connectionType,
  company: companySlug
    .nullable()
    .describe('The company whose own provider it is. Whoever signs in there joins it.'),
  issuer: upstreamUrl.nullable().describe('For `oidc`.'),
  authorizationUrl: upstreamUrl.nullable().describe('For `oauth2`.'),
  tokenUrl: upstreamUrl.nullable().describe('For `oauth2`.'),
  userinfoUrl: upstreamUrl.nullable().describe('For `oauth2`.'),
  subjectClaim: plainText(100)
    .nullable()
    .describe(
      "For `oauth2`: the field of its userinfo that holds a user's lasting id. By default `sub`, or else `id`. For `saml`: the attribute that holds it, in place of the NameID.",
    ),
});
export type ConnectionProvider = z.infer<typeof connectionProvider>;

const claimName = plainText(200).describe('A claim, or a path to one such as `realm_access.roles`.');

export const mappableField = userProfile.omit({ phoneNumberVerified: true }).keyof();

export const roleMapping = z.strictObject({
  claim: claimName,
  value: plainText(500).describe('The claim is this, or is a list that holds it.'),
  application: plainText(100).describe("The application's slug."),
  role: plainText(100).describe("The role's slug."),
});
export type RoleMapping = z.infer<typeof roleMapping>;

/** What Mellon keeps of a SAML identity provider's metadata. */
export const identityProvider = z.object({
  idpEntityId: plainText(1024).describe('For `saml`, from its metadata. Once known, it never changes.'),
  idpSsoUrl: upstreamUrl.describe('For `saml`, from its metadata: where it takes the Redirect binding.'),
  idpCertificates: z
    .array(z.string().max(8000))
    .max(10)
    .describe('For `saml`, from its metadata: the signing certificates, in PEM form. Each is trusted.'),
});
export type IdentityProvider = z.infer<typeof identityProvider>;

export const metadataXml = z
  .string()
  .min(1, 'is empty')
  .max(256_000)
  .describe("For `saml`: the provider's metadata. It takes the place of any `metadataUrl`.");

/** The largest XML, encoded for a form or for JSON. */
export const samlBodyBytes = 512 * 1024;

export const connectionSettings = z.strictObject({
  name: displayName.describe('What its button says.'),
  enabled: z.boolean(),
  enterprise: z
    .boolean()
    .describe(
      'Whoever signs in there is given an account and is vouched for, whatever the rules for signing up.',
    ),
  clientId: plainText(500).nullable().describe('For every type but `saml`. For Apple, the Services ID.'),
  scopes: z.array(scopeName).max(30).describe('To ask for beside the usual ones.'),
  hostedDomains: z.array(rpId).max(100).describe('For `google`: the only Workspace domains that get in.'),
  tenantIds: z
    .array(z.guid().toLowerCase())
    .max(100)
    .describe('For `microsoft`: the only Entra tenants that get in.'),
  profileMappings: z
    .partialRecord(mappableField, claimName)
    .describe('For an enterprise one: the claim from which a field of the profile is set at each sign-in.'),
  roleMappings: z
    .array(roleMapping)
    .max(200)
    .describe(
      'For an enterprise one: the roles that claims give at each sign-in. Changing them takes `role:assign`.',
    ),
  teamId: plainText(20).nullable().describe('For `apple`.'),
  keyId: plainText(20).nullable().describe('For `apple`.'),
  metadataUrl: upstreamUrl
    .nullable()
    .describe('For `saml`: where the provider publishes its metadata. It is read again every hour.'),
  idpEntityId: identityProvider.shape.idpEntityId.nullable(),
  idpSsoUrl: identityProvider.shape.idpSsoUrl.nullable(),
  idpCertificates: identityProvider.shape.idpCertificates,
  emailAttribute: plainText(200)
    .nullable()
    .describe('For `saml`: the attribute with the address, if it has none of the usual names.'),
  signRequests: z
    .boolean()
    .nullable()
    .describe('For `saml`: whether Mellon signs its requests, as it does by default.'),
  idpInitiatedUrl: upstreamUrl
    .nullable()
    .describe('For `saml`: where somebody lands who began at the provider. Without it, that is refused.'),
});
export type ConnectionSettings = z.infer<typeof connectionSettings>;

export const connectionSecret = z
  .string()
  .min(1)
  .max(4000)
  .describe('For Apple, the private key in PEM form. It is encrypted, and never shown again.');

/** Somebody whom an upstream provider has authenticated. */
export const upstreamIdentity = z.object({
  subject: plainText(500),
  email: z.string().optional().describe('In its normal form.'),
  isEmailTrusted: z
    .boolean()
    .describe("By the provider's own rule, it has proved that the mailbox is theirs."),
  profile: userProfile.partial(),
  claims: z.record(z.string(), z.unknown()).describe('All that the provider said of them, and no token.'),
});
export type UpstreamIdentity = z.infer<typeof upstreamIdentity>;

export const upstreamFailure = z.object({
  step: z.enum([
    'discovery',
    'authorization',
    'token',
    'id_token',
    'userinfo',
    'response',
    'signature',
    'assertion',
    'rules',
  ]),
  reason: z
    .enum(['cancelled', 'unavailable', 'not_admitted', 'refused'])
    .describe(
      'The user declined, the provider is down or slow, the account is of another domain or tenant, or the answer is faulty.',
    ),
  detail: z.string().describe('For an administrator. It holds no secret, and no user is shown it.'),
});
export type UpstreamFailure = z.infer<typeof upstreamFailure>;

export const upstreamOutcome = z.union([
  z.object({ identity: upstreamIdentity }),
  z.object({ failure: upstreamFailure }),
]);
export type UpstreamOutcome = z.infer<typeof upstreamOutcome>;

/** `ceremony` serves these under the organization's issuer. */
export const connectionPath = (
  organization: string,
  connection: string,
  step: 'start' | 'callback' | 'acs' | 'metadata' | 'idp-metadata',
): string => `/${organization}/connections/${connection}/${step}`;

/** What a SAML provider must be told. It can be known before the connection exists. The entity id is the metadata's URL. */
export function serviceProviderUrls(
  publicUrl: string,
  organization: string,
  connection: string,
): Record<'acsUrl' | 'entityId' | 'spMetadataUrl', string> {
  const entityId = publicUrl + connectionPath(organization, connection, 'metadata');
  return {
    acsUrl: publicUrl + connectionPath(organization, connection, 'acs'),
    entityId,
    spMetadataUrl: entityId,
  };
}
