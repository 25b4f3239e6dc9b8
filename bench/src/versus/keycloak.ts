import { randomUUID } from 'node:crypto';
import { keycloakVersion, SoftwarePasskey, startLocalKeycloak, type Infrastructure } from '@mellon/testing';
import { Http } from '../clients/http.js';
import { userWith } from '../clients/mellon-browser.js';
import { redirectUri, RelyingParty, type LoginPage } from '../clients/relying-party.js';
import { compilerCpuOf, cpuOf, postgresMeter } from '../process-usage.js';
import { oidcOperations, requireRefusalOfForgery, userCount, type Contender } from './contender.js';

const clientId = 'web';
const secret = randomUUID();
const day = 86_400;

/** As much as Mellon does, and no more: one short flow, rotating refresh tokens, and an event for each sign-in. */
const realm = {
  ...{ realm: 'bench', enabled: true, defaultSignatureAlgorithm: 'RS256', revokeRefreshToken: true },
  ...{ eventsEnabled: true, enabledEventTypes: ['LOGIN', 'LOGIN_ERROR'] },
  ...{ accessTokenLifespan: 3600, ssoSessionIdleTimeout: day, ssoSessionMaxLifespan: day },
  webAuthnPolicyPasswordlessRpId: 'localhost',
  webAuthnPolicyPasswordlessUserVerificationRequirement: 'required',
  browserFlow: 'passkey',
  authenticationFlows: [
    {
      ...{ alias: 'passkey', providerId: 'basic-flow', topLevel: true },
      authenticationExecutions: ['auth-cookie', 'webauthn-authenticator-passwordless'].map(
        (authenticator, priority) => ({ authenticator, priority, requirement: 'ALTERNATIVE' }),
      ),
    },
  ],
  clients: [
    {
      ...{ clientId, secret, redirectUris: [redirectUri], serviceAccountsEnabled: true },
      defaultClientScopes: ['basic', 'profile', 'email', 'roles'],
      // A client may introspect only tokens that are meant for it.
      protocolMappers: [
        {
          name: 'audience',
          protocol: 'openid-connect',
          protocolMapper: 'oidc-audience-mapper',
          config: { 'included.client.audience': clientId, 'access.token.claim': 'true' },
        },
      ],
    },
  ],
};

function userRecord(id: string, { id: credentialId, publicKey }: SoftwarePasskey): object {
  const credential = {
    aaguid: '00000000-0000-0000-0000-000000000000',
    credentialId: Buffer.from(credentialId, 'base64url').toString('base64'),
    credentialPublicKey: publicKey.toString('base64url'),
    counter: 0,
    attestationStatementFormat: 'none',
  };
  return {
    ...{
      id,
      username: id,
      enabled: true,
      email: `${id}@example.com`,
      emailVerified: true,
      firstName: 'Test',
      lastName: 'User',
    },
    credentials: [
      { type: 'webauthn-passwordless', secretData: '{}', credentialData: JSON.stringify(credential) },
    ],
  };
}

/** The page holds the challenge, and its script posts the assertion as a form. */
const loginPage: LoginPage = async (http, authorizationUrl, user) => {
  const { text: page, cookie } = await http.send(200, authorizationUrl);
  const [challenge, action] = [/challenge\s*:\s*["']([\w-]+)/, /id="webauth" action="([^"]+)/].map(
    (pattern) => pattern.exec(page)?.[1],
  );
  if (!challenge || !action) throw new Error(`This is not Keycloak's passkey page: ${page}`);

  const { id, response } = user.assert(
    { challenge, rpId: 'localhost', allowCredentials: [], timeout: 0, userVerification: 'required' },
    http.url,
  );
  const fields = { ...response, credentialId: id, userHandle: response.userHandle ?? '' };
  return (await http.postForm(302, action.replaceAll('&amp;', '&'), fields, { cookie })).location;
};

export async function prepareKeycloak(
  { components: { DATABASE_URL: postgres } }: Infrastructure,
  heap?: string,
): Promise<Contender> {
  await using exit = new AsyncDisposableStack();
  const { url, pid, databaseUrl, admin } = exit.use(await startLocalKeycloak(postgres.address, heap));
  const http = exit.use(new Http(url));

  const people = Array.from({ length: userCount }, () => randomUUID()).map(
    (id) =>
      [id, new SoftwarePasskey({ origin: url, userHandle: Buffer.from(id).toString('base64url') })] as const,
  );
  const { text } = await http.postForm(200, '/realms/master/protocol/openid-connect/token', {
    ...admin,
    grant_type: 'password',
    client_id: 'admin-cli',
  });
  const authorization = `Bearer ${(JSON.parse(text) as { access_token: string }).access_token}`;
  await http.postJson(
    201,
    '/admin/realms',
    { ...realm, users: people.map((each) => userRecord(...each)) },
    { authorization },
  );

  const client = await RelyingParty.discover(http, {
    issuer: `${url}/realms/${realm.realm}`,
    clientId,
    secret,
    loginPage,
  });
  const users = people.map((each) => userWith(...each));
  await requireRefusalOfForgery((user) => client.signIn(user), users);
  const operations = await oidcOperations(client, users);
  const postgresCpu = postgresMeter(postgres.pid ?? NaN, databaseUrl);
  const owned = exit.move();
  return {
    ...{
      name: `Keycloak ${keycloakVersion}${heap ? ` with a heap of ${heap}` : ''}`,
      operations,
      databaseUrl,
      pids: { Keycloak: pid },
    },
    meter() {
      const compiler = compilerCpuOf(pid);
      return { Keycloak: cpuOf(pid) - compiler, compiler, PostgreSQL: postgresCpu() };
    },
    settle: () => Promise.resolve(),
    [Symbol.asyncDispose]: () => owned.disposeAsync(),
  };
}
