import { z } from 'zod';
import { audience } from './audience.js';
import { claimMappings } from './claim-mapping.js';
import { clientKeySet } from './client-keys.js';
import { connectionSlug } from './connection.js';
import { hasUnsafeScheme, webViewOrigin } from './origin.js';
import { loginMethods } from './sign-in-methods.js';
import { displayName, plainText } from './text.js';

// Kept as typed, since a redirect must match it exactly.
const redirectUri = plainText(2048).refine((text) => {
  const url = URL.parse(text);
  return url !== null && !hasUnsafeScheme(url) && !/[\s#*]/.test(text);
}, 'must be an absolute URL with no fragment, wildcard or space');

const webOrigin = z
  .string()
  .max(300)
  .transform((text, context) => {
    const ofWebView = webViewOrigin(text.trim());
    if (ofWebView) return ofWebView;
    const url = URL.parse(text.trim());
    if (url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/` && !text.includes('*'))
      return url.origin;
    context.addIssue('must be an origin such as https://app.example.com or capacitor://localhost');
    return z.NEVER;
  });

export const clientType = z.enum(['confidential', 'public']);
export type ClientType = z.infer<typeof clientType>;

export const clientStatus = z.enum(['active', 'inactive', 'revoked']);

export const clientRegistrar = z
  .enum(['administrator', 'registration', 'metadata_document'])
  .describe(
    'A dynamic client has registered itself, or is known by the metadata document at its `clientId`.',
  );
export type ClientRegistrar = z.infer<typeof clientRegistrar>;

/** A client that is known by its metadata document has that URL as its id. */
export const anyClientId = plainText(500);

/** A name or an `https` URL. It is unique in its organization. */
export const clientIdPattern = /^(?!\.\.?$)([\w.-]{1,100}|https:\/\/[!-~]{1,492})$/;

export const clientId = z
  .string()
  .refine(
    (id) => clientIdPattern.test(id),
    'must have up to 100 letters, digits, dots, hyphens or underscores, or be an https URL',
  )
  // oidc-provider uses it as a key of plain objects.
  .refine((id) => !(id in Object.prototype), 'is reserved')
  // An ID token's audience is the client id, and must never be an API's.
  .refine((id) => !/^(mellon-|cli_)/.test(id), 'must not begin with mellon- or cli_, which are reserved');

export const chosenClientSecret = z
  .string()
  .regex(/^[!-~]{20,500}$/, 'must have 20 to 500 ASCII characters, and no space')
  .describe('A secret that the application has already, in place of a new one. It is never shown again.');

export const clientSubject = z
  .enum(['id', 'external_user_id'])
  .describe(
    "What the client gets as a user's `sub`: Mellon's `id`, or their `external_user_id`. Changing it also needs `user:update`.",
  );
export type ClientSubject = z.infer<typeof clientSubject>;

/** The clients that every organization has without registering them. */
export const builtInClients = {
  account: 'mellon-account',
  cli: 'mellon-cli',
  console: 'mellon-console',
  /** The page on which a browser signs in to approve a device. It asks for no tokens. */
  device: 'mellon-device',
};

export const clientAccess = z
  .enum(['vouched', 'everyone', 'assigned'])
  .describe(
    'Whom the client lets in: `assigned` (holders of a role in its application), `vouched` (those, and users ' +
      'whom an administrator, a backend or an import created or vouched for) or `everyone` (also people who only signed up).',
  );
export type ClientAccess = z.infer<typeof clientAccess>;

export const grants = {
  device: 'urn:ietf:params:oauth:grant-type:device_code',
  tokenExchange: 'urn:ietf:params:oauth:grant-type:token-exchange',
  ciba: 'urn:openid:params:grant-type:ciba',
} as const;

const grantType = z.enum([
  'authorization_code',
  'refresh_token',
  'client_credentials',
  ...Object.values(grants),
]);

/** An address that Mellon itself sends requests to. */
const clientEndpoint = plainText(2048).refine((text) => {
  const url = URL.parse(text);
  return (
    url !== null && /^https?:$/.test(url.protocol) && !url.username && !url.password && !/[\s#]/.test(text)
  );
}, 'must be an http or https URL with no fragment, user name or space');

export const clientSettings = z.strictObject({
  clientName: displayName,
  applicationType: z.enum(['web', 'native', 'spa']),
  redirectUris: z.array(redirectUri).max(10),
  postLogoutRedirectUris: z.array(redirectUri).max(10),
  grantTypes: z.array(grantType).min(1).max(grantType.options.length),
  responseTypes: z.array(z.literal('code', 'must be code: there is no implicit flow')).max(1),
  scope: z
    .string()
    .max(1000)
    .regex(/^[!#-[\]-~]+( [!#-[\]-~]+)*$/, 'must be scopes separated by single spaces'),
  tokenEndpointAuthMethod: z.enum(['client_secret_basic', 'client_secret_post', 'private_key_jwt', 'none']),
  jwks: clientKeySet.nullable().describe('Its public keys, for `private_key_jwt` and request objects.'),
  jwksUri: clientEndpoint.nullable().describe('Where it publishes them instead.'),
  backchannelLogoutUri: clientEndpoint
    .nullable()
    .describe('It is sent a logout token whenever one of its sessions ends.'),
  resources: z.array(audience).max(100).describe('The audiences of the registered APIs that it may ask for.'),
  claimMappings,
  allowedOrigins: z.array(webOrigin).max(100),
  access: clientAccess,
  subject: clientSubject,
  requirePkce: z.boolean(),
  nonceReplacesPkce: z
    .boolean()
    .describe(
      'Whether a confidential client that sends a `nonce` may leave PKCE out. Giving only `requirePkce` switches this off.',
    ),
  requirePar: z.boolean().describe('Whether its authorization requests must be pushed (RFC 9126).'),
  requireDpop: z.boolean().describe('Whether it gets tokens only with a DPoP proof (RFC 9449).'),
  skipConsent: z.boolean().describe("For a client of the organization's own."),
  connections: z
    .array(connectionSlug)
    .max(100)
    .nullable()
    .describe("The slugs of the connections that it offers, or `null` for all the organization's."),
  loginMethods: loginMethods.nullable().describe("`null` for the organization's."),
});
export type ClientSettings = z.infer<typeof clientSettings>;

/** What an application allows clients that no administrator has made, such as those of MCP. */
export const dynamicClientSettings = z.strictObject({
  dynamicRegistrationEnabled: z.boolean().describe('Whether clients may register themselves (RFC 7591).'),
  clientMetadataDocumentsEnabled: z
    .boolean()
    .describe('Whether a client may use the URL of its metadata document as its id.'),
  dynamicClientResources: z
    .array(audience)
    .max(100)
    .describe('The audiences of the only APIs that they get tokens for.'),
  dynamicClientAccess: clientAccess,
  dynamicClientLimit: z.int().min(1).max(100_000).describe('How many there can be at once.'),
});
export type DynamicClientSettings = z.infer<typeof dynamicClientSettings>;
