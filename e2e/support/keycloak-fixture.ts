import { pbkdf2Sync } from 'node:crypto';
import { callback, password } from './oidc.js';

export const shop = { clientId: 'shop', secret: 'Hh4$Kq9"Wm2\\Zt7Rb5Nc8Vx3Lp6Fd1Sg' };
export const appKey = 'urS8SpzaRNx1yO3ts80r';

export const credential = (type, secret = {}, data = {}) => ({
  type,
  secretData: JSON.stringify(secret),
  credentialData: JSON.stringify(data),
});

const salt = Buffer.from('sixteen bytes ok');
export const storedPassword = credential(
  'password',
  { value: pbkdf2Sync(password, salt, 1000, 64, 'sha256').toString('base64'), salt: salt.toString('base64') },
  { algorithm: 'pbkdf2-sha256', hashIterations: 1000, additionalParameters: {} },
);

export const otp = (data = {}, value = appKey) =>
  credential('otp', { value }, { subType: 'totp', digits: 6, period: 30, algorithm: 'HmacSHA1', ...data });

export const user = (username, more = {}) => ({
  ...{
    id: `id-${username}`,
    username,
    email: `${username}@corp.example`,
    emailVerified: true,
    enabled: true,
  },
  ...{ realmRoles: ['default-roles-corp'], credentials: [storedPassword], ...more },
});

const mapper = (kind, claim, config = {}) => ({
  ...{ name: claim, protocolMapper: `oidc-${kind}-mapper` },
  config: { 'claim.name': claim, ...config },
});

const userProfile = {
  attributes: [
    { name: 'level', permissions: { edit: ['admin'] } },
    { name: 'theme', permissions: { edit: ['admin', 'user'] } },
  ],
};

/** A realm as `kc.sh export` writes it, without its users. */
export const realm = {
  ...{ id: 'f1', realm: 'corp', accessTokenLifespan: 300, enabled: true, keycloakVersion: '26.0.0' },
  roles: {
    realm: [
      { name: 'default-roles-corp', composites: { realm: ['member', 'offline_access'] } },
      { name: 'offline_access' },
      { name: 'member', description: 'Pays ${HOME} a month' },
      { name: 'lead', composites: { realm: ['chief'], client: { shop: ['refund'] } } },
      { name: 'chief', composites: { realm: ['lead'] } },
      { name: 'shop admin' },
      { name: 'shop-admin' },
    ],
    client: { shop: [{ name: 'refund' }, { name: 'sell' }], 'realm-management': [{ name: 'realm-admin' }] },
  },
  defaultRole: { name: 'default-roles-corp' },
  groups: [
    {
      name: 'staff',
      path: '/staff',
      clientRoles: { shop: ['sell'] },
      subGroups: [{ name: 'ops', path: '/staff/ops' }],
    },
    { name: 'guests', path: '/guests', subGroups: [{ name: 'ops', path: '/guests/ops' }] },
  ],
  clients: [
    { clientId: 'account', publicClient: true },
    {
      ...{
        ...shop,
        rootUrl: 'https://shop.example',
        redirectUris: [callback, '/app/*', '*', 'https://shop.example*'],
      },
      protocolMappers: [
        mapper('group-membership', 'teams'),
        mapper('usermodel-attribute', 'level', { 'user.attribute': 'level', 'jsonType.label': 'int' }),
        mapper('hardcoded-claim', 'nested.value', { 'claim.value': 'x' }),
      ],
    },
    { clientId: 'anywhere', publicClient: true, redirectUris: ['*'], webOrigins: ['*'] },
    { clientId: 'phone', publicClient: true, redirectUris: ['example.phone:/callback'] },
    {
      clientId: 'batch',
      secret: '**********',
      standardFlowEnabled: false,
      serviceAccountsEnabled: true,
      enabled: false,
    },
    {
      clientId: 'payroll',
      publicClient: true,
      redirectUris: [callback],
      authenticationFlowBindingOverrides: { browser: 'f2' },
    },
    { clientId: 'https://wiki.example/saml', protocol: 'saml' },
  ],
  authenticationFlows: [
    {
      id: 'f2',
      alias: 'only staff',
      authenticationExecutions: [{ authenticator: 'deny-access-authenticator', requirement: 'REQUIRED' }],
    },
  ],
  identityProviders: [
    {
      alias: 'Partner SSO',
      providerId: 'oidc',
      config: { issuer: 'https://partner.example', clientId: 'corp', clientSecret: 'of the partner' },
    },
    { alias: 'twitter', providerId: 'twitter' },
  ],
  components: {
    'org.keycloak.storage.UserStorageProvider': [{ name: 'head office', providerId: 'ldap' }],
    'org.keycloak.userprofile.UserProfileProvider': [
      { config: { 'kc.user.profile.config': [JSON.stringify(userProfile)] } },
    ],
  },
};
