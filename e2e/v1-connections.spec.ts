import { hash, randomBytes } from 'node:crypto';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { callRoute } from '@mellon/testing';
import { decodeJwt } from 'jose';
import { newAddress } from './support/accounts.js';
import { connect, newSubject, ownIdentities } from './support/connections.js';
import { connectEnterprise, passTest, useDns } from './support/enterprise.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { startUpstream } from './support/upstream.js';

const mellon = useMellon(withoutKafka);
useDns();
let upstream, app;
beforeAll(async () => {
  upstream = await startUpstream();
  app = await connected();
});
afterAll(() => upstream.close());

async function connected(organization?) {
  const tenant = await mellon.admin.createTenant();
  const orgId = tenant.organizationId;
  if (organization) await mellon.admin.call(routes.updateOrganization, { orgId, ...organization });
  return Object.assign(tenant, { orgId, connection: await connect(mellon, { orgId }, upstream) });
}

const newVerifier = () => randomBytes(32).toString('hex');
const asUser = (token, route, input) => callRoute(mellon.url, route, input, token);
const departure = (verifier) => ({
  connection: 'partner',
  redirect_url: `${app.origin}/back?tab=1#top`,
  code_challenge: hash('sha256', verifier, 'base64url'),
});

/** Goes to the provider and back, as a browser would. */
async function travel(claims, start = (input) => app.browser(routes.startConnectionSignIn, input)) {
  if (claims) upstream.signInAs(claims);
  const code_verifier = newVerifier();
  let url = new URL((await start(departure(code_verifier))).url);
  while (url.origin !== app.origin)
    url = new URL((await fetch(url, { redirect: 'manual' })).headers.get('location'), url);
  const result = url.searchParams.get('mellon_result');
  expect(url.href).toBe(`${app.origin}/back?tab=1&mellon_result=${result}#top`);
  return { result, code_verifier };
}
const travelAt = (tenant, claims) => travel(claims, (to) => tenant.browser(routes.startConnectionSignIn, to));
const finish = (input, tenant = app) => tenant.browser(routes.finishConnectionSignIn, input);

/** The whole error, with its further fields. */
async function refusal(input, { publishableKey, origin } = app) {
  const response = await fetch(`${mellon.url}/v1/connections/finish`, {
    method: 'POST',
    headers: { authorization: `Bearer ${publishableKey}`, origin, 'content-type': 'application/json' },
    body: JSON.stringify(input),
  });
  return (await response.json()).error;
}
const unknown = { code: 'challenge_not_found' };

describe('a sign-in', () => {
  it('creates the user, and finds them the next time', async () => {
    const ana = newSubject();
    const { session_token, user } = await finish(await travel(ana));
    expect(decodeJwt(session_token).amr).toEqual(['federated']);
    expect((await app.validate(session_token)).user_id).toBe(user.user_id);
    expect((await finish(await travel(ana))).user).toEqual(user);
    const sessions = 'select distinct connection_id from identity.sessions where user_id = $1';
    expect(await mellon.query(sessions, [user.user_id])).toEqual([{ connection_id: app.connection.id }]);
  });

  it('needs the verifier and the application that began, and works once', async () => {
    const sibling = await mellon.admin.createTenant({ organizationId: app.orgId });
    const back = await travel(newSubject());
    expect(await refusal({ ...back, code_verifier: newVerifier() })).toMatchObject(unknown);
    expect(await refusal(back, sibling)).toMatchObject(unknown);
    await finish(back);
    expect(await refusal(back)).toMatchObject(unknown);
  });

  it.each(['https://elsewhere.example/', '//elsewhere.example', 'blob:http://localhost:3000/x'])(
    'does not return to %s',
    (redirect_url) =>
      expect(
        app.browser(routes.startConnectionSignIn, { ...departure(newVerifier()), redirect_url }),
      ).rejects.toThrow('redirect_url: must lie under'),
  );

  it('says that the user declined', async () => {
    upstream.deny();
    expect(await refusal(await travel(undefined))).toMatchObject({
      code: 'upstream_failed',
      reason: 'cancelled',
    });
  });

  it('stops, and is no longer offered, once the connection is switched off', async () => {
    const own = await connected();
    const offered = async () => (await own.browser(routes.listOfferedConnections, {})).connections;
    expect(await offered()).toEqual([{ slug: 'partner', name: 'Partner', type: 'oidc' }]);
    const back = await travelAt(own, newSubject());
    await mellon.admin.call(routes.updateConnection, {
      orgId: own.orgId,
      connectionId: own.connection.id,
      enabled: false,
    });
    expect(await refusal(back, own)).toMatchObject({ code: 'forbidden', reason: 'switched_off' });
    expect(await offered()).toEqual([]);
  });

  it('is not enough once two factors are required', async () => {
    const [own, ana] = [await connected(), newSubject()];
    await finish(await travelAt(own, ana), own);
    await mellon.admin.call(routes.updateOrganization, { orgId: own.orgId, twoFactorPolicy: 'required' });
    expect((await refusal(await travelAt(own, ana), own)).code).toBe('second_factor_required');
  });
});

describe('a sign-up', () => {
  it.each([
    [{ registration: 'ticket' }, { code: 'forbidden', reason: 'sign_up_closed' }],
    [{ twoFactorPolicy: 'required' }, { code: 'second_factor_required' }],
  ])('creates nobody with %j', async (organization, error) => {
    const own = await connected(organization);
    expect(await refusal(await travelAt(own, newSubject()), own)).toMatchObject(error);
    expect((await mellon.admin.call(routes.listOrganizationUsers, { orgId: own.orgId })).data).toEqual([]);
  });

  it('asks for names and terms without a second visit to the provider', async () => {
    const own = await connected({ termsUrl: 'https://acme.example/terms', signUpNames: 'required' });
    const back = await travelAt(own, newSubject({ given_name: 'Ana' }));
    const { message, result } = await refusal(back, own);
    expect(message).toBe('family_name: is required');
    const named = { ...back, result, family_name: 'Ruiz' };
    expect(await refusal(named, own)).toMatchObject({ code: 'terms_not_accepted', result });

    const filled = { ...named, terms_accepted: true };
    expect(await refusal({ ...filled, code_verifier: newVerifier() }, own)).toMatchObject(unknown);
    const { session_token } = await finish(filled, own);
    expect(await asUser(session_token, routes.getMe, {})).toMatchObject({ family_name: 'Ruiz' });
    expect(await refusal(filled, own)).toMatchObject(unknown);
  });
});

describe('a link', () => {
  it('to the account that has the address is made only by its owner, once', async () => {
    const [owner, other, email] = [await app.signUp(), await app.signUp(), newAddress()];
    await app.backend(routes.updateUser, { user: owner.user.user_id, email });
    const ana = newSubject({ email, email_verified: true });
    const { code, link_ticket } = await refusal(await travel(ana));
    expect(code).toBe('link_required');

    const spend = ({ session_token }) => asUser(session_token, routes.linkOwnIdentity, { link_ticket });
    await expect(spend(other)).rejects.toMatchObject(unknown);
    const signedIn = await app.signIn(owner.passkey);
    expect((await spend(signedIn)).identities).toMatchObject([{ connection: 'partner', email }]);
    await expect(spend(signedIn)).rejects.toMatchObject(unknown);
    expect((await finish(await travel(ana))).user.user_id).toBe(owner.user.user_id);
  });

  it('that a session starts is finished by it alone, and takes nobody else’s identity', async () => {
    const [owner, other, ana] = [await app.signUp(), await app.signUp(), newSubject()];
    const leave = ({ session_token }) =>
      travel(ana, (to) => asUser(session_token, routes.startOwnIdentityLink, to));
    const link = ({ session_token }, back) => asUser(session_token, routes.finishOwnIdentityLink, back);
    const back = await leave(owner);
    expect(await refusal(back)).toMatchObject(unknown);
    await expect(link(other, back)).rejects.toMatchObject(unknown);
    await link(owner, back);
    expect(await ownIdentities(mellon, owner.session_token)).toHaveLength(1);
    await expect(link(other, await leave(other))).rejects.toMatchObject({ code: 'already_exists' });
  });

  it('needs a fresh session', async () => {
    const { session_token } = await app.signUp();
    mellon.clock.advance(20 * 60);
    for (const [route, input] of [
      [routes.startOwnIdentityLink, departure(newVerifier())],
      [routes.linkOwnIdentity, { link_ticket: 'any' }],
    ])
      await expect(asUser(session_token, route, input)).rejects.toMatchObject({ code: 'session_not_fresh' });
  });
});

it('under "SSO only" takes the enterprise connection, and no other', async () => {
  const tenant = await connected();
  const named = await connectEnterprise(mellon, tenant, upstream, 'corp.example', { slug: 'corp' });
  await passTest(mellon, named, upstream);
  await mellon.admin.call(routes.setSsoOnly, { ...named, enabled: true });
  const ana = newSubject({ email: newAddress('corp.example') });
  expect(await refusal(await travelAt(tenant, ana), tenant)).toMatchObject({
    code: 'sso_required',
    connection: 'corp',
  });
  const back = await travel(ana, (to) =>
    tenant.browser(routes.startConnectionSignIn, { ...to, connection: 'corp' }),
  );
  expect(decodeJwt((await finish(back, tenant)).session_token).amr).toEqual(['federated']);
});
