import { z } from 'zod';
import { customClaimPrefix, mappableClaims } from './claim-mapping.js';
import { plainText, webUrl } from './text.js';

export const nameIdFormatUris = {
  persistent: 'urn:oasis:names:tc:SAML:2.0:nameid-format:persistent',
  transient: 'urn:oasis:names:tc:SAML:2.0:nameid-format:transient',
  emailAddress: 'urn:oasis:names:tc:SAML:1.1:nameid-format:emailAddress',
  unspecified: 'urn:oasis:names:tc:SAML:1.1:nameid-format:unspecified',
} as const;

export const hookClaimPrefix = 'hook.';

const isCustomClaim = (name: string): boolean => /^custom_claims\.[\w-]+$/.test(name);

// Nothing that users can type into their own profile may name them.
const nameIdSources = ['email', 'sub', 'external_user_id'];
const attributeSources = [...mappableClaims.filter((name) => name !== 'address'), 'company'];

const acsEndpoint = z.strictObject({
  url: webUrl.refine((url) => !url.includes('#'), 'must have no fragment'),
  index: z.int().min(0).max(65_535).optional().describe('By which a request may name it.'),
});

const samlAttribute = z
  .strictObject({
    name: plainText(256),
    from: plainText(100)
      .refine(
        (name) => attributeSources.includes(name) || isCustomClaim(name) || /^hook\.\S+$/.test(name),
        `must be ${customClaimPrefix}<name>, ${hookClaimPrefix}<name>, or one of ${attributeSources.join(', ')}`,
      )
      .optional()
      .describe('A claim such as `email` or `roles`, `custom_claims.<name>`, or `hook.<name>`.'),
    template: plainText(500)
      .refine((text) => text.includes('{value}'), 'must contain {value}')
      .optional()
      .describe('Each value of `from` takes the place of `{value}` in it.'),
    values: z.array(plainText(500)).min(1).max(20).optional().describe('The same for every user.'),
  })
  .refine(
    ({ from, values }) => (from === undefined) !== (values === undefined),
    'needs either from or values',
  )
  .refine(
    ({ from, template }) => from !== undefined || template === undefined,
    'has a template, and no from',
  );
export type SamlAttribute = z.infer<typeof samlAttribute>;

export const samlClientSettings = z.strictObject({
  entityId: plainText(1024)
    .refine((id) => id === id.trim(), 'must not begin or end with white space')
    .describe("The service provider's own name, and the audience of its assertions."),
  acsEndpoints: z
    .array(acsEndpoint)
    .min(1)
    .max(50)
    .describe('The only places that a response is posted to. The first is the default.'),
  certificates: z
    .array(z.string().max(8000))
    .max(10)
    .describe('In PEM. Its requests are verified with these.'),
  requireSignedRequests: z.boolean(),
  nameIdFormat: z.enum(['persistent', 'transient', 'emailAddress', 'unspecified']),
  nameIdFrom: plainText(100)
    .refine(
      (name) => nameIdSources.includes(name) || isCustomClaim(name),
      `must be ${customClaimPrefix}<name>, or one of ${nameIdSources.join(', ')}`,
    )
    .nullable()
    .describe('With `null` it is the verified address for `emailAddress`, and otherwise a random value.'),
  attributes: z
    .array(samlAttribute)
    .max(30)
    .refine(
      (all) => new Set(all.map(({ name }) => name)).size === all.length,
      'must name each attribute once',
    ),
  sign: z.enum(['both', 'assertion', 'response']).describe('What Mellon signs.'),
  idpInitiated: z.boolean().describe('Whether its link at Mellon signs people in without a request.'),
  relayState: plainText(2048).nullable().describe('What that link sends as `RelayState`.'),
});
export type SamlClientSettings = z.infer<typeof samlClientSettings>;

export const newSamlClientSettings = samlClientSettings
  .partial()
  .required({ entityId: true, acsEndpoints: true });

export const samlClientDefaults: Omit<SamlClientSettings, 'entityId' | 'acsEndpoints'> = {
  certificates: [],
  requireSignedRequests: false,
  nameIdFormat: 'persistent',
  nameIdFrom: null,
  attributes: [],
  sign: 'both',
  idpInitiated: true,
  relayState: null,
};

/** The settings of an OIDC client that a SAML client has too. */
export const sharedWithSaml = {
  clientName: true,
  access: true,
  connections: true,
  loginMethods: true,
} as const;

/** Where an organization serves as identity provider. Its entity id is the URL of its metadata. */
export const samlIdpPath = (organization: string, part: string): string => `/${organization}/saml/${part}`;

/** Why an AuthnRequest gets no response. The page says it to whoever sets the service provider up. */
export const samlRequestProblems = {
  malformed: 'The SAMLRequest is not a SAML 2.0 AuthnRequest, or is past a limit.',
  unknown_client: 'No active SAML client has the entity id in the Issuer.',
  unsigned: 'This client must sign its requests.',
  bad_signature: "The signature is not RSA with SHA-256 or SHA-512 by one of the client's certificates.",
  wrong_destination: "The Destination is not this organization's single sign-on URL.",
  stale: 'The IssueInstant of the signed request is more than 10 minutes from now.',
  unknown_acs: 'The assertion consumer service is not registered for this client.',
};
export type SamlRequestProblem = keyof typeof samlRequestProblems;
