import { hash } from 'node:crypto';
import { beforeAll, describe, expect, it } from '@jest/globals';
import { grants, routes } from '@mellon/contracts';
import { callRoute, eventually } from '@mellon/testing';
import { decodeJwt } from 'jose';
import * as oidc from 'openid-client';
import { adminWith, refusal, unique } from './support/admin.js';
import { addAgent, ask } from './support/ciba.js';
import { runCli } from './support/cli.js';
import { everyTable } from './support/every-table.js';
import { useMellon } from './support/in-process.js';
import { logoutTokensAt } from './support/logouts.js';
import { callback, errorOf, oidcTenant, startDevice } from './support/oidc.js';
import { startReceiver } from './support/receiver.js';
import { exchange, exchanging, requestImpersonation, startImpersonation } from './support/token-exchange.js';

const mellon = useMellon();
const call = (route, input) => mellon.admin.call(route, input);
const subOf = ({ access_token }) => decodeJwt(access_token).sub;
const external = { subject: 'external_user_id', access: 'everyone' };

let acme, client, ana;
const addMoved = (externalUserId = unique('auth0|')) => acme.addPerson({ externalUserId });
const signIn = async (person, at = client) => (await (await at.visit()).usePassword(person)).tokens();

async function signUp() {
  const { passkey, user } = await acme.app.signUp();
  return { passkey, userId: user.user_id, externalUserId: user.external_user_id };
}

beforeAll(async () => {
  acme = await oidcTenant(mellon, { organization: { defaultLoginMethods: ['passkey', 'password'] } });
  const grantTypes = [...exchanging.grantTypes, 'refresh_token', grants.device];
  client = await acme.addClient({ ...external, grantTypes });
  ana = await addMoved();
});

describe('a client whose subject is the external id', () => {
  it('gets it in tokens, userinfo and introspection, also after a refresh', async () => {
    const tokens = await client.refresh(await signIn(ana));
    const names = { sub: ana.externalUserId, user_id: ana.userId };
    expect(tokens.claims()).toMatchObject(names);
    expect(decodeJwt(tokens.access_token)).toMatchObject(names);
    expect(await oidc.fetchUserInfo(client.config, tokens.access_token, names.sub)).toMatchObject(names);
    for (const token of [tokens.access_token, tokens.refresh_token])
      expect(await oidc.tokenIntrospection(client.config, token)).toMatchObject({
        active: true,
        sub: names.sub,
      });
  });

  it('gets it for a device, an exchange and an impersonation, and other clients do not', async () => {
    const { visitor, poll } = await startDevice(mellon, client);
    await visitor.usePassword(ana);
    const ofDevice = await poll();
    expect(ofDevice.claims().sub).toBe(ana.externalUserId);

    const other = await acme.addClient(exchanging);
    const ofOther = await exchange(other, ofDevice.access_token);
    expect(subOf(ofOther)).toBe(ana.userId);
    expect(decodeJwt(ofOther.access_token)).not.toHaveProperty('user_id');
    expect(subOf(await exchange(client, ofOther.access_token))).toBe(ana.externalUserId);
    const impersonation = await requestImpersonation(mellon.admin, client, ana);
    expect(subOf(await startImpersonation(client, impersonation))).toBe(ana.externalUserId);
  });

  it('names a user by it in a hint and in the claims parameter', async () => {
    const visitor = await (await client.visit()).usePassword(ana);
    const silently = async (parameters) =>
      errorOf((await client.visit({ prompt: 'none', ...parameters }, visitor)).tokens());
    const naming = (value) => ({ claims: JSON.stringify({ id_token: { sub: { value } } }) });
    expect(await silently({ id_token_hint: (await visitor.tokens()).id_token })).toBe('ok');
    expect(await silently({ id_token_hint: (await signIn(await addMoved())).id_token })).toBe(
      'login_required',
    );
    expect(await silently(naming(ana.externalUserId))).toBe('ok');
    expect(await silently(naming(ana.userId))).toBe('login_required');
  });

  it('does not get an id that was chosen at sign-up until somebody vouches, and then asks by CIBA', async () => {
    const [bo, email] = [await signUp(), `${unique('bo')}@example.com`];
    expect((await client.signIn(bo)).claims().sub).toBe(bo.userId);
    await acme.app.backend(routes.updateUser, {
      user: bo.userId,
      vouched: true,
      email,
    });

    const agent = await addAgent(acme, external);
    const approved = async (parameters) => {
      const request = await ask(mellon, acme, agent, { ...bo, email }, parameters);
      await request.approve();
      return request.tokens();
    };
    const { id_token } = await approved({ login_hint: bo.externalUserId });
    expect((await approved({ id_token_hint: id_token })).claims().sub).toBe(bo.externalUserId);
  });

  it("does not get an id that is a client's", async () => {
    const person = await addMoved(client.clientId);
    expect(subOf(await signIn(person))).toBe(person.userId);
  });

  it("has tokens that a guard finds in the revocation feed under their user's entry", async () => {
    const person = await addMoved();
    const { user_id } = decodeJwt((await signIn(person)).access_token);
    await call(routes.updateOrganizationUser, { orgId: acme.orgId, userId: person.userId, vouched: false });
    const feed = { issuer: acme.issuer, audience: acme.app.publishableKey };
    const data = await callRoute(mellon.url, routes.listRevocations, feed);
    expect(Object.keys(data.check_before)).toContain(
      hash('sha256', `sub:${user_id}`, 'base64url').slice(0, 12),
    );
  });

  it('is sent it in a logout token', async () => {
    await using receiver = await startReceiver();
    const listening = await acme.addClient({ ...external, backchannelLogoutUri: receiver.url });
    const { sid } = (await signIn(ana, listening)).claims();
    await call(routes.endSession, { sessionId: sid });
    const token = await eventually('a logout token', () => logoutTokensAt(receiver, sid)[0]);
    expect(decodeJwt(token).sub).toBe(ana.externalUserId);
  });

  it('is changed only by somebody who may also change users', async () => {
    const appAdmin = await adminWith(mellon, { roles: ['app-admin'] });
    const update = (subject) => appAdmin.call(routes.updateClient, { id: client.id, subject });
    await expect(update('id')).rejects.toMatchObject(refusal('forbidden', /user:update/));
    expect((await update('external_user_id')).data.subject).toBe('external_user_id');
  });
});

describe('a chosen client id and secret', () => {
  const secret = 'a+b/c%2Fd:e=0123456789xyz';
  const tokenFor = async (slug, clientId, authentication) => {
    const options = { execute: [oidc.allowInsecureRequests] };
    const config = await oidc.discovery(
      new URL(`${mellon.url}/${slug}`),
      clientId,
      {},
      authentication,
      options,
    );
    return errorOf(oidc.clientCredentialsGrant(config));
  };

  it('come from a provisioning file, also twice, and the secret shows nowhere', async () => {
    const [slugs, ids] = [
      [unique('org'), unique('org')],
      ['my-app', 'account.web', 'https://app.example/x'],
    ];
    const clients = ids.map((client_id) => ({
      ...{ client_id, client_name: client_id, client_type: 'confidential', subject: 'external_user_id' },
      ...{ grant_types: ['client_credentials'], secret: { value: '${SECRET}' } },
    }));
    const organizations = slugs.map((slug) => ({
      name: slug,
      slug,
      applications: [{ name: 'Shop', clients }],
    }));
    const options = { input: JSON.stringify({ version: '1.0', organizations }), env: { SECRET: secret } };
    const runs = [];
    for (const flags of [' --dry-run', '', ' --check'])
      runs.push(await runCli(mellon, `provision -f -${flags}`, options));
    runs.push(await runCli(mellon, `export --org ${slugs[0]}`));
    expect(runs).toMatchObject(runs.map(() => ({ code: 0 })));
    expect(runs[3].stdout).toContain('subject: external_user_id');

    for (const slug of slugs)
      for (const id of ids) expect(await tokenFor(slug, id, oidc.ClientSecretBasic(secret))).toBe('ok');
    expect(await tokenFor(slugs[0], ids[0], oidc.ClientSecretPost(secret))).toBe('ok');
    expect(await tokenFor(slugs[0], ids[0], oidc.ClientSecretPost(`${secret}x`))).toBe('invalid_client');
    expect(JSON.stringify([runs, mellon.log, await everyTable(mellon)])).not.toContain(secret);
  });

  it('may equal another key, and both go on working', async () => {
    const [first, second] = [await acme.addClient(exchanging), await acme.addClient(exchanging)];
    const { plaintext } = first.secret;
    const run = await runCli(mellon, `client secret generate ${second.id} --client-secret-file -`, {
      input: plaintext,
    });
    expect(run.code).toBe(0);
    expect(JSON.stringify(run)).not.toContain(plaintext);
    for (const { clientId } of [first, second])
      expect(await tokenFor(acme.slug, clientId, oidc.ClientSecretBasic(plaintext))).toBe('ok');
  });

  const create = (wishes) =>
    call(routes.createClient, {
      ...{ applicationId: acme.app.id, clientName: unique('Client'), clientType: 'confidential' },
      ...{ redirectUris: [callback], ...exchanging, ...wishes },
    });

  it('work with a plus sign that the client has not encoded', async () => {
    const clientSecret = 'a+b/c:0123456789abcdef';
    expect((await create({ clientId: 'plain', clientSecret })).data.secret.plaintext).toBe('');
    const response = await fetch(`${acme.issuer}/token`, {
      method: 'POST',
      headers: { authorization: `Basic ${btoa(`plain:${clientSecret}`)}` },
      body: new URLSearchParams({ grant_type: 'client_credentials' }),
    });
    expect(response.status).toBe(200);
  });

  it("sign a user in under a URL that is no metadata document's, until an API takes that name", async () => {
    const clientId = 'https://shop.example/app';
    const named = await acme.addClient({ ...exchanging, clientId });
    expect((await signIn(ana, named)).claims().aud).toBe(clientId);
    expect((await call(routes.getClient, { id: clientId })).data.id).toBe(named.id);
    await call(routes.createResource, { appId: acme.app.id, audience: clientId, name: 'App' });
    expect(await tokenFor(acme.slug, clientId, oidc.ClientSecretPost(named.secret.plaintext))).toBe(
      'invalid_client',
    );
  });

  it("are refused if short, for a public client, taken, an API's audience or a user's id", async () => {
    const person = await addMoved('user_namesake');
    const audience = 'https://api.example/orders';
    await call(routes.createResource, { appId: acme.app.id, audience, name: 'Orders' });
    for (const wishes of [
      { clientSecret: 'x'.repeat(19) },
      { clientSecret: secret, clientType: 'public', grantTypes: ['authorization_code'] },
      { clientId: audience },
      { clientId: person.userId },
      { clientId: 'user_namesake' },
    ])
      await expect(create(wishes)).rejects.toMatchObject(refusal('validation_error'));
    const { clientId } = await acme.addClient(exchanging);
    await expect(create({ clientId })).rejects.toMatchObject(refusal('already_exists'));
  });

  it("are refused in a provisioning file too if the id is a user's", async () => {
    await addMoved('user_in_a_file');
    const clients = [
      {
        client_id: 'user_in_a_file',
        client_name: 'Job',
        client_type: 'confidential',
        grant_types: ['client_credentials'],
      },
    ];
    const organizations = [{ name: acme.slug, slug: acme.slug, applications: [{ name: 'Jobs', clients }] }];
    const run = await runCli(mellon, 'provision -f -', {
      input: JSON.stringify({ version: '1.0', organizations }),
    });
    expect(run.code).not.toBe(0);
    expect(run.stdout + run.stderr).toContain("must not be the id of one of the organization's users");
  });
});
