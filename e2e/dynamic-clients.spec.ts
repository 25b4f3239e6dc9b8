import { describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { callRoute, eventually } from '@mellon/testing';
import { decodeJwt } from 'jose';
import * as oidc from 'openid-client';
import { useDocumentHost } from './support/document-host.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { errorOf, oidcTenant, registerClient, Visitor } from './support/oidc.js';
import { times } from './support/outcomes.js';

const mellon = useMellon(withoutKafka);
const documents = useDocumentHost();

const notes = 'https://notes.example/mcp';
const loopback = 'http://127.0.0.1:8090/callback';
const usual = {
  client_name: 'Agent',
  redirect_uris: [loopback],
  grant_types: ['authorization_code', 'refresh_token'],
  token_endpoint_auth_method: 'none',
};
const minutes = 60;
const days = 24 * 60 * minutes;

async function host(settings = {}) {
  const tenant = await oidcTenant(mellon);
  const appId = tenant.app.id;
  const set = (wanted) => mellon.admin.call(routes.updateApplication, { appId, ...wanted });
  for (const audience of [notes, 'https://payroll.example'])
    await mellon.admin.call(routes.createResource, { appId, audience, name: 'Notes', scopes: ['notes'] });
  await set({
    dynamicRegistrationEnabled: true,
    clientMetadataDocumentsEnabled: true,
    dynamicClientResources: [notes],
    ...settings,
  });
  const discover = async () => (await fetch(`${tenant.issuer}/.well-known/openid-configuration`)).json();

  const register = (metadata = {}) => registerClient(tenant, { ...usual, ...metadata });

  async function visit(
    { client_id, client_secret = undefined },
    parameters = {},
    visitor = new Visitor(mellon.url),
  ) {
    const config = new oidc.Configuration(await discover(), client_id, client_secret);
    oidc.allowInsecureRequests(config);
    const pkceCodeVerifier = oidc.randomPKCECodeVerifier();
    const code_challenge = await oidc.calculatePKCECodeChallenge(pkceCodeVerifier);
    await visitor.open(
      oidc.buildAuthorizationUrl(config, {
        redirect_uri: loopback,
        scope: 'notes',
        code_challenge,
        code_challenge_method: 'S256',
        ...parameters,
      }),
    );
    const agree = async () =>
      oidc.authorizationCodeGrant(config, (await visitor.submit('consent')).url, { pkceCodeVerifier });
    return Object.assign(visitor, { config, agree });
  }

  async function signIn(client, person?) {
    const visitor = await (
      await visit(client)
    ).usePasskey((person ?? (await tenant.addPasskeyHolder())).passkey);
    const tokens = await visitor.agree();
    return {
      visitor,
      tokens,
      refresh: () => errorOf(oidc.refreshTokenGrant(visitor.config, tokens.refresh_token)),
    };
  }

  const list = async () => (await mellon.admin.call(routes.listClients, { applicationId: appId })).data;
  return { ...tenant, set, discover, register, visit, signIn, list };
}

it('neither kind is announced or taken until an application switches it on, and switching it off stops them', async () => {
  const acme = await host({ dynamicRegistrationEnabled: false, clientMetadataDocumentsEnabled: false });
  const announced = async () =>
    Object.keys(await acme.discover()).filter((name) => /^(registration_|client_id_metadata)/.test(name));
  const client_id = documents.publish('early', usual);
  expect(await announced()).toEqual([]);
  expect(await acme.register()).toMatchObject({
    status: 403,
    error_description: expect.stringContaining('dynamicRegistrationEnabled'),
  });
  expect((await acme.visit({ client_id })).text).toContain('clientMetadataDocumentsEnabled');
  expect(documents.asked).toEqual([]);

  await acme.set({ dynamicRegistrationEnabled: true, clientMetadataDocumentsEnabled: true });
  expect(await announced()).toEqual(['registration_endpoint', 'client_id_metadata_document_supported']);
  const sessions = [await acme.signIn(await acme.register()), await acme.signIn({ client_id })];
  await acme.set({ dynamicRegistrationEnabled: false, clientMetadataDocumentsEnabled: false });
  for (const { tokens, refresh } of sessions) {
    expect(await refresh()).toBe('invalid_client');
    const validation = callRoute(
      mellon.url,
      routes.validateToken,
      { audience: notes, issuer: acme.issuer },
      tokens.access_token,
    );
    await expect(validation).rejects.toMatchObject({ code: 'invalid_session_token' });
  }
});

it('one application of an organization takes them, for APIs that are registered', async () => {
  const { orgId: organizationId, set } = await host();
  const second = mellon.admin.call(routes.createApplication, {
    organizationId,
    name: 'Second',
    dynamicRegistrationEnabled: true,
  });
  await expect(second).rejects.toMatchObject({ code: 'already_exists' });
  await expect(set({ dynamicClientResources: ['https://typo.example'] })).rejects.toThrow(
    /typo.example is not a registered API/,
  );
});

it('a secret key does not switch them on, and their sites are no place for an invitation to lead', async () => {
  const acme = await host();
  await expect(
    acme.app.backend(routes.updateOwnApplication, { app_id: 'current', dynamic_client_access: 'everyone' }),
  ).rejects.toThrow(/dynamic_client_access/);
  await acme.register({ redirect_uris: ['https://agent.example/callback'] });
  const invitation = {
    orgId: acme.orgId,
    applicationId: acme.app.id,
    email: 'eva@example.com',
    returnUrl: 'https://agent.example/',
  };
  await expect(mellon.admin.call(routes.inviteUser, invitation)).rejects.toThrow(/returnUrl.*origin/);
});

describe.each([
  ['a client that has registered', (acme, metadata?) => acme.register(metadata)],
  [
    'a client with a metadata document',
    (_, metadata?) => ({ client_id: documents.publish(oidc.randomState(), { ...usual, ...metadata }) }),
  ],
])('%s', (_, make) => {
  it("chooses none of Mellon's settings, asks for consent every time, and gets only the listed API", async () => {
    const acme = await host();
    const greedy = { skipConsent: true, resources: ['https://payroll.example'], access: 'everyone' };
    const client = await make(acme, {
      ...greedy,
      mellon: greedy,
      scope: 'notes custom_claims',
      grant_types: [
        'authorization_code',
        'client_credentials',
        'urn:ietf:params:oauth:grant-type:token-exchange',
      ],
      backchannel_logout_uri: 'https://agent.example/logout',
    });
    const { visitor, tokens } = await acme.signIn(client);
    expect(decodeJwt(tokens.access_token).aud).toEqual([notes]);
    expect(await acme.list()).toMatchObject([
      { skipConsent: false, grantTypes: ['authorization_code'], backchannelLogoutUri: null },
    ]);
    expect((await acme.visit(client, {}, visitor)).page).toBe('dynamic-consent');

    const errorFor = async (parameters) =>
      (await acme.visit(client, parameters, visitor)).url.searchParams.get('error');
    expect(await errorFor({ prompt: 'none' })).toBe('consent_required');
    expect(await errorFor({ scope: 'custom_claims' })).toBe('invalid_scope');
    for (const audience of ['https://payroll.example', acme.app.publishableKey, 'urn:mellon:api'])
      expect(await errorFor({ audience })).toBe('invalid_target');
  });

  it("lets in whom the application says, and is no administrator's to change", async () => {
    const acme = await host();
    const client = await make(acme);
    const stranger = await acme.app.signUp();
    expect((await (await acme.visit(client)).usePasskey(stranger.passkey)).page).toBe('no-access');
    await acme.set({ dynamicClientAccess: 'everyone' });
    const { refresh } = await acme.signIn(client, stranger);

    const [{ id }] = await acme.list();
    await expect(mellon.admin.call(routes.updateClient, { id, skipConsent: true })).rejects.toMatchObject({
      code: 'invalid_transition',
    });
    await callRoute(
      mellon.url,
      routes.withdrawOwnConsent,
      { client_id: client.client_id },
      stranger.session_token,
    );
    expect(await refresh()).toBe('invalid_grant');
    await mellon.admin.call(routes.revokeClient, { id });
    expect((await acme.visit(client)).text).toContain('invalid_client');
  });

  it('is shown with the site that gets the access, to which no faulty request leads', async () => {
    const acme = await host();
    const redirect_uri = 'https://agent.example/callback';
    const client = await make(acme, { client_name: '<b>Acme</b>', redirect_uris: [redirect_uri] });
    for (const faulty of [{ prompt: 'none' }, { scope: 'phone' }])
      expect((await acme.visit(client, { redirect_uri, ...faulty })).page).toBe('message');

    const visitor = await (
      await acme.visit(client, { redirect_uri })
    ).usePasskey((await acme.addPasskeyHolder()).passkey);
    expect(visitor.text).toContain('The access goes to: agent.example Allow it only if you know that site');
    expect(visitor.html).not.toContain('<b>');
    expect(Object.fromEntries((await visitor.submit('cancel')).url.searchParams)).toMatchObject({
      error: 'access_denied',
      iss: acme.issuer,
    });
  });
});

describe('registration', () => {
  it("gives a confidential client a secret, with which it cannot introspect others' tokens", async () => {
    const acme = await host();
    const client = await acme.register({ token_endpoint_auth_method: undefined });
    expect(client).toMatchObject({
      status: 201,
      token_endpoint_auth_method: 'client_secret_basic',
      client_secret_expires_at: 0,
    });
    const [own, other] = [await acme.signIn(client), await acme.signIn(await acme.register())];
    const isActive = async ({ tokens }) =>
      (await oidc.tokenIntrospection(own.visitor.config, tokens.access_token)).active;
    expect([await isActive(own), await isActive(other)]).toEqual([true, false]);
  });

  it('names what is wrong with the metadata', async () => {
    const acme = await host();
    for (const [metadata, error, said] of [
      [{ redirect_uris: [] }, 'invalid_redirect_uri', 'redirect_uris'],
      [{ redirect_uris: ['http://agent.example/callback'] }, 'invalid_redirect_uri', 'http only on loopback'],
      [{ redirect_uris: ['javascript:alert(1)'] }, 'invalid_redirect_uri', 'absolute URL'],
      [{ grant_types: ['client_credentials'] }, 'invalid_client_metadata', 'must include authorization_code'],
      [
        { token_endpoint_auth_method: 'client_secret_jwt' },
        'invalid_client_metadata',
        'token_endpoint_auth_method',
      ],
      [{ token_endpoint_auth_method: 'private_key_jwt' }, 'invalid_client_metadata', 'jwks'],
      [{ logo_uri: 'x'.repeat(10_000) }, 'invalid_client_metadata', 'larger than 10000 bytes'],
    ])
      expect(await acme.register(metadata)).toMatchObject({
        status: 400,
        error,
        error_description: expect.stringContaining(said),
      });
    expect(await acme.list()).toEqual([]);
  });

  it('is open to any page, and is left out of an export', async () => {
    const acme = await host();
    const origin = 'https://inspector.example';
    const preflight = await fetch(`${acme.issuer}/reg`, { method: 'OPTIONS', headers: { origin } });
    expect([preflight.status, preflight.headers.get('access-control-allow-origin')]).toEqual([204, origin]);
    await acme.register();
    const exported = JSON.stringify(
      await mellon.admin.call(routes.exportSetUp, { organizationId: acme.orgId }),
    );
    expect([exported.includes('dynamic_client_resources'), exported.includes('Agent')]).toEqual([
      true,
      false,
    ]);
  });

  it('stops at the cap, where an unused client gives way after ten minutes', async () => {
    const acme = await host({ dynamicClientLimit: 3 });
    const used = await acme.register();
    await acme.signIn(used);
    expect((await Promise.all(times(5, () => acme.register()))).map(({ status }) => status).sort()).toEqual([
      201, 201, 429, 429, 429,
    ]);

    mellon.clock.advance(11 * minutes);
    const later = [await acme.register(), await acme.register(), await acme.register()];
    expect(later.map(({ status }) => status)).toEqual([201, 201, 429]);
    expect((await acme.list()).map(({ clientId }) => clientId).sort()).toEqual(
      [used, later[0], later[1]].map(({ client_id }) => client_id).sort(),
    );
  });
});

describe('a metadata document', () => {
  it('is read once in a while, by each organization for itself', async () => {
    const [acme, other] = [await host(), await host()];
    const client_id = documents.publish('shared', usual);
    const [ours, theirs] = [await acme.signIn({ client_id }), await other.signIn({ client_id })];
    documents.publish('shared', { ...usual, client_name: 'Renamed' });
    expect((await acme.visit({ client_id }, {}, ours.visitor)).text).toMatch(/Agent.*described by 127.0.0.1/);
    expect(documents.asked.filter((path) => path === '/shared.json')).toHaveLength(2);

    await mellon.admin.call(routes.switchClient, { id: (await other.list())[0].id, action: 'deactivate' });
    expect([await ours.refresh(), await theirs.refresh()]).toEqual(['ok', 'invalid_client']);
    await mellon.restart({ MELLON_REDIS_PREFIX: `${mellon.environment.MELLON_REDIS_PREFIX}-emptied` });
    await acme.visit({ client_id });
    expect(await acme.list()).toMatchObject([{ clientName: 'Renamed', registeredBy: 'metadata_document' }]);
    expect((await other.visit({ client_id })).text).toContain('invalid_client');
  });

  it('is refused with the reason, after one request at most', async () => {
    const acme = await host();
    const good = documents.publish('good', usual);
    const asked = documents.asked.length;
    for (const [client_id, said] of [
      [documents.publish('other', { ...usual, client_id: good }), 'must be its own URL'],
      [
        documents.publish('secret', { ...usual, token_endpoint_auth_method: 'client_secret_post' }),
        'can have no secret',
      ],
      [documents.publish('large', { ...usual, logo_uri: 'x'.repeat(6000) }), 'at most 5120 bytes'],
      [documents.publish('moved', usual, { status: 302, headers: { location: good } }), 'answer 200'],
      [documents.publish('text', usual, { body: '<html>' }), 'not JSON'],
      [good.replace('/good', '/x/../good'), 'normal form'],
      // Tests allow only 127.0.0.1 of the loopback range.
      [good.replace('127.0.0.1', '127.0.0.2'), 'public address'],
    ])
      expect((await acme.visit({ client_id })).text).toContain(said);
    expect([documents.asked.length - asked, await acme.list()]).toEqual([5, []]);
  });
});

it('a client expires after a day if nobody has agreed to it, and otherwise 90 days after the last one did', async () => {
  const acme = await host();
  const [used, idle] = [await acme.register(), await acme.register()];
  const blocked = { client_id: documents.publish('blocked', usual) };
  await acme.visit(blocked);
  await mellon.admin.call(routes.revokeClient, { id: blocked.client_id });
  const ana = await acme.addPasskeyHolder();
  await acme.signIn(used, ana);

  const leftAfter = async (time, expected) => {
    mellon.clock.advance(time);
    await mellon.restart();
    const ids = expected.map(({ client_id }) => client_id).sort();
    await eventually('the expiry', async () => (await acme.list()).length === ids.length);
    expect((await acme.list()).map(({ clientId }) => clientId).sort()).toEqual(ids);
  };
  await leftAfter(60 * days, [used, blocked]);
  await mellon.listen('identity').heard('client.expired', { client_id: idle.client_id });
  await (await (await acme.visit(used)).usePasskey(ana.passkey)).submit('consent');
  await acme.register();
  await leftAfter(60 * days, [used, blocked]);
  await leftAfter(31 * days, [blocked]);
});
