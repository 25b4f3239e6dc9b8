// Made by `npm run generate` from the contracts. Do not edit it.

type WhoAmIOutputDataRolesItem =
  "super-admin" | "org-admin" | "app-admin" | "user-admin" | "support" | "auditor" | "impersonator";

type WhoAmIOutputDataPermissionsItem =
  | "org:create"
  | "org:read"
  | "org:update"
  | "org:suspend"
  | "org:archive"
  | "app:create"
  | "app:read"
  | "app:update"
  | "app:archive"
  | "client:create"
  | "client:read"
  | "client:update"
  | "client:revoke"
  | "user:create"
  | "user:read"
  | "user:update"
  | "user:suspend"
  | "user:archive"
  | "user:recover"
  | "user:passkey"
  | "user:invite"
  | "user:2fa"
  | "user:impersonate"
  | "role:create"
  | "role:read"
  | "role:update"
  | "role:archive"
  | "role:assign"
  | "permission:create"
  | "permission:read"
  | "permission:archive"
  | "claim:create"
  | "claim:read"
  | "claim:update"
  | "claim:archive"
  | "session:read"
  | "session:revoke"
  | "webhook:read"
  | "webhook:update"
  | "config:read"
  | "config:update"
  | "key:read"
  | "key:generate"
  | "key:rotate"
  | "access:read"
  | "access:grant"
  | "access:revoke"
  | "audit:read"
  | "audit:update"
  | "stats:read"
  | "import:write";

type WhoAmIOutputData = {
  id: string;
  name: string;
  /** The operators' organization, for a token that reaches every other. */
  organizationId: string;
  userId: string | null;
  roles: WhoAmIOutputDataRolesItem[];
  permissions: WhoAmIOutputDataPermissionsItem[];
  status: "active" | "expired" | "revoked";
  /** The token that issued it, unless the server did. */
  issuedBy: string | null;
  expiresAt: string | null;
  createdAt: string;
};

type ListAdminTokensInput = {
  page?: number;
  pageSize?: number;
  cursor?: string;
  limit?: number;
  /** Any part of a name or an id, in any case. */
  search?: "" | string;
  sortOrder?: "asc" | "desc";
  /** The organization's id or slug. */
  organizationId?: string;
};

type ListAdministratorsOutputDataItemStatus = "active" | "inactive" | "suspended" | "locked";

type ListAdministratorsOutputDataItem = {
  id: string;
  organizationId: string;
  externalUserId: string;
  /** An entity is a kiosk, a device or an agent. */
  userType: "person" | "entity";
  selfRegistered: boolean;
  /** Whether an administrator, a backend or an import knows who the user is. Somebody who only signed up is not vouched for. */
  vouched: boolean;
  email: string | null;
  emailVerified: boolean;
  /** An address that only an upstream provider has named. Nobody is found by it. */
  claimedEmail: string | null;
  hasPassword: boolean;
  twoFactorEnabled: boolean;
  twoFactorMethod: "totp" | "email" | null;
  givenName: string | null;
  familyName: string | null;
  middleName: string | null;
  nickname: string | null;
  preferredUsername: string | null;
  profileUrl: string | null;
  pictureUrl: string | null;
  websiteUrl: string | null;
  gender: string | null;
  birthdate: string | null;
  zoneinfo: string | null;
  locale: string | null;
  phoneNumber: string | null;
  /** Mellon sends no texts, so this is your word. A new number loses it. */
  phoneNumberVerified: boolean | null;
  addressStreet: string | null;
  addressLocality: string | null;
  addressRegion: string | null;
  addressPostalCode: string | null;
  addressCountry: string | null;
  status: ListAdministratorsOutputDataItemStatus;
  statusReason: string | null;
  lockedAt: string | null;
  lockedReason: string | null;
  adminRoles: WhoAmIOutputDataRolesItem[];
  lastLoginAt: string | null;
  loginCount: number;
  /** The terms that the user accepted at sign-up. */
  termsUrl: string | null;
  termsAcceptedAt: string | null;
  createdAt: string;
  updatedAt: string;
};

type ListAdministratorsOutput = {
  data: ListAdministratorsOutputDataItem[];
  total: number;
  page: number;
  pageSize: number;
  totalPages: number;
};

type ListAdministratorsOutputVariant = {
  data: ListAdministratorsOutputDataItem[];
  nextCursor: string | null;
  previousCursor: string | null;
  hasMore: boolean;
};

type CreateOrganizationInputDefaultLoginMethodsItem = "passkey" | "qr" | "password" | "magic_link";

type CreateOrganizationInputTwoFactorPolicy =
  "optional" | "encouraged" | "required" | "required_email" | "required_totp" | "required_any";

type CreateOrganizationInputBranding = {
  /** The name on mail and pages, if not the organization's own. */
  companyName?: string | null;
  primaryColor?: string | null;
  logoUrl?: string | null;
  faviconUrl?: string | null;
  customCss?: string | null;
};

type CreateOrganizationOutputData = {
  id: string;
  slug: string;
  status: "active" | "suspended" | "archived";
  isSuperAdmin: boolean;
  name: string;
  /** Who may sign up with only the publishable key: `anonymous` (Mellon makes up the id), `open` (the browser may choose any free id) or `ticket` (nobody). */
  registration: "anonymous" | "open" | "ticket";
  /** Whether a sign-up by address asks for a first and a last name. */
  signUpNames: "none" | "optional" | "required";
  /** Terms that must be accepted at sign-up. */
  termsUrl: string | null;
  /** A privacy policy that the sign-up form links to. */
  privacyUrl: string | null;
  /**
   * If there are any, a sign-up needs an address at one of them.
   *
   * @maxItems 1000
   */
  allowedEmailDomains: string[];
  /**
   * Addresses at these cannot sign up.
   *
   * @maxItems 1000
   */
  blockedEmailDomains: string[];
  /** Whether events hold a browser's address and user agent. */
  publishClientDetails: boolean;
  defaultLocale: string;
  /**
   * @minItems 1
   * @maxItems 4
   */
  defaultLoginMethods: CreateOrganizationInputDefaultLoginMethodsItem[];
  twoFactorPolicy: CreateOrganizationInputTwoFactorPolicy;
  /** `null` for the server's `audit_retention_days`. */
  auditRetentionDays: number | null;
  /**
   * Where onboarding may send somebody back to, matched exactly.
   *
   * @maxItems 20
   */
  onboardingReturnUrls: string[];
  /** Shown to a user whom a client does not let in. */
  contactEmail: string | null;
  /** A label for your own use. */
  plan: string | null;
  /** The name on mail and pages, if not the organization's own. */
  brandingCompanyName: string | null;
  brandingPrimaryColor: string | null;
  brandingLogoUrl: string | null;
  brandingFaviconUrl: string | null;
  brandingCustomCss: string | null;
  createdAt: string;
  updatedAt: string;
};

type UpdateBrandingInput = {
  /** The organization's id or slug. */
  orgId: string;
  /** The name on mail and pages, if not the organization's own. */
  companyName?: string | null;
  primaryColor?: string | null;
  logoUrl?: string | null;
  faviconUrl?: string | null;
  customCss?: string | null;
};

type PutBrandingImageLogoInputContentType =
  "image/png" | "image/jpeg" | "image/gif" | "image/webp" | "image/x-icon";

type GetOwnDomainOutputData = {
  domain: string;
  /** Publish a TXT record under this name, */
  recordName: string;
  /** with this value. */
  recordValue: string;
  verifiedAt: string | null;
  /** Mellon answers on a `verified` domain, and links lead to an `active` one. */
  status: "claimed" | "verified" | "active";
  activatedAt: string | null;
  /** It works once the domain is verified. */
  issuer: string;
};

type CreateConnectionInputRoleMappingsItem = {
  /** A claim, or a path to one such as `realm_access.roles`. */
  claim: string;
  /** The claim is this, or is a list that holds it. */
  value: string;
  /** The application's slug. */
  application: string;
  /** The role's slug. */
  role: string;
};

type CreateConnectionInputType = "google" | "github" | "apple" | "microsoft" | "oidc" | "oauth2" | "saml";

type CreateConnectionOutputDataDomainsItem = {
  domain: string;
  /** Publish a TXT record under this name, */
  recordName: string;
  /** with this value. */
  recordValue: string;
  verifiedAt: string | null;
};

type CreateConnectionOutputData = {
  id: string;
  organizationId: string;
  slug: string;
  type: CreateConnectionInputType;
  /** The company whose own provider it is. Whoever signs in there joins it. */
  company: string | null;
  /** For `oidc`. */
  issuer: string | null;
  /** For `oauth2`. */
  authorizationUrl: string | null;
  /** For `oauth2`. */
  tokenUrl: string | null;
  /** For `oauth2`. */
  userinfoUrl: string | null;
  /** For `oauth2`: the field of its userinfo that holds a user's lasting id. By default `sub`, or else `id`. For `saml`: the attribute that holds it, in place of the NameID. */
  subjectClaim: string | null;
  /** What its button says. */
  name: string;
  enabled: boolean;
  /** Whoever signs in there is given an account and is vouched for, whatever the rules for signing up. */
  enterprise: boolean;
  /** For every type but `saml`. For Apple, the Services ID. */
  clientId: string | null;
  /**
   * To ask for beside the usual ones.
   *
   * @maxItems 30
   */
  scopes: string[];
  /**
   * For `google`: the only Workspace domains that get in.
   *
   * @maxItems 100
   *
   * Items: The domain that passkeys are bound to. It is fixed once the application has passkeys.
   */
  hostedDomains: string[];
  /**
   * For `microsoft`: the only Entra tenants that get in.
   *
   * @maxItems 100
   */
  tenantIds: string[];
  /** For an enterprise one: the claim from which a field of the profile is set at each sign-in. */
  profileMappings: {
    /** A claim, or a path to one such as `realm_access.roles`. */
    [k: string]: string;
  };
  /**
   * For an enterprise one: the roles that claims give at each sign-in. Changing them takes `role:assign`.
   *
   * @maxItems 200
   */
  roleMappings: CreateConnectionInputRoleMappingsItem[];
  /** For `apple`. */
  teamId: string | null;
  /** For `apple`. */
  keyId: string | null;
  /** For `saml`: where the provider publishes its metadata. It is read again every hour. */
  metadataUrl: string | null;
  idpEntityId: string | null;
  idpSsoUrl: string | null;
  /**
   * For `saml`, from its metadata: the signing certificates, in PEM form. Each is trusted.
   *
   * @maxItems 10
   */
  idpCertificates: string[];
  /** For `saml`: the attribute with the address, if it has none of the usual names. */
  emailAttribute: string | null;
  /** For `saml`: whether Mellon signs its requests, as it does by default. */
  signRequests: boolean | null;
  /** For `saml`: where somebody lands who began at the provider. Without it, that is refused. */
  idpInitiatedUrl: string | null;
  domains: CreateConnectionOutputDataDomainsItem[];
  ssoOnly: boolean;
  exemptUserIds: string[];
  /** When a test last passed. */
  testedAt: string | null;
  /** Give this to the provider as the redirect URI. */
  callbackUrl: string;
  /** For `saml`: where the provider posts its response. */
  acsUrl: string | null;
  /** For `saml`: Mellon's entity id, which is the audience. */
  entityId: string | null;
  /** For `saml`: Mellon's own metadata, with its certificate. */
  spMetadataUrl: string | null;
  /** Of each of `idpCertificates`. */
  certificates: {
    /** SHA-256. */
    fingerprint: string;
    expiresAt: string;
  }[];
  /** Why `metadataUrl` could not be used when it was last read. */
  metadataProblem: string | null;
  createdAt: string;
  updatedAt: string;
};

type ListApplicationsOutputDataItem = {
  id: string;
  organizationId: string;
  slug: string;
  status: "active" | "inactive" | "archived";
  publishableKey: string;
  name: string;
  description: string | null;
  rpId: string;
  /**
   * @maxItems 100
   *
   * Items: Such as `https://app.example.com`, `capacitor://localhost` or `android:apk-key-hash:…`.
   */
  allowedOrigins: string[];
  /** @maxItems 20 */
  androidApps: {
    package: string;
    /**
     * @minItems 1
     * @maxItems 10
     */
    fingerprints: string[];
  }[];
  /** @maxItems 20 */
  iosApps: string[];
  /** Whether the authenticator must check a PIN, face or fingerprint. */
  userVerification: "required" | "preferred" | "discouraged";
  /** The device's own authenticator, or one that roams. `null` allows both. */
  authenticatorAttachment: "platform" | "cross-platform" | null;
  /**
   * If any are listed, only these models make passkeys, and must prove it.
   *
   * @maxItems 200
   */
  allowedAaguids: string[];
  attestationRoots: string[];
  sessionLifetimeSeconds: number;
  /** The session token's claim that holds the custom claims. */
  claimsNamespace: string;
  /** An audience of OIDC access tokens, beside the publishable key. */
  apiAudience: string | null;
  /** Whether session tokens hold the user's address and names. */
  profileClaims: boolean;
  qrEnabled: boolean;
  primaryQrBaseUrl: string | null;
  /** The phone must approve from the network that the desktop is on. */
  qrSameNetworkOnly: boolean;
  /** The phone must type a number that the desktop shows. */
  qrNumberMatching: boolean;
  bridgeEnabled: boolean;
  /** Whether entities can be given tickets. People always can. */
  enrollmentEnabled: boolean;
  enrollmentTtlSeconds: number;
  /** How many entities' tickets can be live at once. */
  enrollmentMaxTickets: number;
  emailCodesEnabled: boolean;
  otpRecoveryEnabled: boolean;
  /** Whether users can start a recovery by code themselves, without your backend. */
  selfRecoveryEnabled: boolean;
  /** Whether clients may register themselves (RFC 7591). */
  dynamicRegistrationEnabled: boolean;
  /** Whether a client may use the URL of its metadata document as its id. */
  clientMetadataDocumentsEnabled: boolean;
  /**
   * The audiences of the only APIs that they get tokens for.
   *
   * @maxItems 100
   */
  dynamicClientResources: string[];
  /** Whom the client lets in: `assigned` (holders of a role in its application), `vouched` (those, and users whom an administrator, a backend or an import created or vouched for) or `everyone` (also people who only signed up). */
  dynamicClientAccess: "vouched" | "everyone" | "assigned";
  /** How many there can be at once. */
  dynamicClientLimit: number;
  /** Every session is in a company. A member of several is asked to choose. */
  companyRequired: boolean;
  /** Users may create companies. */
  companyCreationEnabled: boolean;
  /**
   * The slugs of the roles that a creator gets in their company.
   *
   * @maxItems 20
   */
  companyCreatorRoles: string[];
  rpIdFixed: boolean;
  createdAt: string;
  updatedAt: string;
};

type ListSecretKeysOutputDataItem = {
  id: string;
  label: string | null;
  status: "active" | "expired" | "revoked";
  expiresAt: string | null;
  createdAt: string;
};

type IssueSecretKeyOutputData = {
  id: string;
  label: string | null;
  status: "active" | "expired" | "revoked";
  expiresAt: string | null;
  createdAt: string;
  /** Shown only here. */
  plaintext: string;
};

type CreateModuleInput = {
  /** The application's id or slug, or `organization:slug` where several have that slug. */
  appId: string;
  name: string;
  description?: string | null;
  slug?: string;
};

type CreateModuleOutputData = {
  id: string;
  applicationId: string;
  slug: string;
  name: string;
  description: string | null;
  createdAt: string;
  updatedAt: string;
  status: "active" | "inactive";
};

type CreatePermissionOutputData = {
  id: string;
  applicationId: string;
  slug: string;
  name: string;
  description: string | null;
  createdAt: string;
  updatedAt: string;
  moduleId: string | null;
};

type ListRolesWithPermissionOutputDataItem = {
  id: string;
  applicationId: string;
  slug: string;
  name: string;
  description: string | null;
  createdAt: string;
  updatedAt: string;
  permissionIds: string[];
};

type CreateClaimInputValidationRules = {
  /** A value may not be empty. A user may still have none. */
  required?: boolean;
  /**
   * @minItems 1
   * @maxItems 200
   */
  enum?: (string | number)[];
  /** Of a number itself, of a string's length, or of a list's. */
  min?: number;
  /** Of a number itself, of a string's length, or of a list's. */
  max?: number;
};

type CreateClaimInputClaimType = "string" | "number" | "boolean" | "string[]" | "json";

type CreateClaimOutputData = {
  id: string;
  applicationId: string;
  name: string;
  description: string | null;
  createdAt: string;
  updatedAt: string;
  claimName: string;
  claimType: CreateClaimInputClaimType;
  validationRules: CreateClaimInputValidationRules;
  /** The browser may choose a value at sign-in, so it is the user's own word. */
  clientSettable: boolean;
  includeInIdToken: boolean;
  /** Session tokens follow this too. */
  includeInAccessToken: boolean;
  includeInUserinfo: boolean;
};

type CreateResourceOutputData = {
  id: string;
  applicationId: string;
  audience: string;
  name: string;
  description: string | null;
  scopes: string[];
  createdAt: string;
  updatedAt: string;
};

type CreateHookInputPoint = "sign_up" | "sign_in" | "token" | "password";

type ListHooksOutputDataItem = {
  id: string;
  applicationId: string;
  point: CreateHookInputPoint;
  url: string;
  /** How long Mellon waits. By default 2000. */
  timeoutMs: number;
  /** With `allow`, a hook that fails or is late counts as having answered `{}`. By default `deny`. */
  onFailure: "deny" | "allow";
  enabled: boolean;
  createdAt: string;
  updatedAt: string;
};

type CreateClientInputGrantTypesItem =
  | "authorization_code"
  | "refresh_token"
  | "client_credentials"
  | "urn:ietf:params:oauth:grant-type:device_code"
  | "urn:ietf:params:oauth:grant-type:token-exchange"
  | "urn:openid:params:grant-type:ciba";

type CreateClientInputTokenEndpointAuthMethod =
  "client_secret_basic" | "client_secret_post" | "private_key_jwt" | "none";

type CreateClientInputJwksKeysItem = {
  kty: "RSA";
  n: string;
  e: string;
  kid?: string;
  use?: "sig";
  alg?: "PS256" | "ES256" | "RS256";
  /** @maxItems 8 */
  key_ops?: string[];
  ext?: boolean;
  /** @maxItems 5 */
  x5c?: string[];
  x5t?: string;
  "x5t#S256"?: string;
  d?: unknown;
};

type CreateClientInputJwksKeysItemVariant = {
  kty: "EC";
  crv: "P-256";
  x: string;
  y: string;
  kid?: string;
  use?: "sig";
  alg?: "PS256" | "ES256" | "RS256";
  /** @maxItems 8 */
  key_ops?: string[];
  ext?: boolean;
  /** @maxItems 5 */
  x5c?: string[];
  x5t?: string;
  "x5t#S256"?: string;
  d?: unknown;
};

type CreateClientInputClaimMappingsItem = {
  /** The name that the client expects, such as `groups`. */
  claim: string;
  /**
   * The objects to put it in, from the outermost, such as `["realm_access"]`.
   *
   * @minItems 1
   * @maxItems 3
   */
  within?: string[];
  /** One of Mellon's claims, such as `roles`, or `custom_claims.<name>`. */
  from?: string;
  /** Of a list, it takes only the items that begin so, and takes that off them. */
  prefix?: string;
  /** For a user who has no value, or an empty list. */
  default?: string | number | boolean | (string | number | boolean)[];
};

type CreateClientOutputDataClientSamlNameIdFormat = "persistent" | "transient" | "emailAddress" | "unspecified";

type CreateClientOutputDataClientSamlAttributesItem = {
  name: string;
  /** A claim such as `email` or `roles`, `custom_claims.<name>`, or `hook.<name>`. */
  from?: string;
  /** Each value of `from` takes the place of `{value}` in it. */
  template?: string;
  /**
   * The same for every user.
   *
   * @minItems 1
   * @maxItems 20
   */
  values?: string[];
};

type CreateClientOutputDataClient = {
  id: string;
  organizationId: string;
  applicationId: string;
  clientId: string;
  clientType: "confidential" | "public";
  status: "active" | "inactive" | "revoked";
  /** A dynamic client has registered itself, or is known by the metadata document at its `clientId`. */
  registeredBy: "administrator" | "registration" | "metadata_document";
  clientName: string;
  applicationType: "web" | "native" | "spa";
  /** @maxItems 10 */
  redirectUris: string[];
  /** @maxItems 10 */
  postLogoutRedirectUris: string[];
  /**
   * @minItems 1
   * @maxItems 6
   */
  grantTypes: CreateClientInputGrantTypesItem[];
  /** @maxItems 1 */
  responseTypes: "code"[];
  scope: string;
  tokenEndpointAuthMethod: CreateClientInputTokenEndpointAuthMethod;
  /** Its public keys, for `private_key_jwt` and request objects. */
  jwks: {
    /**
     * @minItems 1
     * @maxItems 10
     */
    keys: (CreateClientInputJwksKeysItem | CreateClientInputJwksKeysItemVariant)[];
  } | null;
  /** Where it publishes them instead. */
  jwksUri: string | null;
  /** It is sent a logout token whenever one of its sessions ends. */
  backchannelLogoutUri: string | null;
  /**
   * The audiences of the registered APIs that it may ask for.
   *
   * @maxItems 100
   */
  resources: string[];
  /** @maxItems 20 */
  claimMappings: CreateClientInputClaimMappingsItem[];
  /** @maxItems 100 */
  allowedOrigins: string[];
  /** Whom the client lets in: `assigned` (holders of a role in its application), `vouched` (those, and users whom an administrator, a backend or an import created or vouched for) or `everyone` (also people who only signed up). */
  access: "vouched" | "everyone" | "assigned";
  /** What the client gets as a user's `sub`: Mellon's `id`, or their `external_user_id`. Changing it also needs `user:update`. */
  subject: "id" | "external_user_id";
  requirePkce: boolean;
  /** Whether a confidential client that sends a `nonce` may leave PKCE out. Giving only `requirePkce` switches this off. */
  nonceReplacesPkce: boolean;
  /** Whether its authorization requests must be pushed (RFC 9126). */
  requirePar: boolean;
  /** Whether it gets tokens only with a DPoP proof (RFC 9449). */
  requireDpop: boolean;
  /** For a client of the organization's own. */
  skipConsent: boolean;
  /** The slugs of the connections that it offers, or `null` for all the organization's. */
  connections: string[] | null;
  /** `null` for the organization's. */
  loginMethods: CreateOrganizationInputDefaultLoginMethodsItem[] | null;
  /** Only a SAML client has these. */
  saml: {
    /** The service provider's own name, and the audience of its assertions. */
    entityId: string;
    /**
     * The only places that a response is posted to. The first is the default.
     *
     * @minItems 1
     * @maxItems 50
     */
    acsEndpoints: {
      url: string;
      /** By which a request may name it. */
      index?: number;
    }[];
    /**
     * In PEM. Its requests are verified with these.
     *
     * @maxItems 10
     */
    certificates: string[];
    requireSignedRequests: boolean;
    nameIdFormat: CreateClientOutputDataClientSamlNameIdFormat;
    /** With `null` it is the verified address for `emailAddress`, and otherwise a random value. */
    nameIdFrom: string | null;
    /** @maxItems 30 */
    attributes: CreateClientOutputDataClientSamlAttributesItem[];
    /** What Mellon signs. */
    sign: "both" | "assertion" | "response";
    /** Whether its link at Mellon signs people in without a request. */
    idpInitiated: boolean;
    /** What that link sends as `RelayState`. */
    relayState: string | null;
  } | null;
  /**
   * @minItems 1
   * @maxItems 4
   */
  effectiveLoginMethods: CreateOrganizationInputDefaultLoginMethodsItem[];
  createdAt: string;
  updatedAt: string;
};

type CreateClientOutputDataSecret = {
  id: string;
  label: string | null;
  status: "active" | "expired" | "revoked";
  expiresAt: string | null;
  createdAt: string;
  /** Shown only here. It is empty if you chose the secret. */
  plaintext: string;
};

type GetSamlProviderOutputData = {
  entityId: string;
  metadataUrl: string;
  ssoUrl: string;
  keys: {
    id: string;
    /** Both are in the metadata, and the active one signs. */
    status: "active" | "next";
    /** In PEM. */
    certificate: string;
    /** SHA-256. */
    fingerprint: string;
    createdAt: string;
    expiresAt: string;
  }[];
};

type ListPasskeysOfUserOutputDataItem = {
  id: string;
  credentialId: string;
  name: string;
  aaguid: string;
  attested: boolean;
  rpId: string;
  transports: string[];
  backupEligible: boolean;
  backedUp: boolean;
  createdAt: string;
  lastUsedAt: string;
};

type IssueUserLinkEnrollmentInput = {
  /** The organization's id or slug. */
  orgId: string;
  /** The user's id, external id or address. */
  userId: string;
  /** Needed if the organization has several. */
  applicationId?: string;
  ttlSeconds?: number;
  /** Where its holder goes once the passkey is made. Its origin must be one of the application's. */
  redirectUrl?: string;
};

type AssignRolesInput = {
  /** The organization's id or slug. */
  orgId: string;
  /** The user's id, external id or address. */
  userId: string;
  /**
   * @minItems 1
   * @maxItems 100
   *
   * Items: Its id or slug.
   */
  roleIds: string[];
  /** Needed for a slug that several applications have. */
  applicationId?: string;
};

type ListUserClaimsOutputDataItem = {
  claimId: string;
  claimName: string;
  claimType: CreateClaimInputClaimType;
  userId: string;
  value: unknown;
};

type CreateCompanyOutputData = {
  id: string;
  organizationId: string;
  slug: string;
  name: string;
  /** Shown on the login page, with the name. */
  logoUrl: string | null;
  /** It holds for sessions in the company, beside the organization's. */
  twoFactorPolicy: CreateOrganizationInputTwoFactorPolicy;
  /** Only a sign-in through one of the company's connections opens a session in it. */
  ssoOnly: boolean;
  /** Whoever has a verified address in a proved domain joins when they sign in. */
  autoJoin: boolean;
  /** Its members count as vouched for. It is off for a company that somebody created whom nobody has vouched for. */
  vouches: boolean;
  joinRoleIds: string[];
  domains: CreateConnectionOutputDataDomainsItem[];
  /** The user, if one created it. */
  createdBy: string | null;
  createdAt: string;
  updatedAt: string;
};

type ListMembersOutputDataItemRolesItem = {
  id: string;
  slug: string;
  name: string;
  applicationId: string;
};

type ListMembersOutputDataItem = {
  companyId: string;
  companySlug: string;
  companyName: string;
  userId: string;
  externalUserId: string;
  email: string | null;
  name: string | null;
  status: string;
  /** They manage the company's members. */
  admin: boolean;
  roleIds: string[];
  roles: ListMembersOutputDataItemRolesItem[];
  joinedAt: string;
};

type ListMembersOutput = {
  data: ListMembersOutputDataItem[];
  total: number;
  page: number;
  pageSize: number;
  totalPages: number;
};

type ListMembersOutputVariant = {
  data: ListMembersOutputDataItem[];
  nextCursor: string | null;
  previousCursor: string | null;
  hasMore: boolean;
};

type InviteToCompanyOutputData = {
  id: string;
  email: string;
  /** They manage the company's members. */
  admin: boolean;
  roleIds: string[];
  roles: ListMembersOutputDataItemRolesItem[];
  createdAt: string;
  expiresAt: string;
};

type CreateGroupOutputData = {
  id: string;
  organizationId: string;
  companyId: string | null;
  slug: string;
  name: string;
  roleIds: string[];
  roles: ListMembersOutputDataItemRolesItem[];
  createdAt: string;
  updatedAt: string;
};

type CreateDirectoryOutputData = {
  id: string;
  organizationId: string;
  companyId: string | null;
  name: string;
  /** SCIM's base URL. Give it to the provider, with the token. */
  url: string;
  createdAt: string;
  updatedAt: string;
  /** It is shown only here. */
  token: string;
};

type ListSessionsOutputDataItem = {
  sessionId: string;
  userId: string;
  organizationId: string;
  applicationId: string;
  clientId: string | null;
  companyId: string | null;
  method: string;
  passkeyId: string | null;
  ipAddress: string | null;
  userAgent: string | null;
  createdAt: string;
  expiresAt: string;
  revokedAt: string | null;
};

type CreateEndpointInputEventsItem =
  | "auth.registered"
  | "auth.authenticated"
  | "auth.failed"
  | "auth.attack_detected"
  | "auth.risk_detected"
  | "action.signed"
  | "approval.requested"
  | "approval.approved"
  | "approval.denied"
  | "session.logout"
  | "session.revoked"
  | "impersonation.requested"
  | "impersonation.started"
  | "user.created"
  | "user.updated"
  | "user.email_change_undone"
  | "user.invited"
  | "user.terms_accepted"
  | "user.deleted"
  | "consent.given"
  | "consent.withdrawn"
  | "identity.linked"
  | "identity.unlinked"
  | "credential.added"
  | "credential.approved"
  | "credential.renamed"
  | "credential.revoked"
  | "enrollment.issued"
  | "enrollment.completed"
  | "recovery.started"
  | "recovery.completed"
  | "organization.created"
  | "organization.updated"
  | "organization.domain_changed"
  | "organization.suspended"
  | "organization.archived"
  | "organization.activated"
  | "organization.sessions_revoked"
  | "organization.deleted"
  | "connection.created"
  | "connection.updated"
  | "connection.certificate_expiring"
  | "connection.deleted"
  | "application.created"
  | "application.updated"
  | "application.deactivated"
  | "application.activated"
  | "application.archived"
  | "application.sessions_revoked"
  | "application.secret_key_issued"
  | "application.secret_key_revoked"
  | "application.secret_rotated"
  | "module.created"
  | "module.updated"
  | "permission.created"
  | "permission.updated"
  | "permission.deleted"
  | "role.created"
  | "role.updated"
  | "role.deleted"
  | "claim.created"
  | "claim.updated"
  | "claim.deleted"
  | "resource.created"
  | "resource.updated"
  | "resource.deleted"
  | "hook.created"
  | "hook.updated"
  | "hook.deleted"
  | "hook.denied"
  | "client.created"
  | "client.updated"
  | "client.deactivated"
  | "client.activated"
  | "client.revoked"
  | "client.expired"
  | "client.secret_issued"
  | "client.secret_revoked"
  | "user.deactivated"
  | "user.suspended"
  | "user.locked"
  | "user.activated"
  | "user.role_assigned"
  | "user.role_removed"
  | "user.claim_set"
  | "user.claim_removed"
  | "user.admin_roles_changed"
  | "user.recovered_from_server"
  | "user.exported"
  | "user.purged"
  | "admin_token.issued"
  | "admin_token.revoked"
  | "signing_key.published"
  | "signing_key.rotated"
  | "signing_key.revoked"
  | "signing_key.reencrypted"
  | "saml_key.published"
  | "saml_key.activated"
  | "saml_key.withdrawn"
  | "config.updated"
  | "import.applied"
  | "export.started"
  | "audit.cleaned"
  | "company.created"
  | "company.updated"
  | "company.deleted"
  | "company.member_added"
  | "company.member_updated"
  | "company.member_removed"
  | "company.invitation_sent"
  | "company.invitation_revoked"
  | "company.invitation_accepted"
  | "directory.created"
  | "directory.token_rotated"
  | "directory.deleted"
  | "setup_link.created"
  | "setup_link.revoked"
  | "group.created"
  | "group.updated"
  | "group.deleted"
  | "group.member_added"
  | "group.member_removed"
  | "session.requested"
  | "session.scanned"
  | "session.approved"
  | "session.completed"
  | "session.denied"
  | "session.cancelled"
  | "session.expired"
  | "mail.sent"
  | "mail.failed"
  | "mail.withheld"
  | "webhook_endpoint.created"
  | "webhook_endpoint.updated"
  | "webhook_endpoint.disabled"
  | "webhook_endpoint.deleted"
  | "auth.success"
  | "recovery.enrollment.issued"
  | "recovery.enrollment.completed";

type ListEndpointsOutputDataItem = {
  id: string;
  url: string;
  events: string[] | null;
  status: "active" | "paused" | "disabled";
  disabledReason: string | null;
  createdAt: string;
};

type ListAuditOutputDataItem = {
  /** The event's. */
  id: string;
  createdAt: string;
  eventType: string;
  eventCategory: string;
  organizationId: string;
  applicationId: string | null;
  userId: string | null;
  actorType: string;
  actorId: string | null;
  targetType: string;
  targetId: string;
  ipAddress: string | null;
  userAgent: string | null;
  requestId: string;
  /** The reason that the actor gave. */
  description: string | null;
  /** The event's `data`. */
  metadata: {
    [k: string]: unknown;
  };
};

type OverviewStatsOutputData = {
  /** By status, and the `total`. */
  organizations: {
    [k: string]: number;
  };
  applications: {
    [k: string]: number;
  };
  clients: {
    [k: string]: number;
  };
  users: {
    [k: string]: number;
  };
  usersWithPasskey: number;
  activeSessions: number;
  loginActivity: {
    last24h: {
      successful: number;
      failed: number;
    };
    last7d: {
      successful: number;
      failed: number;
    };
    last30d: {
      successful: number;
      failed: number;
    };
  };
  /** For 30 days in UTC: sign-ins by method, and failures by reason. */
  daily: {
    day: string;
    successful: boolean;
    detail: string;
    count: number;
  }[];
  generatedAt: string;
};

type ChangeOrganizationStatusesOutput = {
  total: number;
  succeeded: number;
  failed: number;
  results: {
    id: string;
    success: boolean;
    error?: string;
    previousStatus?: string;
    newStatus?: string;
  }[];
};

type ExportSetUpOutputDataOrganizationsItemApplicationsItemClientsItemSaml = {
  /** The service provider's own name, and the audience of its assertions. */
  entity_id: string;
  /**
   * The only places that a response is posted to. The first is the default.
   *
   * @minItems 1
   * @maxItems 50
   */
  acs_endpoints: {
    url: string;
    /** By which a request may name it. */
    index?: number;
  }[];
  /**
   * In PEM. Its requests are verified with these.
   *
   * @maxItems 10
   */
  certificates?: string[];
  require_signed_requests?: boolean;
  name_id_format?: CreateClientOutputDataClientSamlNameIdFormat;
  /** With `null` it is the verified address for `emailAddress`, and otherwise a random value. */
  name_id_from?: string | null;
  /** @maxItems 30 */
  attributes?: CreateClientOutputDataClientSamlAttributesItem[];
  /** What Mellon signs. */
  sign?: "both" | "assertion" | "response";
  /** Whether its link at Mellon signs people in without a request. */
  idp_initiated?: boolean;
  /** What that link sends as `RelayState`. */
  relay_state?: string | null;
};

type ImportManifestOutput = {
  mode: string;
  dryRun: boolean;
  created: {
    type: string;
    slug: string;
    name?: string;
    /** Such as `acme/portal`. */
    parent?: string;
    /** Where it is in the manifest, such as `roles.3`. */
    path: string;
  }[];
  updated: {
    type: string;
    slug: string;
    name?: string;
    /** Such as `acme/portal`. */
    parent?: string;
    /** Where it is in the manifest, such as `roles.3`. */
    path: string;
    changes: string[];
    differences: {
      field: string;
      from: unknown;
      to: unknown;
    }[];
  }[];
  /** With what an overwrite would change. */
  skipped: {
    type: string;
    slug: string;
    name?: string;
    /** Such as `acme/portal`. */
    parent?: string;
    /** Where it is in the manifest, such as `roles.3`. */
    path: string;
    reason: string;
    changes: string[];
    differences: {
      field: string;
      from: unknown;
      to: unknown;
    }[];
  }[];
  /** Only in a plan. Otherwise any error is a 400. */
  errors: {
    type: string;
    slug: string;
    name?: string;
    /** Such as `acme/portal`. */
    parent?: string;
    /** Where it is in the manifest, such as `roles.3`. */
    path: string;
    error: string;
  }[];
  warnings: {
    path: string;
    message: string;
  }[];
  applications: {
    organizationSlug: string;
    slug: string;
    id: string;
    publishableKey: string;
    secretKey?: string;
  }[];
  credentials: {
    clientName: string;
    clientId: string;
    clientType: string;
    secretPlaintext?: string;
    secretId?: string;
    secretLabel?: string;
    secretExpiresAt?: string;
  }[];
  directories: {
    organizationSlug: string;
    company?: string;
    name: string;
    id: string;
    url: string;
    /** Only of one that was created. */
    token?: string;
  }[];
};

type ListConfigOutputDataItem = {
  key: string;
  value: string;
  default: string;
  description: string;
};

type ListSigningKeysOutputDataItem = {
  kid: string;
  algorithm: "RS256" | "ES256";
  status: "published" | "active" | "retired" | "revoked";
  createdAt: string;
  /** When it began, or will begin, to sign. */
  activatedAt: string | null;
  retiredAt: string | null;
  revokedAt: string | null;
};

export interface Operations {
  listAllEvents: {
    input: {
      /** The `next_cursor` of the page before, or `latest` for only what happens from now on. */
      after?: string | "latest";
      limit?: number;
      /** The organization's id or slug. */
      organizationId?: string;
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      applicationId?: string;
    };
    output: {
      data: {
        specversion: "1.0";
        id: string;
        source: string;
        type: string;
        time: string;
        subject: string;
        datacontenttype: "application/json";
        dataversion: number;
        requestid: string;
        actortype: string;
        actorid?: string;
        traceparent?: string;
        data: {
          tenant_id: string;
          application_id?: string;
          user_id?: string;
          [k: string]: unknown;
        };
        [k: string]: unknown;
      }[];
      nextCursor: string;
      hasMore: boolean;
    };
  };
  whoAmI: {
    input: {
      [k: string]: never;
    };
    output: {
      data: WhoAmIOutputData;
    };
  };
  listAdminRoles: {
    input: {
      [k: string]: never;
    };
    output: {
      data: {
        role: WhoAmIOutputDataRolesItem;
        permissions: WhoAmIOutputDataPermissionsItem[];
      }[];
    };
  };
  issueAdminToken: {
    input: {
      name: string;
      /** Confines it to this organization. */
      organizationId?: string;
      /** An administrator. The token then never has more than they have, and stops with them. */
      userId?: string;
      /** @maxItems 20 */
      roles?: WhoAmIOutputDataRolesItem[];
      /** @maxItems 100 */
      permissions?: WhoAmIOutputDataPermissionsItem[];
      /** By default, the caller's own expiry. From a login it is 90 days, and a year at most. */
      expiresAt?: string;
    };
    output: {
      data: {
        id: string;
        name: string;
        /** The operators' organization, for a token that reaches every other. */
        organizationId: string;
        userId: string | null;
        roles: WhoAmIOutputDataRolesItem[];
        permissions: WhoAmIOutputDataPermissionsItem[];
        status: "active" | "expired" | "revoked";
        /** The token that issued it, unless the server did. */
        issuedBy: string | null;
        expiresAt: string | null;
        createdAt: string;
        plaintext: string;
      };
    };
  };
  listAdminTokens: {
    input: ListAdminTokensInput;
    output:
      | {
          data: WhoAmIOutputData[];
          total: number;
          page: number;
          pageSize: number;
          totalPages: number;
        }
      | {
          data: WhoAmIOutputData[];
          nextCursor: string | null;
          previousCursor: string | null;
          hasMore: boolean;
        };
  };
  revokeAdminToken: {
    input: {
      tokenId: string;
      /** Also every token that descends from it. */
      cascade?: boolean;
    };
    output: object;
  };
  listAdministrators: {
    input: ListAdminTokensInput;
    output: ListAdministratorsOutput | ListAdministratorsOutputVariant;
  };
  setAdminRoles: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The user's id, external id or address. */
      userId: string;
      /** @maxItems 20 */
      roles: WhoAmIOutputDataRolesItem[];
    };
    output: {
      data: ListAdministratorsOutputDataItem;
      warning?: string;
    };
  };
  createOrganization: {
    input: {
      name: string;
      /** Who may sign up with only the publishable key: `anonymous` (Mellon makes up the id), `open` (the browser may choose any free id) or `ticket` (nobody). */
      registration?: "anonymous" | "open" | "ticket";
      /** Whether a sign-up by address asks for a first and a last name. */
      signUpNames?: "none" | "optional" | "required";
      /** Terms that must be accepted at sign-up. */
      termsUrl?: string | null;
      /** A privacy policy that the sign-up form links to. */
      privacyUrl?: string | null;
      /**
       * If there are any, a sign-up needs an address at one of them.
       *
       * @maxItems 1000
       */
      allowedEmailDomains?: string[];
      /**
       * Addresses at these cannot sign up.
       *
       * @maxItems 1000
       */
      blockedEmailDomains?: string[];
      /** Whether events hold a browser's address and user agent. */
      publishClientDetails?: boolean;
      defaultLocale?: string;
      /**
       * @minItems 1
       * @maxItems 4
       */
      defaultLoginMethods?: CreateOrganizationInputDefaultLoginMethodsItem[];
      twoFactorPolicy?: CreateOrganizationInputTwoFactorPolicy;
      /** `null` for the server's `audit_retention_days`. */
      auditRetentionDays?: number | null;
      /**
       * Where onboarding may send somebody back to, matched exactly.
       *
       * @maxItems 20
       */
      onboardingReturnUrls?: string[];
      /** Shown to a user whom a client does not let in. */
      contactEmail?: string | null;
      /** A label for your own use. */
      plan?: string | null;
      branding?: CreateOrganizationInputBranding;
      slug?: string;
    };
    output: {
      data: CreateOrganizationOutputData;
    };
  };
  listOrganizations: {
    input: {
      page?: number;
      pageSize?: number;
      cursor?: string;
      limit?: number;
      /** Any part of a name or an id, in any case. */
      search?: "" | string;
      sortOrder?: "asc" | "desc";
      status?: "active" | "suspended" | "archived";
      sortBy?: "created_at" | "name" | "slug";
    };
    output:
      | {
          data: CreateOrganizationOutputData[];
          total: number;
          page: number;
          pageSize: number;
          totalPages: number;
        }
      | {
          data: CreateOrganizationOutputData[];
          nextCursor: string | null;
          previousCursor: string | null;
          hasMore: boolean;
        };
  };
  validateSlug: {
    input: {
      slug: string;
    };
    output: {
      data: {
        isValid: boolean;
        error?: string;
      };
    };
  };
  getOrganization: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
    };
    output: {
      data: CreateOrganizationOutputData;
    };
  };
  updateOrganization: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The ETag that was read. A stale one is a 409. */
      "if-match"?: string;
      name?: string;
      /** Who may sign up with only the publishable key: `anonymous` (Mellon makes up the id), `open` (the browser may choose any free id) or `ticket` (nobody). */
      registration?: "anonymous" | "open" | "ticket";
      /** Whether a sign-up by address asks for a first and a last name. */
      signUpNames?: "none" | "optional" | "required";
      /** Terms that must be accepted at sign-up. */
      termsUrl?: string | null;
      /** A privacy policy that the sign-up form links to. */
      privacyUrl?: string | null;
      /**
       * If there are any, a sign-up needs an address at one of them.
       *
       * @maxItems 1000
       */
      allowedEmailDomains?: string[];
      /**
       * Addresses at these cannot sign up.
       *
       * @maxItems 1000
       */
      blockedEmailDomains?: string[];
      /** Whether events hold a browser's address and user agent. */
      publishClientDetails?: boolean;
      defaultLocale?: string;
      /**
       * @minItems 1
       * @maxItems 4
       */
      defaultLoginMethods?: CreateOrganizationInputDefaultLoginMethodsItem[];
      twoFactorPolicy?: CreateOrganizationInputTwoFactorPolicy;
      /** `null` for the server's `audit_retention_days`. */
      auditRetentionDays?: number | null;
      /**
       * Where onboarding may send somebody back to, matched exactly.
       *
       * @maxItems 20
       */
      onboardingReturnUrls?: string[];
      /** Shown to a user whom a client does not let in. */
      contactEmail?: string | null;
      /** A label for your own use. */
      plan?: string | null;
      branding?: CreateOrganizationInputBranding;
    };
    output: {
      data: CreateOrganizationOutputData;
    };
  };
  deleteOrganization: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      "dry-run"?: boolean | string;
    };
    output: {
      data: {
        dryRun: boolean;
        cascadeCounts: {
          [k: string]: number;
        };
      };
    };
  };
  suspendOrganization_suspend: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** Kept in the audit trail. */
      reason?: string;
    };
    output: object;
  };
  suspendOrganization_activate: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** Kept in the audit trail. */
      reason?: string;
    };
    output: object;
  };
  archiveOrganization_archive: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** Kept in the audit trail. */
      reason?: string;
    };
    output: object;
  };
  archiveOrganization_restore: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** Kept in the audit trail. */
      reason?: string;
    };
    output: object;
  };
  getBranding: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
    };
    output: {
      data: {
        /** The name on mail and pages, if not the organization's own. */
        companyName: string | null;
        primaryColor: string | null;
        logoUrl: string | null;
        faviconUrl: string | null;
        customCss: string | null;
        images: {
          image: string;
          contentType: string;
          updatedAt: string;
        }[];
      };
    };
  };
  updateBranding: {
    input: UpdateBrandingInput;
    output: {
      data: CreateOrganizationOutputData;
    };
  };
  previewBranding: {
    input: UpdateBrandingInput;
    output: {
      data: {
        html: string;
        css: string;
      };
    };
  };
  getBrandingImage_logo: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
    };
    output: object;
  };
  putBrandingImage_logo: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      data: string;
      contentType: PutBrandingImageLogoInputContentType;
    };
    output: object;
  };
  deleteBrandingImage_logo: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
    };
    output: object;
  };
  getBrandingImage_favicon: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
    };
    output: object;
  };
  putBrandingImage_favicon: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      data: string;
      contentType: PutBrandingImageLogoInputContentType;
    };
    output: object;
  };
  deleteBrandingImage_favicon: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
    };
    output: object;
  };
  getOwnDomain: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
    };
    output: {
      data: GetOwnDomainOutputData | null;
    };
  };
  addOwnDomain: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** Such as `login.acme.com`. */
      domain: string;
    };
    output: {
      data: GetOwnDomainOutputData | null;
    };
  };
  removeOwnDomain: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** Do it although passkeys or sessions depend on the domain. */
      force?: boolean | string;
    };
    output: {
      data: GetOwnDomainOutputData | null;
    };
  };
  verifyOwnDomain: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
    };
    output: {
      data: GetOwnDomainOutputData | null;
    };
  };
  activateOwnDomain: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
    };
    output: {
      data: GetOwnDomainOutputData | null;
    };
  };
  deactivateOwnDomain: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** Do it although passkeys or sessions depend on the domain. */
      force?: boolean | string;
    };
    output: {
      data: GetOwnDomainOutputData | null;
    };
  };
  createConnection: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** What its button says. */
      name: string;
      enabled?: boolean;
      /** Whoever signs in there is given an account and is vouched for, whatever the rules for signing up. */
      enterprise?: boolean;
      /** For every type but `saml`. For Apple, the Services ID. */
      clientId?: string | null;
      /**
       * To ask for beside the usual ones.
       *
       * @maxItems 30
       */
      scopes?: string[];
      /**
       * For `google`: the only Workspace domains that get in.
       *
       * @maxItems 100
       *
       * Items: The domain that passkeys are bound to. It is fixed once the application has passkeys.
       */
      hostedDomains?: string[];
      /**
       * For `microsoft`: the only Entra tenants that get in.
       *
       * @maxItems 100
       */
      tenantIds?: string[];
      /** For an enterprise one: the claim from which a field of the profile is set at each sign-in. */
      profileMappings?: {
        /** A claim, or a path to one such as `realm_access.roles`. */
        [k: string]: string;
      };
      /**
       * For an enterprise one: the roles that claims give at each sign-in. Changing them takes `role:assign`.
       *
       * @maxItems 200
       */
      roleMappings?: CreateConnectionInputRoleMappingsItem[];
      /** For `apple`. */
      teamId?: string | null;
      /** For `apple`. */
      keyId?: string | null;
      /** For `saml`: where the provider publishes its metadata. It is read again every hour. */
      metadataUrl?: string | null;
      idpEntityId?: string | null;
      idpSsoUrl?: string | null;
      /**
       * For `saml`, from its metadata: the signing certificates, in PEM form. Each is trusted.
       *
       * @maxItems 10
       */
      idpCertificates?: string[];
      /** For `saml`: the attribute with the address, if it has none of the usual names. */
      emailAttribute?: string | null;
      /** For `saml`: whether Mellon signs its requests, as it does by default. */
      signRequests?: boolean | null;
      /** For `saml`: where somebody lands who began at the provider. Without it, that is refused. */
      idpInitiatedUrl?: string | null;
      type: CreateConnectionInputType;
      /** The company whose own provider it is. Whoever signs in there joins it. */
      company?: string | null;
      /** For `oidc`. */
      issuer?: string | null;
      /** For `oauth2`. */
      authorizationUrl?: string | null;
      /** For `oauth2`. */
      tokenUrl?: string | null;
      /** For `oauth2`. */
      userinfoUrl?: string | null;
      /** For `oauth2`: the field of its userinfo that holds a user's lasting id. By default `sub`, or else `id`. For `saml`: the attribute that holds it, in place of the NameID. */
      subjectClaim?: string | null;
      /** For Apple, the private key in PEM form. It is encrypted, and never shown again. */
      clientSecret?: string;
      /** For `saml`: the provider's metadata. It takes the place of any `metadataUrl`. */
      metadataXml?: string;
      slug: string;
    };
    output: {
      data: CreateConnectionOutputData;
    };
  };
  listConnections: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      company?: string;
    };
    output: {
      data: CreateConnectionOutputData[];
    };
  };
  getConnection: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** Its id or slug. */
      connectionId: string;
    };
    output: {
      data: CreateConnectionOutputData;
    };
  };
  updateConnection: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** Its id or slug. */
      connectionId: string;
      /** The ETag that was read. A stale one is a 409. */
      "if-match"?: string;
      /** What its button says. */
      name?: string;
      enabled?: boolean;
      /** Whoever signs in there is given an account and is vouched for, whatever the rules for signing up. */
      enterprise?: boolean;
      /** For every type but `saml`. For Apple, the Services ID. */
      clientId?: string | null;
      /**
       * To ask for beside the usual ones.
       *
       * @maxItems 30
       */
      scopes?: string[];
      /**
       * For `google`: the only Workspace domains that get in.
       *
       * @maxItems 100
       *
       * Items: The domain that passkeys are bound to. It is fixed once the application has passkeys.
       */
      hostedDomains?: string[];
      /**
       * For `microsoft`: the only Entra tenants that get in.
       *
       * @maxItems 100
       */
      tenantIds?: string[];
      /** For an enterprise one: the claim from which a field of the profile is set at each sign-in. */
      profileMappings?: {
        /** A claim, or a path to one such as `realm_access.roles`. */
        [k: string]: string;
      };
      /**
       * For an enterprise one: the roles that claims give at each sign-in. Changing them takes `role:assign`.
       *
       * @maxItems 200
       */
      roleMappings?: CreateConnectionInputRoleMappingsItem[];
      /** For `apple`. */
      teamId?: string | null;
      /** For `apple`. */
      keyId?: string | null;
      /** For `saml`: where the provider publishes its metadata. It is read again every hour. */
      metadataUrl?: string | null;
      idpEntityId?: string | null;
      idpSsoUrl?: string | null;
      /**
       * For `saml`, from its metadata: the signing certificates, in PEM form. Each is trusted.
       *
       * @maxItems 10
       */
      idpCertificates?: string[];
      /** For `saml`: the attribute with the address, if it has none of the usual names. */
      emailAttribute?: string | null;
      /** For `saml`: whether Mellon signs its requests, as it does by default. */
      signRequests?: boolean | null;
      /** For `saml`: where somebody lands who began at the provider. Without it, that is refused. */
      idpInitiatedUrl?: string | null;
      /** For Apple, the private key in PEM form. It is encrypted, and never shown again. */
      clientSecret?: string;
      /** For `saml`: the provider's metadata. It takes the place of any `metadataUrl`. */
      metadataXml?: string;
    };
    output: {
      data: CreateConnectionOutputData;
    };
  };
  deleteConnection: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** Its id or slug. */
      connectionId: string;
      /** Delete it although users are linked to it. */
      force?: boolean | string;
    };
    output: object;
  };
  startConnectionTest: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** Its id or slug. */
      connectionId: string;
    };
    output: {
      data: {
        id: string;
        /** Open it in a browser within 15 minutes. */
        url: string;
      };
    };
  };
  getConnectionTest: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** Its id or slug. */
      connectionId: string;
      testId: string;
    };
    output: {
      data: {
        id: string;
        status: "pending" | "passed" | "failed";
        identity?: {
          subject: string;
          /** In its normal form. */
          email?: string;
          /** By the provider's own rule, it has proved that the mailbox is theirs. */
          isEmailTrusted: boolean;
          profile: {
            givenName?: string | null;
            familyName?: string | null;
            middleName?: string | null;
            nickname?: string | null;
            preferredUsername?: string | null;
            profileUrl?: string | null;
            pictureUrl?: string | null;
            websiteUrl?: string | null;
            gender?: string | null;
            birthdate?: string | null;
            zoneinfo?: string | null;
            locale?: string | null;
            phoneNumber?: string | null;
            /** Mellon sends no texts, so this is your word. A new number loses it. */
            phoneNumberVerified?: boolean | null;
            addressStreet?: string | null;
            addressLocality?: string | null;
            addressRegion?: string | null;
            addressPostalCode?: string | null;
            addressCountry?: string | null;
          };
          /** All that the provider said of them, and no token. */
          claims: {
            [k: string]: unknown;
          };
        };
        failure?: {
          step:
            | "discovery"
            | "authorization"
            | "token"
            | "id_token"
            | "userinfo"
            | "response"
            | "signature"
            | "assertion"
            | "rules";
          /** The user declined, the provider is down or slow, the account is of another domain or tenant, or the answer is faulty. */
          reason: "cancelled" | "unavailable" | "not_admitted" | "refused";
          /** For an administrator. It holds no secret, and no user is shown it. */
          detail: string;
        };
      };
    };
  };
  addConnectionDomain: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** Its id or slug. */
      connectionId: string;
      /** The domain that passkeys are bound to. It is fixed once the application has passkeys. */
      domain: string;
    };
    output: {
      data: CreateConnectionOutputData;
    };
  };
  verifyConnectionDomain: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** Its id or slug. */
      connectionId: string;
      /** The domain that passkeys are bound to. It is fixed once the application has passkeys. */
      domain: string;
    };
    output: {
      data: CreateConnectionOutputData;
    };
  };
  removeConnectionDomain: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** Its id or slug. */
      connectionId: string;
      /** The domain that passkeys are bound to. It is fixed once the application has passkeys. */
      domain: string;
    };
    output: {
      data: CreateConnectionOutputData;
    };
  };
  setSsoOnly: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** Its id or slug. */
      connectionId: string;
      enabled: boolean;
      /**
       * Who may still use a passkey, by id, external id or address. Left out, they stay as they are.
       *
       * @maxItems 20
       */
      exemptUsers?: string[];
    };
    output: {
      data: CreateConnectionOutputData;
    };
  };
  listUserIdentities: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The user's id, external id or address. */
      userId: string;
    };
    output: {
      data: {
        connectionId: string;
        /** The connection's. */
        slug: string;
        /** The connection's. */
        name: string;
        /** The provider's lasting id for the user. */
        subject: string;
        /** The address that the provider named when it was linked. */
        email: string | null;
        linkedAt: string;
      }[];
    };
  };
  unlinkUserIdentity: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The user's id, external id or address. */
      userId: string;
      /** The connection's id or slug. */
      connectionId: string;
      /** Unlink it even if it is the user's last way in. That takes `user:recover`. */
      force?: boolean | string;
    };
    output: object;
  };
  createApplication: {
    input: {
      name: string;
      description?: string | null;
      /** The domain that passkeys are bound to. It is fixed once the application has passkeys. */
      rpId?: string;
      /**
       * @maxItems 100
       *
       * Items: Such as `https://app.example.com`, `capacitor://localhost` or `android:apk-key-hash:…`.
       */
      allowedOrigins?: string[];
      /** @maxItems 20 */
      androidApps?: {
        package: string;
        /**
         * @minItems 1
         * @maxItems 10
         */
        fingerprints: string[];
      }[];
      /** @maxItems 20 */
      iosApps?: string[];
      /** Whether the authenticator must check a PIN, face or fingerprint. */
      userVerification?: "required" | "preferred" | "discouraged";
      /** The device's own authenticator, or one that roams. `null` allows both. */
      authenticatorAttachment?: "platform" | "cross-platform" | null;
      /**
       * If any are listed, only these models make passkeys, and must prove it.
       *
       * @maxItems 200
       */
      allowedAaguids?: string[];
      /**
       * The certificates of those models' makers, in PEM form.
       *
       * @maxItems 20
       */
      attestationRoots?: string[];
      sessionLifetimeSeconds?: number;
      /** The session token's claim that holds the custom claims. */
      claimsNamespace?: string;
      /** An audience of OIDC access tokens, beside the publishable key. */
      apiAudience?: string | null;
      /** Whether session tokens hold the user's address and names. */
      profileClaims?: boolean;
      qrEnabled?: boolean;
      primaryQrBaseUrl?: string | null;
      /** The phone must approve from the network that the desktop is on. */
      qrSameNetworkOnly?: boolean;
      /** The phone must type a number that the desktop shows. */
      qrNumberMatching?: boolean;
      bridgeEnabled?: boolean;
      /** Whether entities can be given tickets. People always can. */
      enrollmentEnabled?: boolean;
      enrollmentTtlSeconds?: number;
      /** How many entities' tickets can be live at once. */
      enrollmentMaxTickets?: number;
      emailCodesEnabled?: boolean;
      otpRecoveryEnabled?: boolean;
      /** Whether users can start a recovery by code themselves, without your backend. */
      selfRecoveryEnabled?: boolean;
      /** Whether clients may register themselves (RFC 7591). */
      dynamicRegistrationEnabled?: boolean;
      /** Whether a client may use the URL of its metadata document as its id. */
      clientMetadataDocumentsEnabled?: boolean;
      /**
       * The audiences of the only APIs that they get tokens for.
       *
       * @maxItems 100
       */
      dynamicClientResources?: string[];
      /** Whom the client lets in: `assigned` (holders of a role in its application), `vouched` (those, and users whom an administrator, a backend or an import created or vouched for) or `everyone` (also people who only signed up). */
      dynamicClientAccess?: "vouched" | "everyone" | "assigned";
      /** How many there can be at once. */
      dynamicClientLimit?: number;
      /** Every session is in a company. A member of several is asked to choose. */
      companyRequired?: boolean;
      /** Users may create companies. */
      companyCreationEnabled?: boolean;
      /**
       * The slugs of the roles that a creator gets in their company.
       *
       * @maxItems 20
       */
      companyCreatorRoles?: string[];
      /** Its id or slug. By default, the organization that the caller is confined to. */
      organizationId?: string;
      slug?: string;
      publishableKey?: string;
    };
    output: {
      data: {
        id: string;
        organizationId: string;
        slug: string;
        status: "active" | "inactive" | "archived";
        publishableKey: string;
        name: string;
        description: string | null;
        rpId: string;
        /**
         * @maxItems 100
         *
         * Items: Such as `https://app.example.com`, `capacitor://localhost` or `android:apk-key-hash:…`.
         */
        allowedOrigins: string[];
        /** @maxItems 20 */
        androidApps: {
          package: string;
          /**
           * @minItems 1
           * @maxItems 10
           */
          fingerprints: string[];
        }[];
        /** @maxItems 20 */
        iosApps: string[];
        /** Whether the authenticator must check a PIN, face or fingerprint. */
        userVerification: "required" | "preferred" | "discouraged";
        /** The device's own authenticator, or one that roams. `null` allows both. */
        authenticatorAttachment: "platform" | "cross-platform" | null;
        /**
         * If any are listed, only these models make passkeys, and must prove it.
         *
         * @maxItems 200
         */
        allowedAaguids: string[];
        attestationRoots: string[];
        sessionLifetimeSeconds: number;
        /** The session token's claim that holds the custom claims. */
        claimsNamespace: string;
        /** An audience of OIDC access tokens, beside the publishable key. */
        apiAudience: string | null;
        /** Whether session tokens hold the user's address and names. */
        profileClaims: boolean;
        qrEnabled: boolean;
        primaryQrBaseUrl: string | null;
        /** The phone must approve from the network that the desktop is on. */
        qrSameNetworkOnly: boolean;
        /** The phone must type a number that the desktop shows. */
        qrNumberMatching: boolean;
        bridgeEnabled: boolean;
        /** Whether entities can be given tickets. People always can. */
        enrollmentEnabled: boolean;
        enrollmentTtlSeconds: number;
        /** How many entities' tickets can be live at once. */
        enrollmentMaxTickets: number;
        emailCodesEnabled: boolean;
        otpRecoveryEnabled: boolean;
        /** Whether users can start a recovery by code themselves, without your backend. */
        selfRecoveryEnabled: boolean;
        /** Whether clients may register themselves (RFC 7591). */
        dynamicRegistrationEnabled: boolean;
        /** Whether a client may use the URL of its metadata document as its id. */
        clientMetadataDocumentsEnabled: boolean;
        /**
         * The audiences of the only APIs that they get tokens for.
         *
         * @maxItems 100
         */
        dynamicClientResources: string[];
        /** Whom the client lets in: `assigned` (holders of a role in its application), `vouched` (those, and users whom an administrator, a backend or an import created or vouched for) or `everyone` (also people who only signed up). */
        dynamicClientAccess: "vouched" | "everyone" | "assigned";
        /** How many there can be at once. */
        dynamicClientLimit: number;
        /** Every session is in a company. A member of several is asked to choose. */
        companyRequired: boolean;
        /** Users may create companies. */
        companyCreationEnabled: boolean;
        /**
         * The slugs of the roles that a creator gets in their company.
         *
         * @maxItems 20
         */
        companyCreatorRoles: string[];
        rpIdFixed: boolean;
        createdAt: string;
        updatedAt: string;
        secretKey?: string;
      };
    };
  };
  listApplications: {
    input: {
      page?: number;
      pageSize?: number;
      cursor?: string;
      limit?: number;
      /** Any part of a name or an id, in any case. */
      search?: "" | string;
      sortOrder?: "asc" | "desc";
      /** The organization's id or slug. */
      organizationId?: string;
      status?: "active" | "inactive" | "archived";
      sortBy?: "created_at" | "name" | "slug";
    };
    output:
      | {
          data: ListApplicationsOutputDataItem[];
          total: number;
          page: number;
          pageSize: number;
          totalPages: number;
        }
      | {
          data: ListApplicationsOutputDataItem[];
          nextCursor: string | null;
          previousCursor: string | null;
          hasMore: boolean;
        };
  };
  getApplication: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
    };
    output: {
      data: ListApplicationsOutputDataItem;
    };
  };
  updateApplication: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      /** The ETag that was read. A stale one is a 409. */
      "if-match"?: string;
      name?: string;
      description?: string | null;
      /** The domain that passkeys are bound to. It is fixed once the application has passkeys. */
      rpId?: string;
      /**
       * @maxItems 100
       *
       * Items: Such as `https://app.example.com`, `capacitor://localhost` or `android:apk-key-hash:…`.
       */
      allowedOrigins?: string[];
      /** @maxItems 20 */
      androidApps?: {
        package: string;
        /**
         * @minItems 1
         * @maxItems 10
         */
        fingerprints: string[];
      }[];
      /** @maxItems 20 */
      iosApps?: string[];
      /** Whether the authenticator must check a PIN, face or fingerprint. */
      userVerification?: "required" | "preferred" | "discouraged";
      /** The device's own authenticator, or one that roams. `null` allows both. */
      authenticatorAttachment?: "platform" | "cross-platform" | null;
      /**
       * If any are listed, only these models make passkeys, and must prove it.
       *
       * @maxItems 200
       */
      allowedAaguids?: string[];
      /**
       * The certificates of those models' makers, in PEM form.
       *
       * @maxItems 20
       */
      attestationRoots?: string[];
      sessionLifetimeSeconds?: number;
      /** The session token's claim that holds the custom claims. */
      claimsNamespace?: string;
      /** An audience of OIDC access tokens, beside the publishable key. */
      apiAudience?: string | null;
      /** Whether session tokens hold the user's address and names. */
      profileClaims?: boolean;
      qrEnabled?: boolean;
      primaryQrBaseUrl?: string | null;
      /** The phone must approve from the network that the desktop is on. */
      qrSameNetworkOnly?: boolean;
      /** The phone must type a number that the desktop shows. */
      qrNumberMatching?: boolean;
      bridgeEnabled?: boolean;
      /** Whether entities can be given tickets. People always can. */
      enrollmentEnabled?: boolean;
      enrollmentTtlSeconds?: number;
      /** How many entities' tickets can be live at once. */
      enrollmentMaxTickets?: number;
      emailCodesEnabled?: boolean;
      otpRecoveryEnabled?: boolean;
      /** Whether users can start a recovery by code themselves, without your backend. */
      selfRecoveryEnabled?: boolean;
      /** Whether clients may register themselves (RFC 7591). */
      dynamicRegistrationEnabled?: boolean;
      /** Whether a client may use the URL of its metadata document as its id. */
      clientMetadataDocumentsEnabled?: boolean;
      /**
       * The audiences of the only APIs that they get tokens for.
       *
       * @maxItems 100
       */
      dynamicClientResources?: string[];
      /** Whom the client lets in: `assigned` (holders of a role in its application), `vouched` (those, and users whom an administrator, a backend or an import created or vouched for) or `everyone` (also people who only signed up). */
      dynamicClientAccess?: "vouched" | "everyone" | "assigned";
      /** How many there can be at once. */
      dynamicClientLimit?: number;
      /** Every session is in a company. A member of several is asked to choose. */
      companyRequired?: boolean;
      /** Users may create companies. */
      companyCreationEnabled?: boolean;
      /**
       * The slugs of the roles that a creator gets in their company.
       *
       * @maxItems 20
       */
      companyCreatorRoles?: string[];
    };
    output: {
      data: ListApplicationsOutputDataItem;
    };
  };
  switchApplication_activate: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
    };
    output: object;
  };
  switchApplication_deactivate: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
    };
    output: object;
  };
  archiveApplication: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
    };
    output: object;
  };
  listSecretKeys: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
    };
    output: {
      data: ListSecretKeysOutputDataItem[];
    };
  };
  issueSecretKey: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      label?: string;
      expiresAt?: string;
    };
    output: {
      data: IssueSecretKeyOutputData;
    };
  };
  rotateSecretKey: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      label?: string;
      expiresAt?: string;
      overlapSeconds?: number;
    };
    output: {
      data: IssueSecretKeyOutputData;
    };
  };
  revokeSecretKey: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      keyId: string;
    };
    output: object;
  };
  createModule: {
    input: CreateModuleInput;
    output: {
      data: CreateModuleOutputData;
    };
  };
  listModules: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
    };
    output: {
      data: CreateModuleOutputData[];
    };
  };
  updateModule: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      /** Its id or slug. */
      moduleId: string;
      name?: string;
      description?: string | null;
    };
    output: {
      data: CreateModuleOutputData;
    };
  };
  activateModule: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      /** Its id or slug. */
      moduleId: string;
    };
    output: object;
  };
  deactivateModule: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      /** Its id or slug. */
      moduleId: string;
    };
    output: object;
  };
  createPermission: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      name: string;
      description?: string | null;
      slug?: string;
      moduleId?: string | null;
    };
    output: {
      data: CreatePermissionOutputData;
    };
  };
  listPermissions: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      /** Its id or slug. */
      moduleId?: string;
    };
    output: {
      data: CreatePermissionOutputData[];
    };
  };
  getPermission: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      /** Its id or slug. */
      permissionId: string;
    };
    output: {
      data: CreatePermissionOutputData;
    };
  };
  updatePermission: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      /** Its id or slug. */
      permissionId: string;
      name?: string;
      description?: string | null;
      moduleId?: string | null;
    };
    output: {
      data: CreatePermissionOutputData;
    };
  };
  deletePermission: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      /** Its id or slug. */
      permissionId: string;
      /** Delete it although it is in use. */
      force?: boolean | string;
    };
    output: object;
  };
  listRolesWithPermission: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      /** Its id or slug. */
      permissionId: string;
    };
    output: {
      data: ListRolesWithPermissionOutputDataItem[];
    };
  };
  createRole: {
    input: CreateModuleInput;
    output: {
      data: ListRolesWithPermissionOutputDataItem;
    };
  };
  listRoles: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
    };
    output: {
      data: ListRolesWithPermissionOutputDataItem[];
    };
  };
  getRole: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      /** Its id or slug. */
      roleId: string;
    };
    output: {
      data: ListRolesWithPermissionOutputDataItem;
    };
  };
  updateRole: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      /** Its id or slug. */
      roleId: string;
      name?: string;
      description?: string | null;
    };
    output: {
      data: ListRolesWithPermissionOutputDataItem;
    };
  };
  deleteRole: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      /** Its id or slug. */
      roleId: string;
      /** Delete it although it is in use. */
      force?: boolean | string;
    };
    output: object;
  };
  listRolePermissions: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      /** Its id or slug. */
      roleId: string;
    };
    output: {
      data: CreatePermissionOutputData[];
    };
  };
  addRolePermissions: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      /** Its id or slug. */
      roleId: string;
      /**
       * @minItems 1
       * @maxItems 1000
       *
       * Items: Its id or slug.
       */
      permissionIds: string[];
    };
    output: object;
  };
  removeRolePermissions: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      /** Its id or slug. */
      roleId: string;
      /**
       * @minItems 1
       * @maxItems 1000
       *
       * Items: Its id or slug.
       */
      permissionIds: string[];
    };
    output: object;
  };
  createClaim: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      name?: string;
      description?: string | null;
      validationRules?: CreateClaimInputValidationRules;
      /** The browser may choose a value at sign-in, so it is the user's own word. */
      clientSettable?: boolean;
      includeInIdToken?: boolean;
      /** Session tokens follow this too. */
      includeInAccessToken?: boolean;
      includeInUserinfo?: boolean;
      validation_rules?: CreateClaimInputValidationRules;
      client_settable?: boolean;
      claimName?: string;
      claimType?: CreateClaimInputClaimType;
      claim_type?: CreateClaimInputClaimType;
    };
    output: {
      data: CreateClaimOutputData;
    };
  };
  listClaims: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
    };
    output: {
      data: CreateClaimOutputData[];
    };
  };
  getClaim: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      /** Its id or name. */
      claimId: string;
    };
    output: {
      data: CreateClaimOutputData;
    };
  };
  updateClaim: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      /** Its id or name. */
      claimId: string;
      name?: string;
      description?: string | null;
      validationRules?: CreateClaimInputValidationRules;
      /** The browser may choose a value at sign-in, so it is the user's own word. */
      clientSettable?: boolean;
      includeInIdToken?: boolean;
      /** Session tokens follow this too. */
      includeInAccessToken?: boolean;
      includeInUserinfo?: boolean;
      validation_rules?: CreateClaimInputValidationRules;
      client_settable?: boolean;
    };
    output: {
      data: CreateClaimOutputData;
    };
  };
  deleteClaim: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      /** Its id or name. */
      claimId: string;
    };
    output: object;
  };
  createResource: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      name: string;
      description?: string | null;
      /**
       * The API's own scopes. With none, its tokens may have any that the client may have.
       *
       * @maxItems 100
       */
      scopes?: string[];
      audience: string;
    };
    output: {
      data: CreateResourceOutputData;
    };
  };
  listResources: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
    };
    output: {
      data: CreateResourceOutputData[];
    };
  };
  getResource: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      /** Its id or audience. */
      resourceId: string;
    };
    output: {
      data: CreateResourceOutputData;
    };
  };
  updateResource: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      /** Its id or audience. */
      resourceId: string;
      name?: string;
      description?: string | null;
      /**
       * The API's own scopes. With none, its tokens may have any that the client may have.
       *
       * @maxItems 100
       */
      scopes?: string[];
    };
    output: {
      data: CreateResourceOutputData;
    };
  };
  deleteResource: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      /** Its id or audience. */
      resourceId: string;
      /** Delete it although clients list it. */
      force?: boolean | string;
    };
    output: object;
  };
  createHook: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      url: string;
      /** How long Mellon waits. By default 2000. */
      timeoutMs?: number;
      /** With `allow`, a hook that fails or is late counts as having answered `{}`. By default `deny`. */
      onFailure?: "deny" | "allow";
      enabled?: boolean;
      point: CreateHookInputPoint;
    };
    output: {
      data: {
        id: string;
        applicationId: string;
        point: CreateHookInputPoint;
        url: string;
        /** How long Mellon waits. By default 2000. */
        timeoutMs: number;
        /** With `allow`, a hook that fails or is late counts as having answered `{}`. By default `deny`. */
        onFailure: "deny" | "allow";
        enabled: boolean;
        createdAt: string;
        updatedAt: string;
        secret: string;
      };
    };
  };
  listHooks: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
    };
    output: {
      data: ListHooksOutputDataItem[];
    };
  };
  getHook: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      /** Its id or its point. */
      hookId: string;
    };
    output: {
      data: ListHooksOutputDataItem;
    };
  };
  updateHook: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      /** Its id or its point. */
      hookId: string;
      url?: string;
      /** How long Mellon waits. By default 2000. */
      timeoutMs?: number;
      /** With `allow`, a hook that fails or is late counts as having answered `{}`. By default `deny`. */
      onFailure?: "deny" | "allow";
      enabled?: boolean;
    };
    output: {
      data: ListHooksOutputDataItem;
    };
  };
  deleteHook: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      /** Its id or its point. */
      hookId: string;
    };
    output: object;
  };
  rotateHookSecret: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      /** Its id or its point. */
      hookId: string;
      overlapSeconds?: number;
    };
    output: {
      data: {
        secret: string;
        previousSecretExpiresAt: string;
      };
    };
  };
  testHook: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      /** Its id or its point. */
      hookId: string;
    };
    output: {
      data: {
        /** The `id` in the request, and its `webhook-id`. */
        id: string;
        outcome: "answered" | "denied" | "failed";
        userId: string | null;
        test: boolean;
        durationMs: number;
        /** The HTTP status, if an answer came. */
        status: number | null;
        /** Its first 2,048 characters. For `password`, only one that is valid is kept. */
        answer: string | null;
        /** Why it failed. */
        problem: string | null;
        requestId: string;
        createdAt: string;
        request: {
          version: 1;
          id: string;
          point: CreateHookInputPoint;
          timestamp: string;
          /** An administrator is trying the hook, and the user is made up. */
          test: boolean;
          organization: {
            id: string;
            slug: string;
          };
          application: {
            id: string;
            slug: string;
          };
          client: {
            id: string;
            name: string;
          } | null;
          user: {
            id: string;
            /** It is false until the sign-up has been stored, which may still fail. */
            exists: boolean;
            external_user_id: string;
            type: "person" | "entity";
            email: string | null;
            email_verified: boolean;
            given_name: string | null;
            family_name: string | null;
            locale: string | null;
            roles: string[];
            second_factor: "totp" | "email" | null;
          } | null;
          method:
            | "passkey"
            | "qr"
            | "bridge"
            | "device"
            | "ciba"
            | "email_code"
            | "password"
            | "magic_link"
            | "federated"
            | "impersonation"
            | null;
          amr: string[];
          single_sign_on: boolean;
          /** The passkey has just been made in a recovery, by a mailed code or by a link. */
          recovery: "code" | "link" | null;
          connection: {
            id: string;
            slug: string;
          } | null;
          company: {
            id: string;
            slug: string;
          } | null;
          session_id: string | null;
          /** The network address of whoever made the request. */
          address: string | null;
          user_agent: string | null;
          token: {
            /** OAuth's name for it, `session` for a session token, or `saml` for an assertion. */
            grant_type: string;
            /** The tokens that this answer may add claims to. */
            kinds: ("session" | "access" | "id" | "assertion")[];
            audience: string[];
            scopes: string[];
          } | null;
          password: string | null;
        };
      };
    };
  };
  listHookCalls: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      /** Its id or its point. */
      hookId: string;
      outcome?: "answered" | "denied" | "failed";
    };
    output: {
      data: {
        /** The `id` in the request, and its `webhook-id`. */
        id: string;
        outcome: "answered" | "denied" | "failed";
        userId: string | null;
        test: boolean;
        durationMs: number;
        /** The HTTP status, if an answer came. */
        status: number | null;
        /** Its first 2,048 characters. For `password`, only one that is valid is kept. */
        answer: string | null;
        /** Why it failed. */
        problem: string | null;
        requestId: string;
        createdAt: string;
      }[];
    };
  };
  createClient: {
    input: {
      clientName: string;
      applicationType?: "web" | "native" | "spa";
      /** @maxItems 10 */
      redirectUris?: string[];
      /** @maxItems 10 */
      postLogoutRedirectUris?: string[];
      /**
       * @minItems 1
       * @maxItems 6
       */
      grantTypes?: CreateClientInputGrantTypesItem[];
      /** @maxItems 1 */
      responseTypes?: "code"[];
      scope?: string;
      tokenEndpointAuthMethod?: CreateClientInputTokenEndpointAuthMethod;
      /** Its public keys, for `private_key_jwt` and request objects. */
      jwks?: {
        /**
         * @minItems 1
         * @maxItems 10
         */
        keys: (CreateClientInputJwksKeysItem | CreateClientInputJwksKeysItemVariant)[];
      } | null;
      /** Where it publishes them instead. */
      jwksUri?: string | null;
      /** It is sent a logout token whenever one of its sessions ends. */
      backchannelLogoutUri?: string | null;
      /**
       * The audiences of the registered APIs that it may ask for.
       *
       * @maxItems 100
       */
      resources?: string[];
      /** @maxItems 20 */
      claimMappings?: CreateClientInputClaimMappingsItem[];
      /** @maxItems 100 */
      allowedOrigins?: string[];
      /** Whom the client lets in: `assigned` (holders of a role in its application), `vouched` (those, and users whom an administrator, a backend or an import created or vouched for) or `everyone` (also people who only signed up). */
      access?: "vouched" | "everyone" | "assigned";
      /** What the client gets as a user's `sub`: Mellon's `id`, or their `external_user_id`. Changing it also needs `user:update`. */
      subject?: "id" | "external_user_id";
      requirePkce?: boolean;
      /** Whether a confidential client that sends a `nonce` may leave PKCE out. Giving only `requirePkce` switches this off. */
      nonceReplacesPkce?: boolean;
      /** Whether its authorization requests must be pushed (RFC 9126). */
      requirePar?: boolean;
      /** Whether it gets tokens only with a DPoP proof (RFC 9449). */
      requireDpop?: boolean;
      /** For a client of the organization's own. */
      skipConsent?: boolean;
      /** The slugs of the connections that it offers, or `null` for all the organization's. */
      connections?: string[] | null;
      /** `null` for the organization's. */
      loginMethods?: CreateOrganizationInputDefaultLoginMethodsItem[] | null;
      /** The organization's id or slug. */
      organizationId?: string;
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      applicationId: string;
      clientType: "confidential" | "public";
      clientId?: string;
      secretLabel?: string;
      /** A secret that the application has already, in place of a new one. It is never shown again. */
      clientSecret?: string;
    };
    output: {
      data: {
        client: CreateClientOutputDataClient;
        secret: CreateClientOutputDataSecret | null;
      };
      warning?: string;
    };
  };
  listClients: {
    input: {
      page?: number;
      pageSize?: number;
      cursor?: string;
      limit?: number;
      /** Any part of a name or an id, in any case. */
      search?: "" | string;
      sortOrder?: "asc" | "desc";
      /** The organization's id or slug. */
      organizationId?: string;
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      applicationId?: string;
      status?: "active" | "inactive" | "revoked";
      /** A dynamic client has registered itself, or is known by the metadata document at its `clientId`. */
      registeredBy?: "administrator" | "registration" | "metadata_document";
      sortBy?: "created_at" | "client_name";
    };
    output:
      | {
          data: CreateClientOutputDataClient[];
          total: number;
          page: number;
          pageSize: number;
          totalPages: number;
        }
      | {
          data: CreateClientOutputDataClient[];
          nextCursor: string | null;
          previousCursor: string | null;
          hasMore: boolean;
        };
  };
  getClient: {
    input: {
      /** The client's `id` or `clientId`. */
      id: string;
    };
    output: {
      data: CreateClientOutputDataClient;
    };
  };
  updateClient: {
    input: {
      /** The client's `id` or `clientId`. */
      id: string;
      /** The ETag that was read. A stale one is a 409. */
      "if-match"?: string;
      clientName?: string;
      applicationType?: "web" | "native" | "spa";
      /** @maxItems 10 */
      redirectUris?: string[];
      /** @maxItems 10 */
      postLogoutRedirectUris?: string[];
      /**
       * @minItems 1
       * @maxItems 6
       */
      grantTypes?: CreateClientInputGrantTypesItem[];
      /** @maxItems 1 */
      responseTypes?: "code"[];
      scope?: string;
      tokenEndpointAuthMethod?: CreateClientInputTokenEndpointAuthMethod;
      /** Its public keys, for `private_key_jwt` and request objects. */
      jwks?: {
        /**
         * @minItems 1
         * @maxItems 10
         */
        keys: (CreateClientInputJwksKeysItem | CreateClientInputJwksKeysItemVariant)[];
      } | null;
      /** Where it publishes them instead. */
      jwksUri?: string | null;
      /** It is sent a logout token whenever one of its sessions ends. */
      backchannelLogoutUri?: string | null;
      /**
       * The audiences of the registered APIs that it may ask for.
       *
       * @maxItems 100
       */
      resources?: string[];
      /** @maxItems 20 */
      claimMappings?: CreateClientInputClaimMappingsItem[];
      /** @maxItems 100 */
      allowedOrigins?: string[];
      /** Whom the client lets in: `assigned` (holders of a role in its application), `vouched` (those, and users whom an administrator, a backend or an import created or vouched for) or `everyone` (also people who only signed up). */
      access?: "vouched" | "everyone" | "assigned";
      /** What the client gets as a user's `sub`: Mellon's `id`, or their `external_user_id`. Changing it also needs `user:update`. */
      subject?: "id" | "external_user_id";
      requirePkce?: boolean;
      /** Whether a confidential client that sends a `nonce` may leave PKCE out. Giving only `requirePkce` switches this off. */
      nonceReplacesPkce?: boolean;
      /** Whether its authorization requests must be pushed (RFC 9126). */
      requirePar?: boolean;
      /** Whether it gets tokens only with a DPoP proof (RFC 9449). */
      requireDpop?: boolean;
      /** For a client of the organization's own. */
      skipConsent?: boolean;
      /** The slugs of the connections that it offers, or `null` for all the organization's. */
      connections?: string[] | null;
      /** `null` for the organization's. */
      loginMethods?: CreateOrganizationInputDefaultLoginMethodsItem[] | null;
      saml?: {
        /** The service provider's own name, and the audience of its assertions. */
        entityId?: string;
        /**
         * The only places that a response is posted to. The first is the default.
         *
         * @minItems 1
         * @maxItems 50
         */
        acsEndpoints?: {
          url: string;
          /** By which a request may name it. */
          index?: number;
        }[];
        /**
         * In PEM. Its requests are verified with these.
         *
         * @maxItems 10
         */
        certificates?: string[];
        requireSignedRequests?: boolean;
        nameIdFormat?: CreateClientOutputDataClientSamlNameIdFormat;
        /** With `null` it is the verified address for `emailAddress`, and otherwise a random value. */
        nameIdFrom?: string | null;
        /** @maxItems 30 */
        attributes?: CreateClientOutputDataClientSamlAttributesItem[];
        /** What Mellon signs. */
        sign?: "both" | "assertion" | "response";
        /** Whether its link at Mellon signs people in without a request. */
        idpInitiated?: boolean;
        /** What that link sends as `RelayState`. */
        relayState?: string | null;
      };
    };
    output: {
      data: CreateClientOutputDataClient;
    };
  };
  switchClient_activate: {
    input: {
      /** The client's `id` or `clientId`. */
      id: string;
    };
    output: object;
  };
  switchClient_deactivate: {
    input: {
      /** The client's `id` or `clientId`. */
      id: string;
    };
    output: object;
  };
  revokeClient: {
    input: {
      /** The client's `id` or `clientId`. */
      id: string;
    };
    output: object;
  };
  listClientSecrets: {
    input: {
      /** The client's `id` or `clientId`. */
      id: string;
    };
    output: {
      data: ListSecretKeysOutputDataItem[];
    };
  };
  issueClientSecret: {
    input: {
      /** The client's `id` or `clientId`. */
      id: string;
      label?: string;
      expiresAt?: string;
      /** A secret that the application has already, in place of a new one. It is never shown again. */
      clientSecret?: string;
    };
    output: {
      data: CreateClientOutputDataSecret;
    };
  };
  revokeClientSecret: {
    input: {
      /** The client's `id` or `clientId`. */
      id: string;
      secretId: string;
    };
    output: object;
  };
  readSamlClientMetadata: {
    input: {
      metadataXml: string;
    };
    output: {
      data: {
        /** The service provider's own name, and the audience of its assertions. */
        entityId: string;
        /**
         * The only places that a response is posted to. The first is the default.
         *
         * @minItems 1
         * @maxItems 50
         */
        acsEndpoints: {
          url: string;
          /** By which a request may name it. */
          index?: number;
        }[];
        /**
         * In PEM. Its requests are verified with these.
         *
         * @maxItems 10
         */
        certificates: string[];
        requireSignedRequests: boolean;
        nameIdFormat?: CreateClientOutputDataClientSamlNameIdFormat;
      };
    };
  };
  createSamlClient: {
    input: {
      clientName: string;
      /** Whom the client lets in: `assigned` (holders of a role in its application), `vouched` (those, and users whom an administrator, a backend or an import created or vouched for) or `everyone` (also people who only signed up). */
      access?: "vouched" | "everyone" | "assigned";
      /** The slugs of the connections that it offers, or `null` for all the organization's. */
      connections?: string[] | null;
      /** `null` for the organization's. */
      loginMethods?: CreateOrganizationInputDefaultLoginMethodsItem[] | null;
      /** The organization's id or slug. */
      organizationId?: string;
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      applicationId: string;
      clientId?: string;
      saml: {
        /** The service provider's own name, and the audience of its assertions. */
        entityId: string;
        /**
         * The only places that a response is posted to. The first is the default.
         *
         * @minItems 1
         * @maxItems 50
         */
        acsEndpoints: {
          url: string;
          /** By which a request may name it. */
          index?: number;
        }[];
        /**
         * In PEM. Its requests are verified with these.
         *
         * @maxItems 10
         */
        certificates?: string[];
        requireSignedRequests?: boolean;
        nameIdFormat?: CreateClientOutputDataClientSamlNameIdFormat;
        /** With `null` it is the verified address for `emailAddress`, and otherwise a random value. */
        nameIdFrom?: string | null;
        /** @maxItems 30 */
        attributes?: CreateClientOutputDataClientSamlAttributesItem[];
        /** What Mellon signs. */
        sign?: "both" | "assertion" | "response";
        /** Whether its link at Mellon signs people in without a request. */
        idpInitiated?: boolean;
        /** What that link sends as `RelayState`. */
        relayState?: string | null;
      };
    };
    output: {
      data: CreateClientOutputDataClient;
    };
  };
  getSamlProvider: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
    };
    output: {
      data: GetSamlProviderOutputData;
    };
  };
  publishSamlKey: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
    };
    output: {
      data: GetSamlProviderOutputData;
    };
  };
  activateSamlKey: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      keyId: string;
    };
    output: {
      data: GetSamlProviderOutputData;
    };
  };
  withdrawSamlKey: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      keyId: string;
    };
    output: {
      data: GetSamlProviderOutputData;
    };
  };
  listLogouts: {
    input: {
      /** The client's `id` or `clientId`. */
      id: string;
      status?: "pending" | "delivered" | "failed";
      limit?: number;
      /** The cursor that the page before gave. */
      cursor?: string;
    };
    output: {
      data: {
        id: string;
        eventId: string;
        eventType: string;
        status: "pending" | "delivered" | "failed";
        attempts: {
          at: string;
          /** Such as `HTTP 500`, or why there was no reply. */
          outcome: string;
          /** Its first 512 bytes. */
          reply?: string;
        }[];
        nextAttemptAt: string | null;
        createdAt: string;
        /** The logout token's `sub`, unless the client's `subject` is `external_user_id`. */
        userId: string;
        /** Its `sid`. */
        sessionId: string;
      }[];
      nextCursor: string | null;
      hasMore: boolean;
    };
  };
  testLogout: {
    input: {
      /** The client's `id` or `clientId`. */
      id: string;
    };
    output: {
      data: {
        logoutId: string;
      };
    };
  };
  resendLogout: {
    input: {
      /** The client's `id` or `clientId`. */
      id: string;
      logoutId: string;
    };
    output: object;
  };
  replayLogouts: {
    input: {
      /** The client's `id` or `clientId`. */
      id: string;
      since: string;
    };
    output: {
      data: {
        replayed: number;
      };
    };
  };
  createOrganizationUser: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      givenName?: string | null;
      familyName?: string | null;
      middleName?: string | null;
      nickname?: string | null;
      preferredUsername?: string | null;
      profileUrl?: string | null;
      pictureUrl?: string | null;
      websiteUrl?: string | null;
      gender?: string | null;
      birthdate?: string | null;
      zoneinfo?: string | null;
      locale?: string | null;
      phoneNumber?: string | null;
      /** Mellon sends no texts, so this is your word. A new number loses it. */
      phoneNumberVerified?: boolean | null;
      addressStreet?: string | null;
      addressLocality?: string | null;
      addressRegion?: string | null;
      addressPostalCode?: string | null;
      addressCountry?: string | null;
      email?: string | null;
      /** A new address is unverified by default. */
      emailVerified?: boolean;
      /** Your own id for the user, unique in the organization. */
      externalUserId?: string;
      /** 8 to 128 characters, and not a common one. */
      password?: string;
    };
    output: {
      data: ListAdministratorsOutputDataItem;
    };
  };
  listOrganizationUsers: {
    input: {
      page?: number;
      pageSize?: number;
      cursor?: string;
      limit?: number;
      /** Any part of a name or an id, in any case. */
      search?: "" | string;
      sortOrder?: "asc" | "desc";
      /** The organization's id or slug. */
      orgId: string;
      status?: ListAdministratorsOutputDataItemStatus;
      sortBy?: "created_at" | "email" | "external_user_id";
    };
    output: ListAdministratorsOutput | ListAdministratorsOutputVariant;
  };
  getOrganizationUser: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The user's id, external id or address. */
      userId: string;
    };
    output: {
      data: ListAdministratorsOutputDataItem;
    };
  };
  updateOrganizationUser: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The user's id, external id or address. */
      userId: string;
      /** The ETag that was read. A stale one is a 409. */
      "if-match"?: string;
      givenName?: string | null;
      familyName?: string | null;
      middleName?: string | null;
      nickname?: string | null;
      preferredUsername?: string | null;
      profileUrl?: string | null;
      pictureUrl?: string | null;
      websiteUrl?: string | null;
      gender?: string | null;
      birthdate?: string | null;
      zoneinfo?: string | null;
      locale?: string | null;
      phoneNumber?: string | null;
      /** Mellon sends no texts, so this is your word. A new number loses it. */
      phoneNumberVerified?: boolean | null;
      addressStreet?: string | null;
      addressLocality?: string | null;
      addressRegion?: string | null;
      addressPostalCode?: string | null;
      addressCountry?: string | null;
      email?: string | null;
      /** A new address is unverified by default. */
      emailVerified?: boolean;
      /** Whether an administrator, a backend or an import knows who the user is. Somebody who only signed up is not vouched for. */
      vouched?: boolean;
    };
    output: {
      data: ListAdministratorsOutputDataItem;
    };
  };
  verifyUserEmail: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The user's id, external id or address. */
      userId: string;
    };
    output: object;
  };
  changeUserStatus_deactivate: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The user's id, external id or address. */
      userId: string;
      /** Kept in the audit trail. */
      reason?: string;
    };
    output: object;
  };
  changeUserStatus_reactivate: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The user's id, external id or address. */
      userId: string;
      /** Kept in the audit trail. */
      reason?: string;
    };
    output: object;
  };
  changeUserStatus_activate: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The user's id, external id or address. */
      userId: string;
      /** Kept in the audit trail. */
      reason?: string;
    };
    output: object;
  };
  changeUserStatus_suspend: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The user's id, external id or address. */
      userId: string;
      /** Kept in the audit trail. */
      reason?: string;
    };
    output: object;
  };
  changeUserStatus_unsuspend: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The user's id, external id or address. */
      userId: string;
      /** Kept in the audit trail. */
      reason?: string;
    };
    output: object;
  };
  changeUserStatus_lock: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The user's id, external id or address. */
      userId: string;
      /** Kept in the audit trail. */
      reason?: string;
    };
    output: object;
  };
  changeUserStatus_unlock: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The user's id, external id or address. */
      userId: string;
      /** Kept in the audit trail. */
      reason?: string;
    };
    output: object;
  };
  exportUser: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The user's id, external id or address. */
      userId: string;
    };
    output: {
      data: {
        exportedAt: string;
        user: ListAdministratorsOutputDataItem;
        formerIds: string[];
        passkeys: {
          [k: string]: unknown;
        }[];
        roles: {
          [k: string]: unknown;
        }[];
        claims: {
          [k: string]: unknown;
        }[];
        sessions: {
          [k: string]: unknown;
        }[];
        consents: {
          [k: string]: unknown;
        }[];
        samlNameIds: {
          [k: string]: unknown;
        }[];
        hookCalls: {
          [k: string]: unknown;
        }[];
        companies: {
          [k: string]: unknown;
        }[];
        groups: {
          [k: string]: unknown;
        }[];
        directories: {
          [k: string]: unknown;
        }[];
        directoryRequests: {
          [k: string]: unknown;
        }[];
        /** Accounts at upstream providers. */
        identities: {
          [k: string]: unknown;
        }[];
        /** What clients have lately asked the user to approve. */
        approvals: {
          [k: string]: unknown;
        }[];
        /** Those that the user has lately asked for, or has left and can go back to. */
        addresses: {
          [k: string]: unknown;
        }[];
        auditLog: {
          [k: string]: unknown;
        }[];
        /** The lists that hold only their newest 10,000 items. Their own routes page through the rest. */
        truncated: ("sessions" | "auditLog")[];
      };
    };
  };
  purgeUser: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The user's id, external id or address. */
      userId: string;
      "x-confirm-purge"?: boolean | string;
      confirmPurge?: boolean;
    };
    output: {
      data: {
        userId: string;
        purgedAt: string;
      };
    };
  };
  listPasskeysOfUser: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The user's id, external id or address. */
      userId: string;
    };
    output: {
      data: ListPasskeysOfUserOutputDataItem[];
    };
  };
  renamePasskeyOfUser: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The user's id, external id or address. */
      userId: string;
      /** Its id or credential id. */
      passkeyId: string;
      name: string;
    };
    output: {
      data: ListPasskeysOfUserOutputDataItem;
    };
  };
  revokePasskeyOfUser: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The user's id, external id or address. */
      userId: string;
      /** Its id or credential id. */
      passkeyId: string;
      /** Revoke it even if it is the user's last way in. That takes `user:recover`. */
      force?: boolean | string;
    };
    output: object;
  };
  issueUserLink_enrollment: {
    input: IssueUserLinkEnrollmentInput;
    output: {
      data: {
        enrollmentId: string;
        /** A secret: whoever has it can add a passkey. */
        url: string;
        expiresAt: string;
      };
    };
  };
  issueUserLink_recovery: {
    input: IssueUserLinkEnrollmentInput;
    output: {
      data: {
        enrollmentId: string;
        /** A secret: whoever has it can add a passkey. */
        url: string;
        expiresAt: string;
      };
    };
  };
  mailRecoveryCode: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The user's id, external id or address. */
      userId: string;
      /** Needed if the organization has several. */
      applicationId?: string;
      /** It may have accents. It is stored in lower case and NFC, with its domain in punycode. */
      email?: string;
    };
    output: {
      data: {
        expiresAt: string;
      };
    };
  };
  listUserRoles: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The user's id, external id or address. */
      userId: string;
    };
    output: {
      data: ListRolesWithPermissionOutputDataItem[];
    };
  };
  assignRoles: {
    input: AssignRolesInput;
    output: object;
  };
  removeRoles: {
    input: AssignRolesInput;
    output: object;
  };
  listUserPermissions: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The user's id, external id or address. */
      userId: string;
    };
    output: {
      data: CreatePermissionOutputData[];
    };
  };
  listRoleHolders: {
    input: {
      page?: number;
      pageSize?: number;
      cursor?: string;
      limit?: number;
      /** Any part of a name or an id, in any case. */
      search?: "" | string;
      sortOrder?: "asc" | "desc";
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      /** Its id or slug. */
      roleId: string;
      /** Not needed: an application has one organization. */
      orgId?: string;
    };
    output: ListAdministratorsOutput | ListAdministratorsOutputVariant;
  };
  listUserClaims: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      /** The user's id, external id or address. */
      userId: string;
    };
    output: {
      data: ListUserClaimsOutputDataItem[];
    };
  };
  getUserClaim: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      /** Its id or name. */
      claimId: string;
      /** The user's id, external id or address. */
      userId: string;
    };
    output: {
      data: ListUserClaimsOutputDataItem;
    };
  };
  setUserClaim: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      /** Its id or name. */
      claimId: string;
      /** The user's id, external id or address. */
      userId: string;
      value: unknown;
    };
    output: {
      data: ListUserClaimsOutputDataItem;
    };
  };
  removeUserClaim: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      /** Its id or name. */
      claimId: string;
      /** The user's id, external id or address. */
      userId: string;
    };
    output: object;
  };
  describeAdminLogin: {
    input: {
      /** The organization's id or slug. */
      org?: string;
    };
    output: {
      issuer: string;
      orgSlug: string;
      clientId: string;
    };
  };
  inviteUser: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** It may have accents. It is stored in lower case and NFC, with its domain in punycode. */
      email: string;
      /** Becomes the given name of a new user. */
      displayName?: string;
      personalMessage?: string;
      /** Where the reader goes after accepting. Its origin must be one of the application's, or that of a redirect URI of one of its clients. */
      returnUrl?: string;
      locale?: string;
      /** The one whose RP ID a passkey gets. By default, the first that works on the hosted pages. */
      applicationId?: string;
      /** @maxItems 50 */
      roles?: {
        /** The application's id or slug, or `organization:slug` where several have that slug. */
        applicationId: string;
        roleId: string;
      }[];
      /** @maxItems 50 */
      claims?: {
        /** The application's id or slug, or `organization:slug` where several have that slug. */
        applicationId: string;
        claimDefinitionId: string;
        value: unknown;
      }[];
    };
    output: {
      data: {
        userId: string;
        email: string;
        created: boolean;
        /** The user has a passkey, a password or a second factor, so their link only leads to sign in. */
        canSignIn: boolean;
        invitationSent: true;
        expiresAt: string;
      };
    };
  };
  previewInvitation: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** It may have accents. It is stored in lower case and NFC, with its domain in punycode. */
      email?: string;
      /** Becomes the given name of a new user. */
      displayName?: string;
      personalMessage?: string;
      /** Where the reader goes after accepting. Its origin must be one of the application's, or that of a redirect URI of one of its clients. */
      returnUrl?: string;
      locale?: string;
      /** The one whose RP ID a passkey gets. By default, the first that works on the hosted pages. */
      applicationId?: string;
      /** @maxItems 50 */
      roles?: {
        /** The application's id or slug, or `organization:slug` where several have that slug. */
        applicationId: string;
        roleId: string;
      }[];
      /** @maxItems 50 */
      claims?: {
        /** The application's id or slug, or `organization:slug` where several have that slug. */
        applicationId: string;
        claimDefinitionId: string;
        value: unknown;
      }[];
    };
    output: {
      data: {
        subject: string;
        text: string;
        html: string;
      };
    };
  };
  setUserPassword: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The user's id, external id or address. */
      userId: string;
      /** 8 to 128 characters, and not a common one. */
      password: string;
    };
    output: object;
  };
  removeUserPassword: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The user's id, external id or address. */
      userId: string;
      /** Remove it even if it is the user's last way in. That takes `user:recover`. */
      force?: boolean | string;
    };
    output: object;
  };
  getUserFactor: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The user's id, external id or address. */
      userId: string;
    };
    output: {
      data: {
        enabled: boolean;
        method: "totp" | "email" | null;
        totpConfigured: boolean;
        recoveryCodesRemaining: number;
        /** After too many wrong passwords or codes. `unlock` lifts it, and passkeys work meanwhile. */
        lockedOutUntil: string | null;
      };
    };
  };
  removeUserFactor_disable: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The user's id, external id or address. */
      userId: string;
    };
    output: object;
  };
  removeUserFactor_reset: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The user's id, external id or address. */
      userId: string;
    };
    output: object;
  };
  renewRecoveryCodes: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The user's id, external id or address. */
      userId: string;
    };
    output: {
      data: {
        recoveryCodes: string[];
      };
    };
  };
  getTwoFactorPolicy: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
    };
    output: {
      data: {
        twoFactorPolicy: CreateOrganizationInputTwoFactorPolicy;
      };
    };
  };
  setTwoFactorPolicy: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      twoFactorPolicy: CreateOrganizationInputTwoFactorPolicy;
    };
    output: {
      data: {
        twoFactorPolicy: CreateOrganizationInputTwoFactorPolicy;
      };
    };
  };
  summarizeTwoFactor: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
    };
    output: {
      data: {
        twoFactorPolicy: CreateOrganizationInputTwoFactorPolicy;
        totalUsers: number;
        enabledCount: number;
        disabledCount: number;
        totpCount: number;
        emailCount: number;
      };
    };
  };
  createCompany: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      name: string;
      /** Shown on the login page, with the name. */
      logoUrl?: string | null;
      /** It holds for sessions in the company, beside the organization's. */
      twoFactorPolicy?: CreateOrganizationInputTwoFactorPolicy;
      /** Only a sign-in through one of the company's connections opens a session in it. */
      ssoOnly?: boolean;
      /** Whoever has a verified address in a proved domain joins when they sign in. */
      autoJoin?: boolean;
      /** Its members count as vouched for. It is off for a company that somebody created whom nobody has vouched for. */
      vouches?: boolean;
      /**
       * What somebody gets who joins by their domain or through a connection.
       *
       * @maxItems 100
       */
      joinRoleIds?: string[];
      slug?: string;
    };
    output: {
      data: CreateCompanyOutputData;
    };
  };
  listCompanies: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      page?: number;
      pageSize?: number;
      cursor?: string;
      limit?: number;
      /** Any part of a name or an id, in any case. */
      search?: "" | string;
      sortOrder?: "asc" | "desc";
    };
    output:
      | {
          data: CreateCompanyOutputData[];
          total: number;
          page: number;
          pageSize: number;
          totalPages: number;
        }
      | {
          data: CreateCompanyOutputData[];
          nextCursor: string | null;
          previousCursor: string | null;
          hasMore: boolean;
        };
  };
  getCompany: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The company's id or slug. */
      companyId: string;
    };
    output: {
      data: CreateCompanyOutputData;
    };
  };
  updateCompany: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The company's id or slug. */
      companyId: string;
      /** The ETag that was read. A stale one is a 409. */
      "if-match"?: string;
      name?: string;
      /** Shown on the login page, with the name. */
      logoUrl?: string | null;
      /** It holds for sessions in the company, beside the organization's. */
      twoFactorPolicy?: CreateOrganizationInputTwoFactorPolicy;
      /** Only a sign-in through one of the company's connections opens a session in it. */
      ssoOnly?: boolean;
      /** Whoever has a verified address in a proved domain joins when they sign in. */
      autoJoin?: boolean;
      /** Its members count as vouched for. It is off for a company that somebody created whom nobody has vouched for. */
      vouches?: boolean;
      /**
       * What somebody gets who joins by their domain or through a connection.
       *
       * @maxItems 100
       */
      joinRoleIds?: string[];
    };
    output: {
      data: CreateCompanyOutputData;
    };
  };
  deleteCompany: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The company's id or slug. */
      companyId: string;
    };
    output: object;
  };
  addCompanyDomain: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The company's id or slug. */
      companyId: string;
      /** The domain that passkeys are bound to. It is fixed once the application has passkeys. */
      domain: string;
    };
    output: {
      data: CreateCompanyOutputData;
    };
  };
  verifyCompanyDomain: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The company's id or slug. */
      companyId: string;
      /** The domain that passkeys are bound to. It is fixed once the application has passkeys. */
      domain: string;
    };
    output: {
      data: CreateCompanyOutputData;
    };
  };
  removeCompanyDomain: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The company's id or slug. */
      companyId: string;
      /** The domain that passkeys are bound to. It is fixed once the application has passkeys. */
      domain: string;
    };
    output: {
      data: CreateCompanyOutputData;
    };
  };
  listMembers: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The company's id or slug. */
      companyId: string;
      page?: number;
      pageSize?: number;
      cursor?: string;
      limit?: number;
      /** Any part of a name or an id, in any case. */
      search?: "" | string;
      sortOrder?: "asc" | "desc";
    };
    output: ListMembersOutput | ListMembersOutputVariant;
  };
  getMember: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The company's id or slug. */
      companyId: string;
      /** The user's id, external id or address. */
      userId: string;
    };
    output: {
      data: ListMembersOutputDataItem;
    };
  };
  putMember: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The company's id or slug. */
      companyId: string;
      /** The user's id, external id or address. */
      userId: string;
      /**
       * Ids, or slugs where only one application has a role of that name.
       *
       * @maxItems 100
       */
      roleIds?: string[];
      /** They manage the company's members. */
      admin?: boolean;
    };
    output: {
      data: ListMembersOutputDataItem;
    };
  };
  removeMember: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The company's id or slug. */
      companyId: string;
      /** The user's id, external id or address. */
      userId: string;
    };
    output: object;
  };
  listUserCompanies: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The user's id, external id or address. */
      userId: string;
      page?: number;
      pageSize?: number;
      cursor?: string;
      limit?: number;
      /** Any part of a name or an id, in any case. */
      search?: "" | string;
      sortOrder?: "asc" | "desc";
    };
    output: ListMembersOutput | ListMembersOutputVariant;
  };
  inviteToCompany: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The company's id or slug. */
      companyId: string;
      /** It may have accents. It is stored in lower case and NFC, with its domain in punycode. */
      email: string;
      /**
       * Ids, or slugs where only one application has a role of that name.
       *
       * @maxItems 100
       */
      roleIds?: string[];
      /** They manage the company's members. */
      admin?: boolean;
      /** The application that the mail names. */
      applicationId?: string;
      /** Where the link leads in the end, under one of that application's origins. */
      returnUrl?: string;
    };
    output: {
      data: InviteToCompanyOutputData;
    };
  };
  listCompanyInvitations: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The company's id or slug. */
      companyId: string;
    };
    output: {
      data: InviteToCompanyOutputData[];
    };
  };
  resendCompanyInvitation: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The company's id or slug. */
      companyId: string;
      invitationId: string;
    };
    output: {
      data: InviteToCompanyOutputData;
    };
  };
  revokeCompanyInvitation: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The company's id or slug. */
      companyId: string;
      invitationId: string;
    };
    output: object;
  };
  createGroup: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      name: string;
      /**
       * Ids, or slugs where only one application has a role of that name.
       *
       * @maxItems 100
       */
      roleIds?: string[];
      slug?: string;
      /** The company's id or slug. */
      company?: string;
    };
    output: {
      data: CreateGroupOutputData;
    };
  };
  listGroups: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The company's id or slug. */
      company?: string;
      page?: number;
      pageSize?: number;
      cursor?: string;
      limit?: number;
      /** Any part of a name or an id, in any case. */
      search?: "" | string;
      sortOrder?: "asc" | "desc";
    };
    output:
      | {
          data: CreateGroupOutputData[];
          total: number;
          page: number;
          pageSize: number;
          totalPages: number;
        }
      | {
          data: CreateGroupOutputData[];
          nextCursor: string | null;
          previousCursor: string | null;
          hasMore: boolean;
        };
  };
  getGroup: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** Its id or slug, or `company:slug` for a company's. */
      groupId: string;
    };
    output: {
      data: CreateGroupOutputData;
    };
  };
  updateGroup: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** Its id or slug, or `company:slug` for a company's. */
      groupId: string;
      name?: string;
      /**
       * Ids, or slugs where only one application has a role of that name.
       *
       * @maxItems 100
       */
      roleIds?: string[];
    };
    output: {
      data: CreateGroupOutputData;
    };
  };
  deleteGroup: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** Its id or slug, or `company:slug` for a company's. */
      groupId: string;
    };
    output: object;
  };
  listGroupMembers: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** Its id or slug, or `company:slug` for a company's. */
      groupId: string;
      page?: number;
      pageSize?: number;
      cursor?: string;
      limit?: number;
      /** Any part of a name or an id, in any case. */
      search?: "" | string;
      sortOrder?: "asc" | "desc";
    };
    output: ListAdministratorsOutput | ListAdministratorsOutputVariant;
  };
  addGroupMember: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** Its id or slug, or `company:slug` for a company's. */
      groupId: string;
      /** The user's id, external id or address. */
      userId: string;
    };
    output: object;
  };
  removeGroupMember: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** Its id or slug, or `company:slug` for a company's. */
      groupId: string;
      /** The user's id, external id or address. */
      userId: string;
    };
    output: object;
  };
  listUserGroups: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The user's id, external id or address. */
      userId: string;
      /** The company's id or slug. */
      company?: string;
    };
    output: {
      data: CreateGroupOutputData[];
    };
  };
  createDirectory: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      name: string;
      /** The company's id or slug. */
      company?: string;
    };
    output: {
      data: CreateDirectoryOutputData;
    };
  };
  listDirectories: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The company's id or slug. */
      company?: string;
    };
    output: {
      data: {
        id: string;
        organizationId: string;
        companyId: string | null;
        name: string;
        /** SCIM's base URL. Give it to the provider, with the token. */
        url: string;
        createdAt: string;
        updatedAt: string;
      }[];
    };
  };
  getDirectory: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      directoryId: string;
    };
    output: {
      data: {
        id: string;
        organizationId: string;
        companyId: string | null;
        name: string;
        /** SCIM's base URL. Give it to the provider, with the token. */
        url: string;
        createdAt: string;
        updatedAt: string;
        users: number;
        groups: number;
      };
    };
  };
  deleteDirectory: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      directoryId: string;
    };
    output: object;
  };
  rotateDirectoryToken: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      directoryId: string;
    };
    output: {
      data: CreateDirectoryOutputData;
    };
  };
  listDirectoryRequests: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      directoryId: string;
      /** Only those that were refused. */
      refused?: boolean | string;
    };
    output: {
      data: {
        id: string;
        method: string;
        path: string;
        status: number;
        /** The `userName` or `displayName` in a request that was refused. */
        subject: string | null;
        /** Why it was refused. */
        detail: string | null;
        createdAt: string;
      }[];
    };
  };
  createSetupLink: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The company's id or slug. */
      companyId: string;
      /** How long it lasts. */
      days?: number;
      /** The connection that it creates or changes. By default that is the company's only one, or a new one. */
      connection?: string;
    };
    output: {
      data: {
        id: string;
        companyId: string;
        /** The slug of the connection that it creates or changes. */
        connection: string;
        status: "open" | "expired" | "revoked";
        expiresAt: string;
        createdAt: string;
        /** It is shown only here. */
        url: string;
      };
    };
  };
  listSetupLinks: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The company's id or slug. */
      companyId: string;
    };
    output: {
      data: {
        id: string;
        companyId: string;
        /** The slug of the connection that it creates or changes. */
        connection: string;
        status: "open" | "expired" | "revoked";
        expiresAt: string;
        createdAt: string;
      }[];
    };
  };
  revokeSetupLink: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The company's id or slug. */
      companyId: string;
      linkId: string;
    };
    output: object;
  };
  importOrganizationUsers: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /**
       * @minItems 1
       * @maxItems 500
       *
       * Items: A user, with any of external_user_id, former_ids, user_type, email, email_verified, blocked, self_registered, vouched, status, given_name, family_name, middle_name, nickname, preferred_username, profile_url, picture_url, website_url, gender, birthdate, zoneinfo, locale, phone_number, phone_number_verified, address_street, address_locality, address_region, address_postal_code, address_country, roles, claims, applications, metadata, user_metadata, groups, companies, identities, password_hash, totp, second_factor, recovery_code_hashes, passkeys.
       */
      users: unknown[];
      /** `update` also changes users who exist, but never their passkeys. */
      mode?: "create" | "update";
      dryRun?: boolean;
      /** The rows only add to users who exist, as those of a file of passwords or factors do. It creates nobody. */
      supplement?: boolean;
      /** What becomes of a row with another user's address: `omit` takes it without the address. */
      sharedEmail?: "reject" | "omit";
      /** Whose `roles` and `claims` the rows name, if the organization has several. */
      applicationId?: string;
    };
    output: {
      data: {
        results: {
          index: number;
          status: "created" | "updated" | "unchanged" | "failed";
          external_user_id?: string;
          user_id?: string;
          /** What the row says otherwise than the user has it. */
          not_applied?: string[];
          /** A passkey, a password or a verified address. */
          has_way_in?: boolean;
          /** What has no place here, such as `metadata.plan` or `identities.twitter`. */
          not_imported?: string[];
          /** By the organization's present settings. */
          cannot_sign_in?:
            | "not_active"
            | "password_without_address"
            | "factor_without_mailbox"
            | "factor_without_first"
            | "passkey_elsewhere"
            | "provider_missing"
            | "method_off"
            | "no_way_in";
          error?: {
            code: string;
            field?: string;
            message: string;
          };
        }[];
        summary: {
          total: number;
          created: number;
          updated: number;
          unchanged: number;
          failed: number;
          not_applied: number;
          /** Active users among them who need an enrollment link. */
          without_way_in: number;
        };
      };
    };
  };
  exportOrganizationUsers: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      passwordHashes?: boolean | string;
    };
    output: object;
  };
  listExportOmissions: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      passwordHashes?: boolean | string;
    };
    output: {
      data: string[];
    };
  };
  getOrganizationProgress: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** Counts only passkeys that work there. */
      applicationId?: string;
    };
    output: {
      data: {
        activeUsers: number;
        withPasskey: number;
        /** Of active users with a passkey, from 0 to 1. */
        share: number;
        withoutWayIn: number;
      };
    };
  };
  listSessions: {
    input: {
      page?: number;
      pageSize?: number;
      cursor?: string;
      limit?: number;
      sortOrder?: "asc" | "desc";
      /** The organization's id or slug. */
      organizationId?: string;
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      applicationId?: string;
      /** The user's id, external id or address. */
      userId?: string;
      clientId?: string;
      activeOnly?: boolean | string;
    };
    output:
      | {
          data: ListSessionsOutputDataItem[];
          total: number;
          page: number;
          pageSize: number;
          totalPages: number;
        }
      | {
          data: ListSessionsOutputDataItem[];
          nextCursor: string | null;
          previousCursor: string | null;
          hasMore: boolean;
        };
  };
  getSession: {
    input: {
      sessionId: string;
    };
    output: {
      data: ListSessionsOutputDataItem;
    };
  };
  endSession: {
    input: {
      sessionId: string;
    };
    output: object;
  };
  endUserSessions: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The user's id, external id or address. */
      userId: string;
    };
    output: {
      /** How many were open, counted up to 100,000. */
      revoked: number;
    };
  };
  endApplicationSessions: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
    };
    output: {
      /** How many were open, counted up to 100,000. */
      revoked: number;
    };
  };
  endOrganizationSessions: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
    };
    output: {
      /** How many were open, counted up to 100,000. */
      revoked: number;
    };
  };
  endAllSessions: {
    input: {
      [k: string]: never;
    };
    output: {
      /** How many were open, counted up to 100,000. */
      revoked: number;
    };
  };
  impersonateUser: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The user's id, external id or address. */
      userId: string;
      /** The client's `id` or `clientId`. */
      clientId: string;
      /** Kept in the audit trail, and on the user's timeline. */
      reason: string;
    };
    output: {
      data: {
        /** A secret, which is shown only here. */
        subjectToken: string;
        subjectTokenType: "urn:mellon:token-type:impersonation";
        /** Until when it can be exchanged. */
        expiresAt: string;
        clientId: string;
        /** The session that the exchange will open. */
        sessionId: string;
      };
    };
  };
  createEndpoint: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      url: string;
      /**
       * Every event when left out.
       *
       * @minItems 1
       * @maxItems 100
       */
      events?: CreateEndpointInputEventsItem[];
    };
    output: {
      data: {
        id: string;
        url: string;
        events: string[] | null;
        status: "active" | "paused" | "disabled";
        disabledReason: string | null;
        createdAt: string;
        secret: string;
      };
    };
  };
  listEndpoints: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
    };
    output: {
      data: ListEndpointsOutputDataItem[];
    };
  };
  updateEndpoint: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      endpointId: string;
      url?: string;
      /** `null` for every event. */
      events?: CreateEndpointInputEventsItem[] | null;
      status?: "active" | "paused";
    };
    output: {
      data: ListEndpointsOutputDataItem;
    };
  };
  deleteEndpoint: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      endpointId: string;
    };
    output: object;
  };
  rotateEndpointSecret: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      endpointId: string;
      overlapSeconds?: number;
    };
    output: {
      data: {
        secret: string;
        previousSecretExpiresAt: string;
      };
    };
  };
  testEndpoint: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      endpointId: string;
    };
    output: {
      data: {
        deliveryId: string;
      };
    };
  };
  listDeliveries: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      endpointId: string;
      status?: "pending" | "delivered" | "failed";
      limit?: number;
      /** The cursor that the page before gave. */
      cursor?: string;
    };
    output: {
      data: {
        id: string;
        eventId: string;
        eventType: string;
        status: "pending" | "delivered" | "failed";
        attempts: {
          at: string;
          /** Such as `HTTP 500`, or why there was no reply. */
          outcome: string;
          /** Its first 512 bytes. */
          reply?: string;
        }[];
        nextAttemptAt: string | null;
        createdAt: string;
      }[];
      nextCursor: string | null;
      hasMore: boolean;
    };
  };
  resendDelivery: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      endpointId: string;
      deliveryId: string;
    };
    output: object;
  };
  replayDeliveries: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      endpointId: string;
      since: string;
    };
    output: {
      data: {
        replayed: number;
      };
    };
  };
  listAudit: {
    input: {
      limit?: number;
      /** The cursor that the page before gave. */
      after?: string;
      /** A type, or the start of one, such as `auth.`. */
      event?: string;
      /** The organization's id or slug. */
      org?: string;
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      app?: string;
      /** The user's id, external id or address. */
      user?: string;
      actor?: string;
      target?: string;
      /** A company's id. */
      company?: string;
      requestId?: string;
      since?: string;
      until?: string;
    };
    output: {
      data: ListAuditOutputDataItem[];
      nextCursor: string | null;
      hasMore: boolean;
      /** Counted up to 100,000. */
      total: number;
    };
  };
  cleanUpAudit: {
    input: {
      retentionDays?: number;
      dryRun?: boolean;
    };
    output: {
      data: {
        retentionDays: number;
        dryRun: boolean;
        entriesFound: number;
        deleted: number;
      };
    };
  };
  organizationHistory: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      limit?: number;
      /** The cursor that the page before gave. */
      after?: string;
      /** A type, or the start of one, such as `auth.`. */
      event_type?: string;
    };
    output: {
      data: ListAuditOutputDataItem[];
      nextCursor: string | null;
      hasMore: boolean;
    };
  };
  applicationHistory: {
    input: {
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      appId: string;
      limit?: number;
      /** The cursor that the page before gave. */
      after?: string;
      /** A type, or the start of one, such as `auth.`. */
      event_type?: string;
    };
    output: {
      data: ListAuditOutputDataItem[];
      nextCursor: string | null;
      hasMore: boolean;
    };
  };
  clientHistory: {
    input: {
      /** The client's `id` or `clientId`. */
      id: string;
      limit?: number;
      /** The cursor that the page before gave. */
      after?: string;
      /** A type, or the start of one, such as `auth.`. */
      event_type?: string;
    };
    output: {
      data: ListAuditOutputDataItem[];
      nextCursor: string | null;
      hasMore: boolean;
    };
  };
  userHistory: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
      /** The user's id, external id or address. */
      userId: string;
      limit?: number;
      /** The cursor that the page before gave. */
      after?: string;
      /** A type, or the start of one, such as `auth.`. */
      event_type?: string;
    };
    output: {
      data: ListAuditOutputDataItem[];
      nextCursor: string | null;
      hasMore: boolean;
    };
  };
  overviewStats: {
    input: {
      [k: string]: never;
    };
    output: {
      data: OverviewStatsOutputData;
    };
  };
  organizationStats: {
    input: {
      /** The organization's id or slug. */
      orgId: string;
    };
    output: {
      data: OverviewStatsOutputData;
    };
  };
  changeOrganizationStatuses: {
    input: {
      /**
       * @minItems 1
       * @maxItems 100
       *
       * Items: The organization's id or slug.
       */
      ids: string[];
      action: "suspend" | "activate" | "archive" | "restore";
      /** Kept in the audit trail. */
      reason?: string;
    };
    output: ChangeOrganizationStatusesOutput;
  };
  changeUserStatuses: {
    input: {
      /** The organization's id or slug. */
      organizationId: string;
      /**
       * @minItems 1
       * @maxItems 100
       *
       * Items: The user's id, external id or address.
       */
      ids: string[];
      action: "deactivate" | "reactivate" | "activate" | "suspend" | "unsuspend" | "lock" | "unlock";
      /** Kept in the audit trail. */
      reason?: string;
    };
    output: ChangeOrganizationStatusesOutput;
  };
  exportOrganizations: {
    input: {
      format?: "json" | "csv";
    };
    output: {
      data: {
        [k: string]: unknown;
      }[];
      exportedAt: string;
      total: number;
    };
  };
  exportUsers: {
    input: {
      format?: "json" | "csv";
      /** The organization's id or slug. */
      organizationId: string;
    };
    output: {
      data: {
        [k: string]: unknown;
      }[];
      exportedAt: string;
      total: number;
    };
  };
  exportClients: {
    input: {
      format?: "json" | "csv";
      /** The organization's id or slug. */
      organizationId: string;
    };
    output: {
      data: {
        [k: string]: unknown;
      }[];
      exportedAt: string;
      total: number;
    };
  };
  exportRoles: {
    input: {
      format?: "json" | "csv";
      /** The application's id or slug, or `organization:slug` where several have that slug. */
      applicationId: string;
    };
    output: {
      data: {
        [k: string]: unknown;
      }[];
      exportedAt: string;
      total: number;
    };
  };
  exportAudit: {
    input: {
      format?: "json" | "csv";
      /** The organization's id or slug. */
      organizationId: string;
      startDate?: string;
      endDate?: string;
    };
    output: {
      data: {
        [k: string]: unknown;
      }[];
      exportedAt: string;
      total: number;
    };
  };
  exportSetUp: {
    input: {
      /** The organization's id or slug. */
      organizationId?: string;
      users?: boolean | string;
    };
    output: {
      data: {
        $schema?: string;
        version: "1.0";
        allow_passwords?: boolean;
        config?: {
          [k: string]: string | number | boolean;
        };
        organizations: {
          name: string;
          /** Who may sign up with only the publishable key: `anonymous` (Mellon makes up the id), `open` (the browser may choose any free id) or `ticket` (nobody). */
          registration?: "anonymous" | "open" | "ticket";
          /** Whether a sign-up by address asks for a first and a last name. */
          sign_up_names?: "none" | "optional" | "required";
          /** Terms that must be accepted at sign-up. */
          terms_url?: string | null;
          /** A privacy policy that the sign-up form links to. */
          privacy_url?: string | null;
          /**
           * If there are any, a sign-up needs an address at one of them.
           *
           * @maxItems 1000
           */
          allowed_email_domains?: string[];
          /**
           * Addresses at these cannot sign up.
           *
           * @maxItems 1000
           */
          blocked_email_domains?: string[];
          /** Whether events hold a browser's address and user agent. */
          publish_client_details?: boolean;
          default_locale?: string;
          /**
           * @minItems 1
           * @maxItems 4
           */
          default_login_methods?: CreateOrganizationInputDefaultLoginMethodsItem[];
          two_factor_policy?: CreateOrganizationInputTwoFactorPolicy;
          /** `null` for the server's `audit_retention_days`. */
          audit_retention_days?: number | null;
          /**
           * Where onboarding may send somebody back to, matched exactly.
           *
           * @maxItems 20
           */
          onboarding_return_urls?: string[];
          /** Shown to a user whom a client does not let in. */
          contact_email?: string | null;
          /** A label for your own use. */
          plan?: string | null;
          slug?: string;
          status?: "active" | "suspended";
          branding?: {
            /** The name on mail and pages, if not the organization's own. */
            company_name?: string | null;
            primary_color?: string | null;
            logo_url?: string | null;
            favicon_url?: string | null;
            custom_css?: string | null;
          };
          connections?: {
            type: CreateConnectionInputType;
            /** The company whose own provider it is. Whoever signs in there joins it. */
            company?: string | null;
            /** For `oidc`. */
            issuer?: string | null;
            /** For `oauth2`. */
            authorization_url?: string | null;
            /** For `oauth2`. */
            token_url?: string | null;
            /** For `oauth2`. */
            userinfo_url?: string | null;
            /** For `oauth2`: the field of its userinfo that holds a user's lasting id. By default `sub`, or else `id`. For `saml`: the attribute that holds it, in place of the NameID. */
            subject_claim?: string | null;
            /** What its button says. */
            name: string;
            enabled?: boolean;
            /** Whoever signs in there is given an account and is vouched for, whatever the rules for signing up. */
            enterprise?: boolean;
            /** For every type but `saml`. For Apple, the Services ID. */
            client_id?: string | null;
            /**
             * To ask for beside the usual ones.
             *
             * @maxItems 30
             */
            scopes?: string[];
            /**
             * For `google`: the only Workspace domains that get in.
             *
             * @maxItems 100
             *
             * Items: The domain that passkeys are bound to. It is fixed once the application has passkeys.
             */
            hosted_domains?: string[];
            /**
             * For `microsoft`: the only Entra tenants that get in.
             *
             * @maxItems 100
             */
            tenant_ids?: string[];
            /** For an enterprise one: the claim from which a field of the profile is set at each sign-in. */
            profile_mappings?: {
              /** A claim, or a path to one such as `realm_access.roles`. */
              [k: string]: string;
            };
            /**
             * For an enterprise one: the roles that claims give at each sign-in. Changing them takes `role:assign`.
             *
             * @maxItems 200
             */
            role_mappings?: CreateConnectionInputRoleMappingsItem[];
            /** For `apple`. */
            team_id?: string | null;
            /** For `apple`. */
            key_id?: string | null;
            /** For `saml`: where the provider publishes its metadata. It is read again every hour. */
            metadata_url?: string | null;
            idp_entity_id?: string | null;
            idp_sso_url?: string | null;
            /**
             * For `saml`, from its metadata: the signing certificates, in PEM form. Each is trusted.
             *
             * @maxItems 10
             */
            idp_certificates?: string[];
            /** For `saml`: the attribute with the address, if it has none of the usual names. */
            email_attribute?: string | null;
            /** For `saml`: whether Mellon signs its requests, as it does by default. */
            sign_requests?: boolean | null;
            /** For `saml`: where somebody lands who began at the provider. Without it, that is refused. */
            idp_initiated_url?: string | null;
            slug: string;
            /** Required to create any connection but a SAML one, and used only then. */
            client_secret?: string;
          }[];
          applications?: {
            name: string;
            description?: string | null;
            /** The domain that passkeys are bound to. It is fixed once the application has passkeys. */
            rp_id?: string;
            /**
             * @maxItems 100
             *
             * Items: Such as `https://app.example.com`, `capacitor://localhost` or `android:apk-key-hash:…`.
             */
            allowed_origins?: string[];
            /** @maxItems 20 */
            android_apps?: {
              package: string;
              /**
               * @minItems 1
               * @maxItems 10
               */
              fingerprints: string[];
            }[];
            /** @maxItems 20 */
            ios_apps?: string[];
            /** Whether the authenticator must check a PIN, face or fingerprint. */
            user_verification?: "required" | "preferred" | "discouraged";
            /** The device's own authenticator, or one that roams. `null` allows both. */
            authenticator_attachment?: "platform" | "cross-platform" | null;
            /**
             * If any are listed, only these models make passkeys, and must prove it.
             *
             * @maxItems 200
             */
            allowed_aaguids?: string[];
            /**
             * The certificates of those models' makers, in PEM form.
             *
             * @maxItems 20
             */
            attestation_roots?: string[];
            session_lifetime_seconds?: number;
            /** The session token's claim that holds the custom claims. */
            claims_namespace?: string;
            /** An audience of OIDC access tokens, beside the publishable key. */
            api_audience?: string | null;
            /** Whether session tokens hold the user's address and names. */
            profile_claims?: boolean;
            qr_enabled?: boolean;
            primary_qr_base_url?: string | null;
            /** The phone must approve from the network that the desktop is on. */
            qr_same_network_only?: boolean;
            /** The phone must type a number that the desktop shows. */
            qr_number_matching?: boolean;
            bridge_enabled?: boolean;
            /** Whether entities can be given tickets. People always can. */
            enrollment_enabled?: boolean;
            enrollment_ttl_seconds?: number;
            /** How many entities' tickets can be live at once. */
            enrollment_max_tickets?: number;
            email_codes_enabled?: boolean;
            otp_recovery_enabled?: boolean;
            /** Whether users can start a recovery by code themselves, without your backend. */
            self_recovery_enabled?: boolean;
            /** Whether clients may register themselves (RFC 7591). */
            dynamic_registration_enabled?: boolean;
            /** Whether a client may use the URL of its metadata document as its id. */
            client_metadata_documents_enabled?: boolean;
            /**
             * The audiences of the only APIs that they get tokens for.
             *
             * @maxItems 100
             */
            dynamic_client_resources?: string[];
            /** Whom the client lets in: `assigned` (holders of a role in its application), `vouched` (those, and users whom an administrator, a backend or an import created or vouched for) or `everyone` (also people who only signed up). */
            dynamic_client_access?: "vouched" | "everyone" | "assigned";
            /** How many there can be at once. */
            dynamic_client_limit?: number;
            /** Every session is in a company. A member of several is asked to choose. */
            company_required?: boolean;
            /** Users may create companies. */
            company_creation_enabled?: boolean;
            /**
             * The slugs of the roles that a creator gets in their company.
             *
             * @maxItems 20
             */
            company_creator_roles?: string[];
            slug?: string;
            publishable_key?: string;
            status?: "active" | "inactive";
            clients?: {
              client_name: string;
              application_type?: "web" | "native" | "spa";
              /** @maxItems 10 */
              redirect_uris?: string[];
              /** @maxItems 10 */
              post_logout_redirect_uris?: string[];
              /**
               * @minItems 1
               * @maxItems 6
               */
              grant_types?: CreateClientInputGrantTypesItem[];
              /** @maxItems 1 */
              response_types?: "code"[];
              scope?: string;
              token_endpoint_auth_method?: CreateClientInputTokenEndpointAuthMethod;
              /** Its public keys, for `private_key_jwt` and request objects. */
              jwks?: {
                /**
                 * @minItems 1
                 * @maxItems 10
                 */
                keys: (CreateClientInputJwksKeysItem | CreateClientInputJwksKeysItemVariant)[];
              } | null;
              /** Where it publishes them instead. */
              jwks_uri?: string | null;
              /** It is sent a logout token whenever one of its sessions ends. */
              backchannel_logout_uri?: string | null;
              /**
               * The audiences of the registered APIs that it may ask for.
               *
               * @maxItems 100
               */
              resources?: string[];
              /** @maxItems 20 */
              claim_mappings?: CreateClientInputClaimMappingsItem[];
              /** @maxItems 100 */
              allowed_origins?: string[];
              /** Whom the client lets in: `assigned` (holders of a role in its application), `vouched` (those, and users whom an administrator, a backend or an import created or vouched for) or `everyone` (also people who only signed up). */
              access?: "vouched" | "everyone" | "assigned";
              /** What the client gets as a user's `sub`: Mellon's `id`, or their `external_user_id`. Changing it also needs `user:update`. */
              subject?: "id" | "external_user_id";
              require_pkce?: boolean;
              /** Whether a confidential client that sends a `nonce` may leave PKCE out. Giving only `requirePkce` switches this off. */
              nonce_replaces_pkce?: boolean;
              /** Whether its authorization requests must be pushed (RFC 9126). */
              require_par?: boolean;
              /** Whether it gets tokens only with a DPoP proof (RFC 9449). */
              require_dpop?: boolean;
              /** For a client of the organization's own. */
              skip_consent?: boolean;
              /** The slugs of the connections that it offers, or `null` for all the organization's. */
              connections?: string[] | null;
              /** `null` for the organization's. */
              login_methods?: CreateOrganizationInputDefaultLoginMethodsItem[] | null;
              client_id?: string;
              client_type: "confidential" | "public";
              /** Makes it a SAML client, whose type is `public`. */
              saml?: ExportSetUpOutputDataOrganizationsItemApplicationsItemClientsItemSaml;
              status?: "active" | "inactive";
              /** Used only when the client is created. */
              secret?: {
                /** A secret that the application has already, in place of a new one. It is never shown again. */
                value?: string;
                label?: string;
                expires_at?: string;
                expires_in?: string;
              };
            }[];
            modules?: {
              name: string;
              description?: string | null;
              slug?: string;
              status?: "active" | "inactive";
            }[];
            permissions?: {
              name: string;
              description?: string | null;
              slug?: string;
              /** Its module's slug. */
              module?: string | null;
            }[];
            roles?: {
              name: string;
              description?: string | null;
              slug?: string;
              /**
               * Their slugs. A merge adds these; an overwrite also removes others.
               *
               * @maxItems 1000
               */
              permissions?: string[];
            }[];
            claim_definitions?: {
              name: string;
              description?: string | null;
              /** Its name in tokens. */
              slug: string;
              validation_rules?: CreateClaimInputValidationRules;
              /** The browser may choose a value at sign-in, so it is the user's own word. */
              client_settable?: boolean;
              include_in_id_token?: boolean;
              /** Session tokens follow this too. */
              include_in_access_token?: boolean;
              include_in_userinfo?: boolean;
              claim_type: CreateClaimInputClaimType;
            }[];
            resources?: {
              name: string;
              description?: string | null;
              audience: string;
              /**
               * The API's own scopes. With none, its tokens may have any that the client may have.
               *
               * @maxItems 100
               */
              scopes?: string[];
            }[];
            hooks?: {
              point: CreateHookInputPoint;
              url: string;
              /** How long Mellon waits. By default 2000. */
              timeout_ms?: number;
              /** With `allow`, a hook that fails or is late counts as having answered `{}`. By default `deny`. */
              on_failure?: "deny" | "allow";
              enabled?: boolean;
              /** Required to create the hook, and used only then. */
              secret?: string;
            }[];
          }[];
          companies?: {
            name: string;
            /** Shown on the login page, with the name. */
            logo_url?: string | null;
            /** It holds for sessions in the company, beside the organization's. */
            two_factor_policy?: CreateOrganizationInputTwoFactorPolicy;
            /** Only a sign-in through one of the company's connections opens a session in it. */
            sso_only?: boolean;
            /** Whoever has a verified address in a proved domain joins when they sign in. */
            auto_join?: boolean;
            /** Its members count as vouched for. It is off for a company that somebody created whom nobody has vouched for. */
            vouches?: boolean;
            slug?: string;
            /**
             * What somebody gets who joins by their domain or through a connection.
             *
             * @maxItems 100
             */
            join_roles?: {
              app: string;
              role: string;
            }[];
          }[];
          directories?: {
            name: string;
            /** Without it, the directory is the organization's. */
            company?: string;
          }[];
          groups?: {
            name: string;
            slug?: string;
            /** Without it, the group is the organization's. */
            company?: string;
            /** @maxItems 100 */
            roles?: {
              app: string;
              role: string;
            }[];
          }[];
          users?: {
            /** It may have accents. It is stored in lower case and NFC, with its domain in punycode. */
            email?: string;
            /** A user is found by this, else by their address. */
            external_user_id?: string;
            /** An entity is a kiosk, a device or an agent. */
            user_type?: "person" | "entity";
            email_verified?: boolean;
            /** Whom a file creates is vouched for unless this is false. */
            vouched?: boolean;
            status?: ListAdministratorsOutputDataItemStatus;
            given_name?: string | null;
            family_name?: string | null;
            middle_name?: string | null;
            nickname?: string | null;
            preferred_username?: string | null;
            profile_url?: string | null;
            picture_url?: string | null;
            website_url?: string | null;
            gender?: string | null;
            birthdate?: string | null;
            zoneinfo?: string | null;
            locale?: string | null;
            phone_number?: string | null;
            /** Mellon sends no texts, so this is your word. A new number loses it. */
            phone_number_verified?: boolean | null;
            address_street?: string | null;
            address_locality?: string | null;
            address_region?: string | null;
            address_postal_code?: string | null;
            address_country?: string | null;
            password_hash?: string;
            /** For development only. It needs `allow_passwords: true`. */
            password?: string;
            roles?: {
              app: string;
              role: string;
            }[];
            companies?: {
              company: string;
              /** They manage the company's members. */
              admin?: boolean;
              /** @maxItems 100 */
              roles?: {
                app: string;
                role: string;
              }[];
            }[];
            groups?: string[];
            claims?: {
              app: string;
              claim: string;
              value: unknown;
            }[];
          }[];
        }[];
      };
      warnings: string[];
    };
  };
  importManifest: {
    input: {
      /** `dry-run` plans an overwrite. */
      mode?: "merge" | "overwrite" | "dry-run";
      /** Plan the given mode, and change nothing. */
      dryRun?: boolean;
      manifest: {
        version: "1.0";
        exportedAt?: string;
        /** @maxItems 1000 */
        organizations?: {
          name: string;
          /** Who may sign up with only the publishable key: `anonymous` (Mellon makes up the id), `open` (the browser may choose any free id) or `ticket` (nobody). */
          registration?: "anonymous" | "open" | "ticket";
          /** Whether a sign-up by address asks for a first and a last name. */
          sign_up_names?: "none" | "optional" | "required";
          /** Terms that must be accepted at sign-up. */
          terms_url?: string | null;
          /** A privacy policy that the sign-up form links to. */
          privacy_url?: string | null;
          /**
           * If there are any, a sign-up needs an address at one of them.
           *
           * @maxItems 1000
           */
          allowed_email_domains?: string[];
          /**
           * Addresses at these cannot sign up.
           *
           * @maxItems 1000
           */
          blocked_email_domains?: string[];
          /** Whether events hold a browser's address and user agent. */
          publish_client_details?: boolean;
          default_locale?: string;
          /**
           * @minItems 1
           * @maxItems 4
           */
          default_login_methods?: CreateOrganizationInputDefaultLoginMethodsItem[];
          two_factor_policy?: CreateOrganizationInputTwoFactorPolicy;
          /** `null` for the server's `audit_retention_days`. */
          audit_retention_days?: number | null;
          /**
           * Where onboarding may send somebody back to, matched exactly.
           *
           * @maxItems 20
           */
          onboarding_return_urls?: string[];
          /** Shown to a user whom a client does not let in. */
          contact_email?: string | null;
          /** A label for your own use. */
          plan?: string | null;
          slug?: string;
          status?: "active" | "suspended";
          /** The name on mail and pages, if not the organization's own. */
          branding_company_name?: string | null;
          branding_primary_color?: string | null;
          branding_logo_url?: string | null;
          branding_favicon_url?: string | null;
          branding_custom_css?: string | null;
          /** Another name for `branding_company_name`. */
          display_name?: string;
        }[];
        /** @maxItems 2000 */
        connections?: {
          type: CreateConnectionInputType;
          /** The company whose own provider it is. Whoever signs in there joins it. */
          company?: string | null;
          /** For `oidc`. */
          issuer?: string | null;
          /** For `oauth2`. */
          authorization_url?: string | null;
          /** For `oauth2`. */
          token_url?: string | null;
          /** For `oauth2`. */
          userinfo_url?: string | null;
          /** For `oauth2`: the field of its userinfo that holds a user's lasting id. By default `sub`, or else `id`. For `saml`: the attribute that holds it, in place of the NameID. */
          subject_claim?: string | null;
          /** What its button says. */
          name: string;
          enabled?: boolean;
          /** Whoever signs in there is given an account and is vouched for, whatever the rules for signing up. */
          enterprise?: boolean;
          /** For every type but `saml`. For Apple, the Services ID. */
          client_id?: string | null;
          /**
           * To ask for beside the usual ones.
           *
           * @maxItems 30
           */
          scopes?: string[];
          /**
           * For `google`: the only Workspace domains that get in.
           *
           * @maxItems 100
           *
           * Items: The domain that passkeys are bound to. It is fixed once the application has passkeys.
           */
          hosted_domains?: string[];
          /**
           * For `microsoft`: the only Entra tenants that get in.
           *
           * @maxItems 100
           */
          tenant_ids?: string[];
          /** For an enterprise one: the claim from which a field of the profile is set at each sign-in. */
          profile_mappings?: {
            /** A claim, or a path to one such as `realm_access.roles`. */
            [k: string]: string;
          };
          /**
           * For an enterprise one: the roles that claims give at each sign-in. Changing them takes `role:assign`.
           *
           * @maxItems 200
           */
          role_mappings?: CreateConnectionInputRoleMappingsItem[];
          /** For `apple`. */
          team_id?: string | null;
          /** For `apple`. */
          key_id?: string | null;
          /** For `saml`: where the provider publishes its metadata. It is read again every hour. */
          metadata_url?: string | null;
          idp_entity_id?: string | null;
          idp_sso_url?: string | null;
          /**
           * For `saml`, from its metadata: the signing certificates, in PEM form. Each is trusted.
           *
           * @maxItems 10
           */
          idp_certificates?: string[];
          /** For `saml`: the attribute with the address, if it has none of the usual names. */
          email_attribute?: string | null;
          /** For `saml`: whether Mellon signs its requests, as it does by default. */
          sign_requests?: boolean | null;
          /** For `saml`: where somebody lands who began at the provider. Without it, that is refused. */
          idp_initiated_url?: string | null;
          slug: string;
          /** Required to create any connection but a SAML one, and used only then. */
          client_secret?: string;
          organization_slug: string;
        }[];
        /** @maxItems 2000 */
        applications?: {
          name: string;
          description?: string | null;
          /** The domain that passkeys are bound to. It is fixed once the application has passkeys. */
          rp_id?: string;
          /**
           * @maxItems 100
           *
           * Items: Such as `https://app.example.com`, `capacitor://localhost` or `android:apk-key-hash:…`.
           */
          allowed_origins?: string[];
          /** @maxItems 20 */
          android_apps?: {
            package: string;
            /**
             * @minItems 1
             * @maxItems 10
             */
            fingerprints: string[];
          }[];
          /** @maxItems 20 */
          ios_apps?: string[];
          /** Whether the authenticator must check a PIN, face or fingerprint. */
          user_verification?: "required" | "preferred" | "discouraged";
          /** The device's own authenticator, or one that roams. `null` allows both. */
          authenticator_attachment?: "platform" | "cross-platform" | null;
          /**
           * If any are listed, only these models make passkeys, and must prove it.
           *
           * @maxItems 200
           */
          allowed_aaguids?: string[];
          /**
           * The certificates of those models' makers, in PEM form.
           *
           * @maxItems 20
           */
          attestation_roots?: string[];
          session_lifetime_seconds?: number;
          /** The session token's claim that holds the custom claims. */
          claims_namespace?: string;
          /** An audience of OIDC access tokens, beside the publishable key. */
          api_audience?: string | null;
          /** Whether session tokens hold the user's address and names. */
          profile_claims?: boolean;
          qr_enabled?: boolean;
          primary_qr_base_url?: string | null;
          /** The phone must approve from the network that the desktop is on. */
          qr_same_network_only?: boolean;
          /** The phone must type a number that the desktop shows. */
          qr_number_matching?: boolean;
          bridge_enabled?: boolean;
          /** Whether entities can be given tickets. People always can. */
          enrollment_enabled?: boolean;
          enrollment_ttl_seconds?: number;
          /** How many entities' tickets can be live at once. */
          enrollment_max_tickets?: number;
          email_codes_enabled?: boolean;
          otp_recovery_enabled?: boolean;
          /** Whether users can start a recovery by code themselves, without your backend. */
          self_recovery_enabled?: boolean;
          /** Whether clients may register themselves (RFC 7591). */
          dynamic_registration_enabled?: boolean;
          /** Whether a client may use the URL of its metadata document as its id. */
          client_metadata_documents_enabled?: boolean;
          /**
           * The audiences of the only APIs that they get tokens for.
           *
           * @maxItems 100
           */
          dynamic_client_resources?: string[];
          /** Whom the client lets in: `assigned` (holders of a role in its application), `vouched` (those, and users whom an administrator, a backend or an import created or vouched for) or `everyone` (also people who only signed up). */
          dynamic_client_access?: "vouched" | "everyone" | "assigned";
          /** How many there can be at once. */
          dynamic_client_limit?: number;
          /** Every session is in a company. A member of several is asked to choose. */
          company_required?: boolean;
          /** Users may create companies. */
          company_creation_enabled?: boolean;
          /**
           * The slugs of the roles that a creator gets in their company.
           *
           * @maxItems 20
           */
          company_creator_roles?: string[];
          slug?: string;
          publishable_key?: string;
          status?: "active" | "inactive";
          organization_slug: string;
        }[];
        /** @maxItems 5000 */
        clients?: {
          client_name: string;
          application_type?: "web" | "native" | "spa";
          /** @maxItems 10 */
          redirect_uris?: string[];
          /** @maxItems 10 */
          post_logout_redirect_uris?: string[];
          /**
           * @minItems 1
           * @maxItems 6
           */
          grant_types?: CreateClientInputGrantTypesItem[];
          /** @maxItems 1 */
          response_types?: "code"[];
          scope?: string;
          token_endpoint_auth_method?: CreateClientInputTokenEndpointAuthMethod;
          /** Its public keys, for `private_key_jwt` and request objects. */
          jwks?: {
            /**
             * @minItems 1
             * @maxItems 10
             */
            keys: (CreateClientInputJwksKeysItem | CreateClientInputJwksKeysItemVariant)[];
          } | null;
          /** Where it publishes them instead. */
          jwks_uri?: string | null;
          /** It is sent a logout token whenever one of its sessions ends. */
          backchannel_logout_uri?: string | null;
          /**
           * The audiences of the registered APIs that it may ask for.
           *
           * @maxItems 100
           */
          resources?: string[];
          /** @maxItems 20 */
          claim_mappings?: CreateClientInputClaimMappingsItem[];
          /** @maxItems 100 */
          allowed_origins?: string[];
          /** Whom the client lets in: `assigned` (holders of a role in its application), `vouched` (those, and users whom an administrator, a backend or an import created or vouched for) or `everyone` (also people who only signed up). */
          access?: "vouched" | "everyone" | "assigned";
          /** What the client gets as a user's `sub`: Mellon's `id`, or their `external_user_id`. Changing it also needs `user:update`. */
          subject?: "id" | "external_user_id";
          require_pkce?: boolean;
          /** Whether a confidential client that sends a `nonce` may leave PKCE out. Giving only `requirePkce` switches this off. */
          nonce_replaces_pkce?: boolean;
          /** Whether its authorization requests must be pushed (RFC 9126). */
          require_par?: boolean;
          /** Whether it gets tokens only with a DPoP proof (RFC 9449). */
          require_dpop?: boolean;
          /** For a client of the organization's own. */
          skip_consent?: boolean;
          /** The slugs of the connections that it offers, or `null` for all the organization's. */
          connections?: string[] | null;
          /** `null` for the organization's. */
          login_methods?: CreateOrganizationInputDefaultLoginMethodsItem[] | null;
          client_id?: string;
          client_type: "confidential" | "public";
          /** Makes it a SAML client, whose type is `public`. */
          saml?: ExportSetUpOutputDataOrganizationsItemApplicationsItemClientsItemSaml;
          status?: "active" | "inactive";
          organization_slug: string;
          application_slug: string;
          /** A secret that the application has already, in place of a new one. It is never shown again. */
          secret_value?: string;
          secret_label?: string;
          secret_expires_at?: string;
        }[];
        /** @maxItems 10000 */
        application_modules?: {
          name: string;
          description?: string | null;
          slug?: string;
          status?: "active" | "inactive";
          organization_slug: string;
          application_slug: string;
        }[];
        /** @maxItems 20000 */
        permissions?: {
          name: string;
          description?: string | null;
          slug?: string;
          /** Its module's slug. */
          module?: string | null;
          organization_slug: string;
          application_slug: string;
        }[];
        /** @maxItems 10000 */
        roles?: {
          name: string;
          description?: string | null;
          slug?: string;
          /**
           * Their slugs. A merge adds these; an overwrite also removes others.
           *
           * @maxItems 1000
           */
          permissions?: string[];
          organization_slug: string;
          application_slug: string;
        }[];
        /** @maxItems 10000 */
        claim_definitions?: {
          name: string;
          description?: string | null;
          /** Its name in tokens. */
          slug: string;
          validation_rules?: CreateClaimInputValidationRules;
          /** The browser may choose a value at sign-in, so it is the user's own word. */
          client_settable?: boolean;
          include_in_id_token?: boolean;
          /** Session tokens follow this too. */
          include_in_access_token?: boolean;
          include_in_userinfo?: boolean;
          claim_type: CreateClaimInputClaimType;
          organization_slug: string;
          application_slug: string;
        }[];
        /** @maxItems 10000 */
        resources?: {
          name: string;
          description?: string | null;
          audience: string;
          /**
           * The API's own scopes. With none, its tokens may have any that the client may have.
           *
           * @maxItems 100
           */
          scopes?: string[];
          organization_slug: string;
          application_slug: string;
        }[];
        /** @maxItems 8000 */
        hooks?: {
          point: CreateHookInputPoint;
          url: string;
          /** How long Mellon waits. By default 2000. */
          timeout_ms?: number;
          /** With `allow`, a hook that fails or is late counts as having answered `{}`. By default `deny`. */
          on_failure?: "deny" | "allow";
          enabled?: boolean;
          /** Required to create the hook, and used only then. */
          secret?: string;
          organization_slug: string;
          application_slug: string;
        }[];
        /** @maxItems 10000 */
        role_permission_mappings?: {
          organization_slug: string;
          application_slug: string;
          role_slug: string;
          /** @maxItems 1000 */
          permission_slugs: string[];
        }[];
        /** @maxItems 10000 */
        companies?: {
          name: string;
          /** Shown on the login page, with the name. */
          logo_url?: string | null;
          /** It holds for sessions in the company, beside the organization's. */
          two_factor_policy?: CreateOrganizationInputTwoFactorPolicy;
          /** Only a sign-in through one of the company's connections opens a session in it. */
          sso_only?: boolean;
          /** Whoever has a verified address in a proved domain joins when they sign in. */
          auto_join?: boolean;
          /** Its members count as vouched for. It is off for a company that somebody created whom nobody has vouched for. */
          vouches?: boolean;
          slug?: string;
          /**
           * What somebody gets who joins by their domain or through a connection.
           *
           * @maxItems 100
           */
          join_roles?: {
            app: string;
            role: string;
          }[];
          organization_slug: string;
        }[];
        /** @maxItems 2000 */
        directories?: {
          name: string;
          /** Without it, the directory is the organization's. */
          company?: string;
          organization_slug: string;
        }[];
        /** @maxItems 10000 */
        groups?: {
          name: string;
          slug?: string;
          /** Without it, the group is the organization's. */
          company?: string;
          /** @maxItems 100 */
          roles?: {
            app: string;
            role: string;
          }[];
          organization_slug: string;
        }[];
        /** @maxItems 10000 */
        users?: {
          /** It may have accents. It is stored in lower case and NFC, with its domain in punycode. */
          email?: string;
          /** A user is found by this, else by their address. */
          external_user_id?: string;
          /** An entity is a kiosk, a device or an agent. */
          user_type?: "person" | "entity";
          email_verified?: boolean;
          /** Whom a file creates is vouched for unless this is false. */
          vouched?: boolean;
          status?: ListAdministratorsOutputDataItemStatus;
          given_name?: string | null;
          family_name?: string | null;
          middle_name?: string | null;
          nickname?: string | null;
          preferred_username?: string | null;
          profile_url?: string | null;
          picture_url?: string | null;
          website_url?: string | null;
          gender?: string | null;
          birthdate?: string | null;
          zoneinfo?: string | null;
          locale?: string | null;
          phone_number?: string | null;
          /** Mellon sends no texts, so this is your word. A new number loses it. */
          phone_number_verified?: boolean | null;
          address_street?: string | null;
          address_locality?: string | null;
          address_region?: string | null;
          address_postal_code?: string | null;
          address_country?: string | null;
          password_hash?: string;
          organization_slug: string;
        }[];
        /** @maxItems 50000 */
        user_role_assignments?: {
          /** It may have accents. It is stored in lower case and NFC, with its domain in punycode. */
          email?: string;
          /** A user is found by this, else by their address. */
          external_user_id?: string;
          organization_slug: string;
          application_slug: string;
          role_slug: string;
        }[];
        /** @maxItems 50000 */
        user_claim_values?: {
          /** It may have accents. It is stored in lower case and NFC, with its domain in punycode. */
          email?: string;
          /** A user is found by this, else by their address. */
          external_user_id?: string;
          organization_slug: string;
          application_slug: string;
          claim_slug: string;
          value: unknown;
        }[];
        /** @maxItems 50000 */
        company_members?: {
          /** It may have accents. It is stored in lower case and NFC, with its domain in punycode. */
          email?: string;
          /** A user is found by this, else by their address. */
          external_user_id?: string;
          organization_slug: string;
          company: string;
          /** They manage the company's members. */
          admin?: boolean;
          /** @maxItems 100 */
          roles?: {
            app: string;
            role: string;
          }[];
        }[];
        /** @maxItems 50000 */
        group_members?: {
          /** It may have accents. It is stored in lower case and NFC, with its domain in punycode. */
          email?: string;
          /** A user is found by this, else by their address. */
          external_user_id?: string;
          organization_slug: string;
          company?: string;
          group: string;
        }[];
        config?: {
          [k: string]: string | number | boolean;
        };
      };
    };
    output: ImportManifestOutput;
  };
  importProvisioningFile: {
    input: {
      /** `dry-run` plans an overwrite. */
      mode?: "merge" | "overwrite" | "dry-run";
      /** Plan the given mode, and change nothing. */
      dryRun?: boolean;
      /** Its bytes. */
      file: string;
    };
    output: ImportManifestOutput;
  };
  listConfig: {
    input: {
      [k: string]: never;
    };
    output: {
      data: ListConfigOutputDataItem[];
    };
  };
  getConfig: {
    input: {
      key: string;
    };
    output: {
      data: ListConfigOutputDataItem;
    };
  };
  setConfig: {
    input: {
      key: string;
      value: string | number | boolean;
    };
    output: {
      data: ListConfigOutputDataItem;
    };
  };
  listSigningKeys: {
    input: {
      [k: string]: never;
    };
    output: {
      data: ListSigningKeysOutputDataItem[];
    };
  };
  generateSigningKey: {
    input: {
      /** By default, the `signing_key_algorithm` of the configuration. */
      algorithm?: "RS256" | "ES256";
    };
    output: {
      data: ListSigningKeysOutputDataItem;
    };
  };
  rotateSigningKey: {
    input: {
      /** By default, the `signing_key_algorithm` of the configuration. */
      algorithm?: "RS256" | "ES256";
      /** Do not wait. A verifier that has cached the JWKS may refuse new tokens. */
      now?: boolean;
    };
    output: {
      data: ListSigningKeysOutputDataItem;
    };
  };
  revokeSigningKey: {
    input: {
      kid: string;
    };
    output: {
      data: ListSigningKeysOutputDataItem;
    };
  };
  reencryptSigningKeys: {
    input: {
      [k: string]: never;
    };
    output: {
      data: {
        reencrypted: number;
      };
    };
  };
  reencryptWebhookSecrets: {
    input: {
      [k: string]: never;
    };
    output: {
      data: {
        reencrypted: number;
      };
    };
  };
}

export const requests: Record<keyof Operations, { method: string; path: string; hasBody: boolean; needs: string[] }> = {
  "listAllEvents": {"method":"GET","path":"/api/admin/events","hasBody":false,"needs":["audit:read"]},
  "whoAmI": {"method":"GET","path":"/api/admin/whoami","hasBody":false,"needs":[]},
  "listAdminRoles": {"method":"GET","path":"/api/admin/admin-roles","hasBody":false,"needs":[]},
  "issueAdminToken": {"method":"POST","path":"/api/admin/tokens","hasBody":true,"needs":["access:grant"]},
  "listAdminTokens": {"method":"GET","path":"/api/admin/tokens","hasBody":false,"needs":["access:read"]},
  "revokeAdminToken": {"method":"POST","path":"/api/admin/tokens/{tokenId}/revoke","hasBody":true,"needs":["access:revoke"]},
  "listAdministrators": {"method":"GET","path":"/api/admin/administrators","hasBody":false,"needs":["access:read"]},
  "setAdminRoles": {"method":"PUT","path":"/api/admin/organizations/{orgId}/users/{userId}/admin-roles","hasBody":true,"needs":["access:grant"]},
  "createOrganization": {"method":"POST","path":"/api/admin/organizations","hasBody":true,"needs":["org:create"]},
  "listOrganizations": {"method":"GET","path":"/api/admin/organizations","hasBody":false,"needs":["org:read"]},
  "validateSlug": {"method":"GET","path":"/api/admin/organizations/validate-slug","hasBody":false,"needs":["org:read","org:create"]},
  "getOrganization": {"method":"GET","path":"/api/admin/organizations/{orgId}","hasBody":false,"needs":["org:read"]},
  "updateOrganization": {"method":"PUT","path":"/api/admin/organizations/{orgId}","hasBody":true,"needs":["org:update"]},
  "deleteOrganization": {"method":"DELETE","path":"/api/admin/organizations/{orgId}","hasBody":false,"needs":["org:archive"]},
  "suspendOrganization_suspend": {"method":"POST","path":"/api/admin/organizations/{orgId}/suspend","hasBody":true,"needs":["org:suspend"]},
  "suspendOrganization_activate": {"method":"POST","path":"/api/admin/organizations/{orgId}/activate","hasBody":true,"needs":["org:suspend"]},
  "archiveOrganization_archive": {"method":"POST","path":"/api/admin/organizations/{orgId}/archive","hasBody":true,"needs":["org:archive"]},
  "archiveOrganization_restore": {"method":"POST","path":"/api/admin/organizations/{orgId}/restore","hasBody":true,"needs":["org:archive"]},
  "getBranding": {"method":"GET","path":"/api/admin/organizations/{orgId}/branding","hasBody":false,"needs":["org:read"]},
  "updateBranding": {"method":"PUT","path":"/api/admin/organizations/{orgId}/branding","hasBody":true,"needs":["org:update"]},
  "previewBranding": {"method":"POST","path":"/api/admin/organizations/{orgId}/branding/preview","hasBody":true,"needs":["org:update"]},
  "getBrandingImage_logo": {"method":"GET","path":"/api/admin/organizations/{orgId}/branding/logo","hasBody":false,"needs":["org:read"]},
  "putBrandingImage_logo": {"method":"PUT","path":"/api/admin/organizations/{orgId}/branding/logo","hasBody":true,"needs":["org:update"]},
  "deleteBrandingImage_logo": {"method":"DELETE","path":"/api/admin/organizations/{orgId}/branding/logo","hasBody":false,"needs":["org:update"]},
  "getBrandingImage_favicon": {"method":"GET","path":"/api/admin/organizations/{orgId}/branding/favicon","hasBody":false,"needs":["org:read"]},
  "putBrandingImage_favicon": {"method":"PUT","path":"/api/admin/organizations/{orgId}/branding/favicon","hasBody":true,"needs":["org:update"]},
  "deleteBrandingImage_favicon": {"method":"DELETE","path":"/api/admin/organizations/{orgId}/branding/favicon","hasBody":false,"needs":["org:update"]},
  "getOwnDomain": {"method":"GET","path":"/api/admin/organizations/{orgId}/domain","hasBody":false,"needs":["org:read"]},
  "addOwnDomain": {"method":"POST","path":"/api/admin/organizations/{orgId}/domain","hasBody":true,"needs":["org:update"]},
  "removeOwnDomain": {"method":"DELETE","path":"/api/admin/organizations/{orgId}/domain","hasBody":false,"needs":["org:update"]},
  "verifyOwnDomain": {"method":"POST","path":"/api/admin/organizations/{orgId}/domain/verify","hasBody":true,"needs":["org:update","user:recover"]},
  "activateOwnDomain": {"method":"POST","path":"/api/admin/organizations/{orgId}/domain/activate","hasBody":true,"needs":["org:update","user:recover"]},
  "deactivateOwnDomain": {"method":"POST","path":"/api/admin/organizations/{orgId}/domain/deactivate","hasBody":true,"needs":["org:update"]},
  "createConnection": {"method":"POST","path":"/api/admin/organizations/{orgId}/connections","hasBody":true,"needs":["org:update"]},
  "listConnections": {"method":"GET","path":"/api/admin/organizations/{orgId}/connections","hasBody":false,"needs":["org:read"]},
  "getConnection": {"method":"GET","path":"/api/admin/organizations/{orgId}/connections/{connectionId}","hasBody":false,"needs":["org:read"]},
  "updateConnection": {"method":"PUT","path":"/api/admin/organizations/{orgId}/connections/{connectionId}","hasBody":true,"needs":["org:update"]},
  "deleteConnection": {"method":"DELETE","path":"/api/admin/organizations/{orgId}/connections/{connectionId}","hasBody":false,"needs":["org:update"]},
  "startConnectionTest": {"method":"POST","path":"/api/admin/organizations/{orgId}/connections/{connectionId}/tests","hasBody":true,"needs":["org:update"]},
  "getConnectionTest": {"method":"GET","path":"/api/admin/organizations/{orgId}/connections/{connectionId}/tests/{testId}","hasBody":false,"needs":["org:update"]},
  "addConnectionDomain": {"method":"POST","path":"/api/admin/organizations/{orgId}/connections/{connectionId}/domains","hasBody":true,"needs":["org:update"]},
  "verifyConnectionDomain": {"method":"POST","path":"/api/admin/organizations/{orgId}/connections/{connectionId}/domains/{domain}/verify","hasBody":true,"needs":["org:update","user:create","user:update"]},
  "removeConnectionDomain": {"method":"DELETE","path":"/api/admin/organizations/{orgId}/connections/{connectionId}/domains/{domain}","hasBody":false,"needs":["org:update","user:update"]},
  "setSsoOnly": {"method":"PUT","path":"/api/admin/organizations/{orgId}/connections/{connectionId}/sso-only","hasBody":true,"needs":["org:update","user:update"]},
  "listUserIdentities": {"method":"GET","path":"/api/admin/organizations/{orgId}/users/{userId}/identities","hasBody":false,"needs":["user:read"]},
  "unlinkUserIdentity": {"method":"DELETE","path":"/api/admin/organizations/{orgId}/users/{userId}/identities/{connectionId}","hasBody":false,"needs":["user:update"]},
  "createApplication": {"method":"POST","path":"/api/admin/applications","hasBody":true,"needs":["app:create"]},
  "listApplications": {"method":"GET","path":"/api/admin/applications","hasBody":false,"needs":["app:read"]},
  "getApplication": {"method":"GET","path":"/api/admin/applications/{appId}","hasBody":false,"needs":["app:read"]},
  "updateApplication": {"method":"PUT","path":"/api/admin/applications/{appId}","hasBody":true,"needs":["app:update"]},
  "switchApplication_activate": {"method":"POST","path":"/api/admin/applications/{appId}/activate","hasBody":true,"needs":["app:update"]},
  "switchApplication_deactivate": {"method":"POST","path":"/api/admin/applications/{appId}/deactivate","hasBody":true,"needs":["app:update"]},
  "archiveApplication": {"method":"POST","path":"/api/admin/applications/{appId}/archive","hasBody":true,"needs":["app:archive"]},
  "listSecretKeys": {"method":"GET","path":"/api/admin/applications/{appId}/secret-keys","hasBody":false,"needs":["app:read"]},
  "issueSecretKey": {"method":"POST","path":"/api/admin/applications/{appId}/secret-keys","hasBody":true,"needs":["app:create","app:read","app:update","user:create","user:read","user:update","user:suspend","user:archive","user:recover","user:passkey","role:assign","claim:update","webhook:read","webhook:update","role:read","claim:read","session:read","session:revoke","audit:read"]},
  "rotateSecretKey": {"method":"POST","path":"/api/admin/applications/{appId}/secret-keys/rotate","hasBody":true,"needs":["app:create","app:read","app:update","user:create","user:read","user:update","user:suspend","user:archive","user:recover","user:passkey","role:assign","claim:update","webhook:read","webhook:update","role:read","claim:read","session:read","session:revoke","audit:read"]},
  "revokeSecretKey": {"method":"POST","path":"/api/admin/applications/{appId}/secret-keys/{keyId}/revoke","hasBody":true,"needs":["app:update"]},
  "createModule": {"method":"POST","path":"/api/admin/applications/{appId}/modules","hasBody":true,"needs":["app:update"]},
  "listModules": {"method":"GET","path":"/api/admin/applications/{appId}/modules","hasBody":false,"needs":["app:read"]},
  "updateModule": {"method":"PUT","path":"/api/admin/applications/{appId}/modules/{moduleId}","hasBody":true,"needs":["app:update"]},
  "activateModule": {"method":"POST","path":"/api/admin/applications/{appId}/modules/{moduleId}/activate","hasBody":true,"needs":["app:update"]},
  "deactivateModule": {"method":"POST","path":"/api/admin/applications/{appId}/modules/{moduleId}/deactivate","hasBody":true,"needs":["app:update"]},
  "createPermission": {"method":"POST","path":"/api/admin/applications/{appId}/permissions","hasBody":true,"needs":["permission:create"]},
  "listPermissions": {"method":"GET","path":"/api/admin/applications/{appId}/permissions","hasBody":false,"needs":["permission:read"]},
  "getPermission": {"method":"GET","path":"/api/admin/applications/{appId}/permissions/{permissionId}","hasBody":false,"needs":["permission:read"]},
  "updatePermission": {"method":"PUT","path":"/api/admin/applications/{appId}/permissions/{permissionId}","hasBody":true,"needs":["permission:create"]},
  "deletePermission": {"method":"DELETE","path":"/api/admin/applications/{appId}/permissions/{permissionId}","hasBody":false,"needs":["permission:archive"]},
  "listRolesWithPermission": {"method":"GET","path":"/api/admin/applications/{appId}/permissions/{permissionId}/roles","hasBody":false,"needs":["permission:read"]},
  "createRole": {"method":"POST","path":"/api/admin/applications/{appId}/roles","hasBody":true,"needs":["role:create"]},
  "listRoles": {"method":"GET","path":"/api/admin/applications/{appId}/roles","hasBody":false,"needs":["role:read"]},
  "getRole": {"method":"GET","path":"/api/admin/applications/{appId}/roles/{roleId}","hasBody":false,"needs":["role:read"]},
  "updateRole": {"method":"PUT","path":"/api/admin/applications/{appId}/roles/{roleId}","hasBody":true,"needs":["role:update"]},
  "deleteRole": {"method":"DELETE","path":"/api/admin/applications/{appId}/roles/{roleId}","hasBody":false,"needs":["role:archive"]},
  "listRolePermissions": {"method":"GET","path":"/api/admin/applications/{appId}/roles/{roleId}/permissions","hasBody":false,"needs":["role:read"]},
  "addRolePermissions": {"method":"PUT","path":"/api/admin/applications/{appId}/roles/{roleId}/permissions","hasBody":true,"needs":["role:update"]},
  "removeRolePermissions": {"method":"DELETE","path":"/api/admin/applications/{appId}/roles/{roleId}/permissions","hasBody":true,"needs":["role:update"]},
  "createClaim": {"method":"POST","path":"/api/admin/applications/{appId}/claims","hasBody":true,"needs":["claim:create"]},
  "listClaims": {"method":"GET","path":"/api/admin/applications/{appId}/claims","hasBody":false,"needs":["claim:read"]},
  "getClaim": {"method":"GET","path":"/api/admin/applications/{appId}/claims/{claimId}","hasBody":false,"needs":["claim:read"]},
  "updateClaim": {"method":"PUT","path":"/api/admin/applications/{appId}/claims/{claimId}","hasBody":true,"needs":["claim:update"]},
  "deleteClaim": {"method":"DELETE","path":"/api/admin/applications/{appId}/claims/{claimId}","hasBody":false,"needs":["claim:archive"]},
  "createResource": {"method":"POST","path":"/api/admin/applications/{appId}/resources","hasBody":true,"needs":["app:update"]},
  "listResources": {"method":"GET","path":"/api/admin/applications/{appId}/resources","hasBody":false,"needs":["app:read"]},
  "getResource": {"method":"GET","path":"/api/admin/applications/{appId}/resources/{resourceId}","hasBody":false,"needs":["app:read"]},
  "updateResource": {"method":"PUT","path":"/api/admin/applications/{appId}/resources/{resourceId}","hasBody":true,"needs":["app:update"]},
  "deleteResource": {"method":"DELETE","path":"/api/admin/applications/{appId}/resources/{resourceId}","hasBody":false,"needs":["app:update"]},
  "createHook": {"method":"POST","path":"/api/admin/applications/{appId}/hooks","hasBody":true,"needs":["app:update","user:read"]},
  "listHooks": {"method":"GET","path":"/api/admin/applications/{appId}/hooks","hasBody":false,"needs":["app:read"]},
  "getHook": {"method":"GET","path":"/api/admin/applications/{appId}/hooks/{hookId}","hasBody":false,"needs":["app:read"]},
  "updateHook": {"method":"PUT","path":"/api/admin/applications/{appId}/hooks/{hookId}","hasBody":true,"needs":["app:update","user:read"]},
  "deleteHook": {"method":"DELETE","path":"/api/admin/applications/{appId}/hooks/{hookId}","hasBody":false,"needs":["app:update","user:read"]},
  "rotateHookSecret": {"method":"POST","path":"/api/admin/applications/{appId}/hooks/{hookId}/rotate-secret","hasBody":true,"needs":["app:update","user:read"]},
  "testHook": {"method":"POST","path":"/api/admin/applications/{appId}/hooks/{hookId}/test","hasBody":true,"needs":["app:update","user:read"]},
  "listHookCalls": {"method":"GET","path":"/api/admin/applications/{appId}/hooks/{hookId}/calls","hasBody":false,"needs":["app:read","user:read"]},
  "createClient": {"method":"POST","path":"/api/admin/clients","hasBody":true,"needs":["client:create"]},
  "listClients": {"method":"GET","path":"/api/admin/clients","hasBody":false,"needs":["client:read"]},
  "getClient": {"method":"GET","path":"/api/admin/clients/{id}","hasBody":false,"needs":["client:read"]},
  "updateClient": {"method":"PUT","path":"/api/admin/clients/{id}","hasBody":true,"needs":["client:update"]},
  "switchClient_activate": {"method":"POST","path":"/api/admin/clients/{id}/activate","hasBody":true,"needs":["client:update"]},
  "switchClient_deactivate": {"method":"POST","path":"/api/admin/clients/{id}/deactivate","hasBody":true,"needs":["client:update"]},
  "revokeClient": {"method":"POST","path":"/api/admin/clients/{id}/revoke","hasBody":true,"needs":["client:revoke"]},
  "listClientSecrets": {"method":"GET","path":"/api/admin/clients/{id}/secrets","hasBody":false,"needs":["client:read"]},
  "issueClientSecret": {"method":"POST","path":"/api/admin/clients/{id}/secrets","hasBody":true,"needs":["client:update"]},
  "revokeClientSecret": {"method":"POST","path":"/api/admin/clients/{id}/secrets/{secretId}/revoke","hasBody":true,"needs":["client:revoke"]},
  "readSamlClientMetadata": {"method":"POST","path":"/api/admin/saml-clients/metadata","hasBody":true,"needs":["client:read"]},
  "createSamlClient": {"method":"POST","path":"/api/admin/saml-clients","hasBody":true,"needs":["client:create"]},
  "getSamlProvider": {"method":"GET","path":"/api/admin/organizations/{orgId}/saml","hasBody":false,"needs":["client:read"]},
  "publishSamlKey": {"method":"POST","path":"/api/admin/organizations/{orgId}/saml/keys","hasBody":true,"needs":["org:update"]},
  "activateSamlKey": {"method":"POST","path":"/api/admin/organizations/{orgId}/saml/keys/{keyId}/activate","hasBody":true,"needs":["org:update"]},
  "withdrawSamlKey": {"method":"DELETE","path":"/api/admin/organizations/{orgId}/saml/keys/{keyId}","hasBody":false,"needs":["org:update"]},
  "listLogouts": {"method":"GET","path":"/api/admin/clients/{id}/logouts","hasBody":false,"needs":["client:read"]},
  "testLogout": {"method":"POST","path":"/api/admin/clients/{id}/logouts/test","hasBody":true,"needs":["client:update"]},
  "resendLogout": {"method":"POST","path":"/api/admin/clients/{id}/logouts/{logoutId}/resend","hasBody":true,"needs":["client:update"]},
  "replayLogouts": {"method":"POST","path":"/api/admin/clients/{id}/logouts/replay","hasBody":true,"needs":["client:update"]},
  "createOrganizationUser": {"method":"POST","path":"/api/admin/organizations/{orgId}/users","hasBody":true,"needs":["user:create"]},
  "listOrganizationUsers": {"method":"GET","path":"/api/admin/organizations/{orgId}/users","hasBody":false,"needs":["user:read"]},
  "getOrganizationUser": {"method":"GET","path":"/api/admin/organizations/{orgId}/users/{userId}","hasBody":false,"needs":["user:read"]},
  "updateOrganizationUser": {"method":"PUT","path":"/api/admin/organizations/{orgId}/users/{userId}","hasBody":true,"needs":["user:update"]},
  "verifyUserEmail": {"method":"POST","path":"/api/admin/organizations/{orgId}/users/{userId}/verify-email","hasBody":true,"needs":["user:update"]},
  "changeUserStatus_deactivate": {"method":"POST","path":"/api/admin/organizations/{orgId}/users/{userId}/deactivate","hasBody":true,"needs":["user:suspend"]},
  "changeUserStatus_reactivate": {"method":"POST","path":"/api/admin/organizations/{orgId}/users/{userId}/reactivate","hasBody":true,"needs":["user:suspend"]},
  "changeUserStatus_activate": {"method":"POST","path":"/api/admin/organizations/{orgId}/users/{userId}/activate","hasBody":true,"needs":["user:suspend"]},
  "changeUserStatus_suspend": {"method":"POST","path":"/api/admin/organizations/{orgId}/users/{userId}/suspend","hasBody":true,"needs":["user:suspend"]},
  "changeUserStatus_unsuspend": {"method":"POST","path":"/api/admin/organizations/{orgId}/users/{userId}/unsuspend","hasBody":true,"needs":["user:suspend"]},
  "changeUserStatus_lock": {"method":"POST","path":"/api/admin/organizations/{orgId}/users/{userId}/lock","hasBody":true,"needs":["user:suspend"]},
  "changeUserStatus_unlock": {"method":"POST","path":"/api/admin/organizations/{orgId}/users/{userId}/unlock","hasBody":true,"needs":["user:suspend"]},
  "exportUser": {"method":"GET","path":"/api/admin/organizations/{orgId}/users/{userId}/export","hasBody":false,"needs":["user:read","session:read"]},
  "purgeUser": {"method":"POST","path":"/api/admin/organizations/{orgId}/users/{userId}/purge","hasBody":true,"needs":["user:archive"]},
  "listPasskeysOfUser": {"method":"GET","path":"/api/admin/organizations/{orgId}/users/{userId}/passkeys","hasBody":false,"needs":["user:read"]},
  "renamePasskeyOfUser": {"method":"PUT","path":"/api/admin/organizations/{orgId}/users/{userId}/passkeys/{passkeyId}","hasBody":true,"needs":["user:passkey"]},
  "revokePasskeyOfUser": {"method":"DELETE","path":"/api/admin/organizations/{orgId}/users/{userId}/passkeys/{passkeyId}","hasBody":false,"needs":["user:passkey"]},
  "issueUserLink_enrollment": {"method":"POST","path":"/api/admin/organizations/{orgId}/users/{userId}/enrollment/link","hasBody":true,"needs":["user:recover"]},
  "issueUserLink_recovery": {"method":"POST","path":"/api/admin/organizations/{orgId}/users/{userId}/recovery/link","hasBody":true,"needs":["user:recover"]},
  "mailRecoveryCode": {"method":"POST","path":"/api/admin/organizations/{orgId}/users/{userId}/recovery/code","hasBody":true,"needs":["user:recover"]},
  "listUserRoles": {"method":"GET","path":"/api/admin/organizations/{orgId}/users/{userId}/roles","hasBody":false,"needs":["role:read"]},
  "assignRoles": {"method":"PUT","path":"/api/admin/organizations/{orgId}/users/{userId}/roles","hasBody":true,"needs":["role:assign"]},
  "removeRoles": {"method":"DELETE","path":"/api/admin/organizations/{orgId}/users/{userId}/roles","hasBody":true,"needs":["role:assign"]},
  "listUserPermissions": {"method":"GET","path":"/api/admin/organizations/{orgId}/users/{userId}/roles/permissions","hasBody":false,"needs":["role:read"]},
  "listRoleHolders": {"method":"GET","path":"/api/admin/applications/{appId}/roles/{roleId}/users","hasBody":false,"needs":["role:read","user:read"]},
  "listUserClaims": {"method":"GET","path":"/api/admin/applications/{appId}/claims/users/{userId}","hasBody":false,"needs":["claim:read"]},
  "getUserClaim": {"method":"GET","path":"/api/admin/applications/{appId}/claims/{claimId}/users/{userId}","hasBody":false,"needs":["claim:read"]},
  "setUserClaim": {"method":"PUT","path":"/api/admin/applications/{appId}/claims/{claimId}/users/{userId}","hasBody":true,"needs":["claim:update"]},
  "removeUserClaim": {"method":"DELETE","path":"/api/admin/applications/{appId}/claims/{claimId}/users/{userId}","hasBody":false,"needs":["claim:update"]},
  "describeAdminLogin": {"method":"GET","path":"/api/admin/metadata","hasBody":false,"needs":[]},
  "inviteUser": {"method":"POST","path":"/api/admin/organizations/{orgId}/users/invite","hasBody":true,"needs":["user:invite"]},
  "previewInvitation": {"method":"POST","path":"/api/admin/organizations/{orgId}/users/invite/preview","hasBody":true,"needs":["user:invite"]},
  "setUserPassword": {"method":"POST","path":"/api/admin/organizations/{orgId}/users/{userId}/password","hasBody":true,"needs":["user:update"]},
  "removeUserPassword": {"method":"DELETE","path":"/api/admin/organizations/{orgId}/users/{userId}/password","hasBody":false,"needs":["user:update"]},
  "getUserFactor": {"method":"GET","path":"/api/admin/organizations/{orgId}/users/{userId}/two-factor/status","hasBody":false,"needs":["user:read"]},
  "removeUserFactor_disable": {"method":"POST","path":"/api/admin/organizations/{orgId}/users/{userId}/two-factor/disable","hasBody":true,"needs":["user:2fa"]},
  "removeUserFactor_reset": {"method":"POST","path":"/api/admin/organizations/{orgId}/users/{userId}/two-factor/reset","hasBody":true,"needs":["user:2fa"]},
  "renewRecoveryCodes": {"method":"POST","path":"/api/admin/organizations/{orgId}/users/{userId}/two-factor/recovery-codes/regenerate","hasBody":true,"needs":["user:2fa"]},
  "getTwoFactorPolicy": {"method":"GET","path":"/api/admin/organizations/{orgId}/two-factor/policy","hasBody":false,"needs":["org:read"]},
  "setTwoFactorPolicy": {"method":"PUT","path":"/api/admin/organizations/{orgId}/two-factor/policy","hasBody":true,"needs":["org:update"]},
  "summarizeTwoFactor": {"method":"GET","path":"/api/admin/organizations/{orgId}/two-factor/summary","hasBody":false,"needs":["org:read","user:read"]},
  "createCompany": {"method":"POST","path":"/api/admin/organizations/{orgId}/companies","hasBody":true,"needs":["user:create"]},
  "listCompanies": {"method":"GET","path":"/api/admin/organizations/{orgId}/companies","hasBody":false,"needs":["user:read"]},
  "getCompany": {"method":"GET","path":"/api/admin/organizations/{orgId}/companies/{companyId}","hasBody":false,"needs":["user:read"]},
  "updateCompany": {"method":"PUT","path":"/api/admin/organizations/{orgId}/companies/{companyId}","hasBody":true,"needs":["user:update"]},
  "deleteCompany": {"method":"DELETE","path":"/api/admin/organizations/{orgId}/companies/{companyId}","hasBody":false,"needs":["user:archive"]},
  "addCompanyDomain": {"method":"POST","path":"/api/admin/organizations/{orgId}/companies/{companyId}/domains","hasBody":true,"needs":["user:update"]},
  "verifyCompanyDomain": {"method":"POST","path":"/api/admin/organizations/{orgId}/companies/{companyId}/domains/{domain}/verify","hasBody":true,"needs":["user:update","role:assign"]},
  "removeCompanyDomain": {"method":"DELETE","path":"/api/admin/organizations/{orgId}/companies/{companyId}/domains/{domain}","hasBody":false,"needs":["user:update"]},
  "listMembers": {"method":"GET","path":"/api/admin/organizations/{orgId}/companies/{companyId}/members","hasBody":false,"needs":["user:read"]},
  "getMember": {"method":"GET","path":"/api/admin/organizations/{orgId}/companies/{companyId}/members/{userId}","hasBody":false,"needs":["user:read"]},
  "putMember": {"method":"PUT","path":"/api/admin/organizations/{orgId}/companies/{companyId}/members/{userId}","hasBody":true,"needs":["user:update","role:assign"]},
  "removeMember": {"method":"DELETE","path":"/api/admin/organizations/{orgId}/companies/{companyId}/members/{userId}","hasBody":false,"needs":["user:update"]},
  "listUserCompanies": {"method":"GET","path":"/api/admin/organizations/{orgId}/users/{userId}/companies","hasBody":false,"needs":["user:read"]},
  "inviteToCompany": {"method":"POST","path":"/api/admin/organizations/{orgId}/companies/{companyId}/invitations","hasBody":true,"needs":["user:invite","role:assign"]},
  "listCompanyInvitations": {"method":"GET","path":"/api/admin/organizations/{orgId}/companies/{companyId}/invitations","hasBody":false,"needs":["user:read"]},
  "resendCompanyInvitation": {"method":"POST","path":"/api/admin/organizations/{orgId}/companies/{companyId}/invitations/{invitationId}/resend","hasBody":true,"needs":["user:invite"]},
  "revokeCompanyInvitation": {"method":"DELETE","path":"/api/admin/organizations/{orgId}/companies/{companyId}/invitations/{invitationId}","hasBody":false,"needs":["user:invite"]},
  "createGroup": {"method":"POST","path":"/api/admin/organizations/{orgId}/groups","hasBody":true,"needs":["role:assign"]},
  "listGroups": {"method":"GET","path":"/api/admin/organizations/{orgId}/groups","hasBody":false,"needs":["role:read"]},
  "getGroup": {"method":"GET","path":"/api/admin/organizations/{orgId}/groups/{groupId}","hasBody":false,"needs":["role:read"]},
  "updateGroup": {"method":"PUT","path":"/api/admin/organizations/{orgId}/groups/{groupId}","hasBody":true,"needs":["role:assign"]},
  "deleteGroup": {"method":"DELETE","path":"/api/admin/organizations/{orgId}/groups/{groupId}","hasBody":false,"needs":["role:assign"]},
  "listGroupMembers": {"method":"GET","path":"/api/admin/organizations/{orgId}/groups/{groupId}/members","hasBody":false,"needs":["role:read","user:read"]},
  "addGroupMember": {"method":"PUT","path":"/api/admin/organizations/{orgId}/groups/{groupId}/members/{userId}","hasBody":true,"needs":["role:assign"]},
  "removeGroupMember": {"method":"DELETE","path":"/api/admin/organizations/{orgId}/groups/{groupId}/members/{userId}","hasBody":false,"needs":["role:assign"]},
  "listUserGroups": {"method":"GET","path":"/api/admin/organizations/{orgId}/users/{userId}/groups","hasBody":false,"needs":["role:read","user:read"]},
  "createDirectory": {"method":"POST","path":"/api/admin/organizations/{orgId}/directories","hasBody":true,"needs":["user:create","user:read","user:update","user:suspend","role:assign"]},
  "listDirectories": {"method":"GET","path":"/api/admin/organizations/{orgId}/directories","hasBody":false,"needs":["user:read"]},
  "getDirectory": {"method":"GET","path":"/api/admin/organizations/{orgId}/directories/{directoryId}","hasBody":false,"needs":["user:read"]},
  "deleteDirectory": {"method":"DELETE","path":"/api/admin/organizations/{orgId}/directories/{directoryId}","hasBody":false,"needs":["user:update"]},
  "rotateDirectoryToken": {"method":"POST","path":"/api/admin/organizations/{orgId}/directories/{directoryId}/rotate-token","hasBody":true,"needs":["user:create","user:read","user:update","user:suspend","role:assign"]},
  "listDirectoryRequests": {"method":"GET","path":"/api/admin/organizations/{orgId}/directories/{directoryId}/requests","hasBody":false,"needs":["user:read"]},
  "createSetupLink": {"method":"POST","path":"/api/admin/organizations/{orgId}/companies/{companyId}/setup-links","hasBody":true,"needs":["org:update","user:create","user:read","user:update","user:suspend","role:assign"]},
  "listSetupLinks": {"method":"GET","path":"/api/admin/organizations/{orgId}/companies/{companyId}/setup-links","hasBody":false,"needs":["user:read"]},
  "revokeSetupLink": {"method":"DELETE","path":"/api/admin/organizations/{orgId}/companies/{companyId}/setup-links/{linkId}","hasBody":false,"needs":["user:update"]},
  "importOrganizationUsers": {"method":"POST","path":"/api/admin/organizations/{orgId}/migration/import","hasBody":true,"needs":["import:write","user:create","user:update","user:suspend","role:assign","claim:update"]},
  "exportOrganizationUsers": {"method":"GET","path":"/api/admin/organizations/{orgId}/migration/export","hasBody":false,"needs":["user:read","role:read","claim:read"]},
  "listExportOmissions": {"method":"GET","path":"/api/admin/organizations/{orgId}/migration/export/omissions","hasBody":false,"needs":["user:read"]},
  "getOrganizationProgress": {"method":"GET","path":"/api/admin/organizations/{orgId}/migration/progress","hasBody":false,"needs":["user:read"]},
  "listSessions": {"method":"GET","path":"/api/admin/sessions","hasBody":false,"needs":["session:read"]},
  "getSession": {"method":"GET","path":"/api/admin/sessions/{sessionId}","hasBody":false,"needs":["session:read"]},
  "endSession": {"method":"DELETE","path":"/api/admin/sessions/{sessionId}","hasBody":false,"needs":["session:revoke"]},
  "endUserSessions": {"method":"DELETE","path":"/api/admin/organizations/{orgId}/users/{userId}/sessions","hasBody":false,"needs":["session:revoke"]},
  "endApplicationSessions": {"method":"DELETE","path":"/api/admin/applications/{appId}/sessions","hasBody":false,"needs":["session:revoke","app:update"]},
  "endOrganizationSessions": {"method":"DELETE","path":"/api/admin/organizations/{orgId}/sessions","hasBody":false,"needs":["session:revoke","org:update"]},
  "endAllSessions": {"method":"POST","path":"/api/admin/sessions/revoke-all","hasBody":true,"needs":["session:revoke","org:suspend"]},
  "impersonateUser": {"method":"POST","path":"/api/admin/organizations/{orgId}/users/{userId}/impersonate","hasBody":true,"needs":["user:impersonate"]},
  "createEndpoint": {"method":"POST","path":"/api/admin/applications/{appId}/webhooks","hasBody":true,"needs":["webhook:update"]},
  "listEndpoints": {"method":"GET","path":"/api/admin/applications/{appId}/webhooks","hasBody":false,"needs":["webhook:read"]},
  "updateEndpoint": {"method":"PUT","path":"/api/admin/applications/{appId}/webhooks/{endpointId}","hasBody":true,"needs":["webhook:update"]},
  "deleteEndpoint": {"method":"DELETE","path":"/api/admin/applications/{appId}/webhooks/{endpointId}","hasBody":false,"needs":["webhook:update"]},
  "rotateEndpointSecret": {"method":"POST","path":"/api/admin/applications/{appId}/webhooks/{endpointId}/rotate-secret","hasBody":true,"needs":["webhook:update"]},
  "testEndpoint": {"method":"POST","path":"/api/admin/applications/{appId}/webhooks/{endpointId}/test","hasBody":true,"needs":["webhook:update"]},
  "listDeliveries": {"method":"GET","path":"/api/admin/applications/{appId}/webhooks/{endpointId}/deliveries","hasBody":false,"needs":["webhook:read"]},
  "resendDelivery": {"method":"POST","path":"/api/admin/applications/{appId}/webhooks/{endpointId}/deliveries/{deliveryId}/resend","hasBody":true,"needs":["webhook:update"]},
  "replayDeliveries": {"method":"POST","path":"/api/admin/applications/{appId}/webhooks/{endpointId}/replay","hasBody":true,"needs":["webhook:update"]},
  "listAudit": {"method":"GET","path":"/api/admin/audit","hasBody":false,"needs":["audit:read"]},
  "cleanUpAudit": {"method":"POST","path":"/api/admin/audit/cleanup","hasBody":true,"needs":["config:update"]},
  "organizationHistory": {"method":"GET","path":"/api/admin/organizations/{orgId}/history","hasBody":false,"needs":["org:read"]},
  "applicationHistory": {"method":"GET","path":"/api/admin/applications/{appId}/history","hasBody":false,"needs":["app:read"]},
  "clientHistory": {"method":"GET","path":"/api/admin/clients/{id}/history","hasBody":false,"needs":["client:read"]},
  "userHistory": {"method":"GET","path":"/api/admin/organizations/{orgId}/users/{userId}/history","hasBody":false,"needs":["user:read"]},
  "overviewStats": {"method":"GET","path":"/api/admin/stats/overview","hasBody":false,"needs":["stats:read"]},
  "organizationStats": {"method":"GET","path":"/api/admin/stats/organization/{orgId}","hasBody":false,"needs":["stats:read"]},
  "changeOrganizationStatuses": {"method":"POST","path":"/api/admin/bulk/organizations/status","hasBody":true,"needs":["org:suspend"]},
  "changeUserStatuses": {"method":"POST","path":"/api/admin/bulk/users/status","hasBody":true,"needs":["user:suspend"]},
  "exportOrganizations": {"method":"GET","path":"/api/admin/export/organizations","hasBody":false,"needs":["org:read"]},
  "exportUsers": {"method":"GET","path":"/api/admin/export/users","hasBody":false,"needs":["user:read"]},
  "exportClients": {"method":"GET","path":"/api/admin/export/clients","hasBody":false,"needs":["client:read"]},
  "exportRoles": {"method":"GET","path":"/api/admin/export/roles","hasBody":false,"needs":["role:read"]},
  "exportAudit": {"method":"GET","path":"/api/admin/export/audit","hasBody":false,"needs":["audit:read"]},
  "exportSetUp": {"method":"GET","path":"/api/admin/export/provisioning","hasBody":false,"needs":["org:read","app:read","client:read","role:read","permission:read","claim:read"]},
  "importManifest": {"method":"POST","path":"/api/admin/import","hasBody":true,"needs":["import:write"]},
  "importProvisioningFile": {"method":"POST","path":"/api/admin/import/file","hasBody":true,"needs":["import:write"]},
  "listConfig": {"method":"GET","path":"/api/admin/config","hasBody":false,"needs":["config:read"]},
  "getConfig": {"method":"GET","path":"/api/admin/config/{key}","hasBody":false,"needs":["config:read"]},
  "setConfig": {"method":"PUT","path":"/api/admin/config/{key}","hasBody":true,"needs":["config:update"]},
  "listSigningKeys": {"method":"GET","path":"/api/admin/keys","hasBody":false,"needs":["key:read"]},
  "generateSigningKey": {"method":"POST","path":"/api/admin/keys/generate","hasBody":true,"needs":["key:generate"]},
  "rotateSigningKey": {"method":"POST","path":"/api/admin/keys/rotate","hasBody":true,"needs":["key:rotate"]},
  "revokeSigningKey": {"method":"POST","path":"/api/admin/keys/{kid}/revoke","hasBody":true,"needs":["key:rotate"]},
  "reencryptSigningKeys": {"method":"POST","path":"/api/admin/keys/reencrypt","hasBody":true,"needs":["key:rotate"]},
  "reencryptWebhookSecrets": {"method":"POST","path":"/api/admin/keys/reencrypt-webhooks","hasBody":true,"needs":["key:rotate"]},
};
