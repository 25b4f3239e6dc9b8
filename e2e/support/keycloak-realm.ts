import { TOTP } from 'otpauth';
import { administerKeycloak } from './keycloak.js';
import { password } from './oidc.js';

export const portal = { clientId: 'portal', secret: 'Zq7mPw2Lr9Tk4Xv8Bn3Hc6Jd1Fs5Gy0A' };
const otpPolicy = { algorithm: 'SHA256', digits: 8, period: 30 };

const person = (username, more = {}) => ({
  ...{ username, email: `${username}@corp.example`, emailVerified: true, enabled: true },
  ...{ firstName: username, lastName: 'Núñez', realmRoles: ['default-roles-corp'] },
  credentials: [{ type: 'password', value: password }],
  ...more,
});

const mapper = (name, kind, config) => ({
  ...{ name, protocol: 'openid-connect', protocolMapper: `oidc-${kind}-mapper` },
  config: { 'claim.name': name, 'id.token.claim': 'true', 'access.token.claim': 'true', ...config },
});

const realmFor = (callback) => ({
  ...{ realm: 'corp', enabled: true, otpPolicyType: 'totp', otpPolicyAlgorithm: 'HmacSHA256' },
  ...{ otpPolicyDigits: 8, otpPolicyPeriod: 30, otpPolicyLookAheadWindow: 1, otpPolicyCodeReusable: true },
  roles: {
    realm: [
      { name: 'reader' },
      { name: 'member' },
      { name: 'Team Lead', composites: { realm: ['reader'], client: { portal: ['approve'] } } },
      { name: 'default-roles-corp', composites: { realm: ['member'] } },
    ],
    client: { portal: [{ name: 'approve' }, { name: 'deploy' }] },
  },
  defaultRole: { name: 'default-roles-corp' },
  groups: [
    {
      name: 'staff',
      realmRoles: ['reader'],
      subGroups: [{ name: 'ops', clientRoles: { portal: ['deploy'] } }],
    },
  ],
  identityProviders: [
    {
      alias: 'google',
      providerId: 'google',
      config: { clientId: 'corp.apps.example', clientSecret: 'of Google' },
    },
  ],
  clients: [
    {
      ...{
        ...portal,
        redirectUris: [callback],
        serviceAccountsEnabled: true,
        directAccessGrantsEnabled: true,
      },
      protocolMappers: [
        mapper('groups', 'group-membership', { 'full.path': 'false' }),
        mapper('dept', 'usermodel-attribute', { 'user.attribute': 'department', 'jsonType.label': 'String' }),
      ],
    },
    {
      clientId: 'spa',
      publicClient: true,
      redirectUris: [callback, 'https://spa.corp.example/*'],
      webOrigins: ['+'],
    },
  ],
  users: [
    person('ana', {
      attributes: { department: ['Sales'] },
      realmRoles: ['default-roles-corp', 'Team Lead'],
      federatedIdentities: [{ identityProvider: 'google', userId: '1089', userName: 'ana@gmail.example' }],
    }),
    person('gus', { groups: ['/staff/ops'] }),
    person('dan', { enabled: false }),
    person('tom', { requiredActions: ['CONFIGURE_TOTP'] }),
    person('pia', { requiredActions: ['webauthn-register-passwordless'] }),
  ],
});

/** Makes the realm `corp`, whose users set up their own factors on Keycloak's pages. Pia's passkey stays on `device`. */
export async function furnishRealm(keycloak, device, callback) {
  const administer = (...call) => administerKeycloak(keycloak, ...call);
  await administer('', realmFor(callback));
  await administer(
    '/corp/users',
    person('tim', { credentials: [{ type: 'password', value: password, temporary: true }] }),
  );
  await administer('/corp', { passwordPolicy: 'hashAlgorithm(pbkdf2-sha512)' }, 'PUT');
  await administer('/corp/users', person('pat'));
  await administer('/corp', { passwordPolicy: '' }, 'PUT');

  const { page } = device;
  async function signIn(username) {
    await page.context().clearCookies();
    const query = new URLSearchParams({ client_id: 'portal', response_type: 'code', redirect_uri: callback });
    await page.goto(`${keycloak.url}/realms/corp/protocol/openid-connect/auth?${query}`);
    await page.locator('#username').fill(username);
    await page.locator('#password').fill(password);
    await page.locator('#kc-login').click();
  }

  await signIn('tom');
  await page.locator('#mode-manual').click();
  const secret = (await page.locator('#kc-totp-secret-key').innerText()).replaceAll(' ', '');
  const app = new TOTP({ secret, ...otpPolicy });
  await page.locator('#totp').fill(app.generate());
  await page.locator('#saveTOTPBtn').click();
  await device.sees('Back at the client');

  await signIn('pia');
  page.once('dialog', (naming) => naming.accept('Laptop'));
  await page.locator('#registerWebAuthn').click();
  await device.sees('Back at the client');
  await page.context().clearCookies();

  const users = await (await administer('/corp/users', undefined, 'GET')).json();
  return { app, ids: Object.fromEntries(users.map(({ username, id }) => [username, id])) };
}
