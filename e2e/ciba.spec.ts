import { hash } from 'node:crypto';
import { beforeAll, describe, expect, it } from '@jest/globals';
import { grants, routes, tokenTypes } from '@mellon/contracts';
import { callRoute } from '@mellon/testing';
import { decodeJwt } from 'jose';
import * as oidc from 'openid-client';
import { addOwnPasskey, enroll, newAddress } from './support/accounts.js';
import { addAgent, addApprover, approveInApp, ask, payment } from './support/ciba.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { errorOf, oidcTenant, Visitor } from './support/oidc.js';

const mellon = useMellon(withoutKafka);
let tenant, agent, events;
beforeAll(async () => {
  tenant = await oidcTenant(mellon);
  agent = await addAgent(tenant, { clientName: 'Shopping agent' });
  events = mellon.listen('identity', 'notifier');
});

const forPayment = { authorization_details: JSON.stringify(payment), scope: 'openid payments:write' };
const open = (link, headers?) => new Visitor(mellon.url, headers).open(link);
const codeOf = (promise) =>
  promise.then(
    () => 'ok',
    ({ code }) => code,
  );
const asUser = ({ session_token }, route, input = {}) => callRoute(mellon.url, route, input, session_token);

async function asked(parameters = {}, client = agent, within = tenant) {
  const person = await addApprover(within);
  return { person, ...(await ask(mellon, within, client, person, parameters)) };
}

const refusalOf = (parameters, { config } = agent) =>
  oidc.initiateBackchannelAuthentication(config, { scope: 'openid', ...parameters }).then(
    () => 'ok',
    async (error) => {
      const { status, headers } = error.response ?? error.cause;
      const { error: code, error_description } = error.error ? error : await error.cause.json();
      return `${status} ${code}: ${error_description}${headers.has('retry-after') ? ' (retry)' : ''}`;
    },
  );

describe('an approval', () => {
  it('is announced in discovery, for poll mode alone', () =>
    expect(agent.config.serverMetadata()).toMatchObject({
      backchannel_authentication_endpoint: `${tenant.issuer}/backchannel`,
      backchannel_token_delivery_modes_supported: ['poll'],
      backchannel_user_code_parameter_supported: false,
      grant_types_supported: expect.arrayContaining([grants.ciba]),
    }));

  it('is shown, signed by a passkey, and gives the agent one token for exactly that', async () => {
    const request = await asked({ ...forPayment, binding_message: 'Order 4711' });
    const { person, id } = request;
    expect(request).toMatchObject({ expires_in: 300, interval: 5 });
    expect((await open(request.link)).text).toMatch(
      /Shopping agent.*Order 4711.*type payment.*currency EUR amount 123.50.*Merchant A.*payments:write/,
    );
    expect(await errorOf(request.poll())).toBe('authorization_pending');
    const shown = await asUser(person, routes.getOwnApproval, { approval_id: id });

    await request.approve();
    const tokens = await request.tokens();
    const { sid } = tokens.claims();
    const granted = { authorization_details: payment, scope: 'openid payments:write' };
    expect(tokens).toMatchObject(granted);
    expect(tokens.refresh_token).toBeUndefined();
    expect(tokens.claims()).toMatchObject({ sub: person.userId, amr: ['ciba', 'mfa'] });
    expect(decodeJwt(tokens.access_token)).toMatchObject({ ...granted, sid });
    expect(await oidc.tokenIntrospection(agent.config, tokens.access_token)).toMatchObject(granted);
    expect((await open(request.link)).text).toContain('You approved the request');

    await events.heard('approval.requested', { approval_id: id, client_id: agent.clientId });
    await events.heard('approval.approved', { approval_id: id, session_id: sid });
    await events.heard('auth.authenticated', { session_id: sid, method: 'ciba' });
    await events.heard('action.signed', {
      session_id: sid,
      action_type: 'ciba:approve',
      payload_hash: hash('sha256', shown.payload),
    });
    expect(JSON.parse(shown.payload)).toMatchObject({
      binding_message: 'Order 4711',
      authorization_details: payment,
    });
    const told = JSON.stringify([events.events(), mellon.log]);
    for (const secret of ['Order 4711', 'Merchant A', request.auth_req_id, request.link_token])
      expect(told).not.toContain(secret);

    expect(await errorOf(request.poll())).toBe('invalid_grant');
    expect(await oidc.tokenIntrospection(agent.config, tokens.access_token)).toEqual({ active: false });
  });

  it('gives a refresh token only for offline_access, and that never mints the details again', async () => {
    const request = await asked({ ...forPayment, scope: 'openid offline_access' });
    expect((await open(request.link)).text).toContain('Keep access while you are away');
    await request.approve();
    const tokens = await request.tokens();
    const refreshed = await agent.refresh(tokens);
    expect(decodeJwt(tokens.access_token).authorization_details).toEqual(payment);
    expect(refreshed).not.toHaveProperty('authorization_details');
    expect(decodeJwt(refreshed.access_token)).not.toHaveProperty('authorization_details');
  });

  it.each(['resource', 'audience'])(
    'is for the one API that %s names, which the user is shown',
    async (name) => {
      const [audience, other] = [`https://${name}.example/pay`, `https://${name}.example/other`];
      for (const each of [audience, other])
        await mellon.admin.call(routes.createResource, {
          appId: tenant.app.id,
          audience: each,
          name: 'Bank',
        });
      const client = await addAgent(tenant, { resources: [audience, other] });
      const request = await asked({ [name]: audience, scope: 'openid unheard-of' }, client);
      expect((await open(request.link)).text).toContain(`Know who you are In this service Bank ${audience}`);
      await request.approve();
      const claims = decodeJwt((await request.tokens()).access_token);
      expect(claims).toMatchObject({ aud: [audience], scope: 'openid', acr: 'mfa' });

      const { person } = request;
      const switched = await ask(mellon, tenant, client, person, { [name]: audience });
      await switched.approve();
      expect(await errorOf(switched.poll({ [name]: other }))).toBe('invalid_target');
      expect(await refusalOf({ login_hint: person.userId, [name]: audience })).toMatch(/invalid_target/);
      const both = new URLSearchParams({ scope: 'openid', login_hint: person.userId, [name]: audience });
      both.append('resource', other);
      expect(await errorOf(oidc.initiateBackchannelAuthentication(client.config, both))).toBe(
        'invalid_target',
      );
    },
  );

  it('binds its token to the key of a DPoP proof', async () => {
    const request = await asked();
    await request.approve();
    const DPoP = oidc.getDPoPHandle(agent.config, await oidc.randomDPoPKeyPair());
    const { auth_req_id } = request;
    const tokens = await oidc.genericGrantRequest(agent.config, grants.ciba, { auth_req_id }, { DPoP });
    expect(decodeJwt(tokens.access_token).cnf).toEqual({ jkt: await DPoP.calculateThumbprint() });
  });

  it('finds its user by address, external id, id or ID token', async () => {
    const person = await addApprover(tenant);
    await tenant.app.backend(routes.createUser, { external_user_id: 'named' });
    const { passkey, user_id } = await enroll(
      tenant.app,
      await tenant.app.backend(routes.issueTicket, { external_user_id: 'named' }),
    );
    const named = { passkey, userId: user_id, email: newAddress() };
    await tenant.app.backend(routes.updateUser, { user: 'named', email: named.email });

    const signIn = async (who, hint) => {
      const request = await ask(mellon, tenant, agent, who, hint);
      await request.approve();
      const tokens = await request.tokens();
      expect(tokens.claims().sub).toBe(who.userId);
      return tokens;
    };
    await signIn(named, { login_hint: 'named' });
    const { id_token } = await signIn(person, { login_hint: person.email.toUpperCase() });
    await signIn(person, { id_token_hint: id_token });
  });

  it('does not reach somebody who has signed up with the address as their id', async () => {
    const open = await oidcTenant(mellon, { organization: { registration: 'open' } });
    const login_hint = newAddress();
    await open.app.signUp(login_hint);
    expect(await refusalOf({ login_hint }, await addAgent(open, { access: 'everyone' }))).toMatch(
      /unknown_user_id/,
    );
  });

  it("is mailed in the user's language, with none of the client's words", async () => {
    const person = await addApprover(tenant);
    await asUser(person, routes.updateMe, { locale: 'es' });
    const binding_message = '<a href="https://shop.example">P\u0430y</a>';
    const { mail, link } = await ask(mellon, tenant, agent, person, { binding_message });
    expect(mail.subject).toContain('Una solicitud espera tu aprobación');
    expect(JSON.stringify(mail)).not.toMatch(/shop\.example|Shopping agent/);

    const page = await open(link, { 'accept-language': 'es' });
    expect(page.html).toContain('<bdi>&lt;a href');
    expect(page.text).toContain('mezcla letras');
  });

  it("shows nothing for a made-up link, or under another organization's issuer", async () => {
    const [{ link }, other] = [await asked(), await oidcTenant(mellon)];
    for (const wrong of [link.slice(0, -2), link.replace(tenant.slug, other.slug), link.split('?')[0]]) {
      expect(await open(wrong)).toMatchObject({ status: 410, page: 'message' });
      await new Visitor(mellon.url).open(wrong, {});
    }
    expect((await open(link)).page).toBe('approval');
  });
});

describe('a poll', () => {
  it('says that the tokens have been collected, also after the request has run out', async () => {
    const request = await asked({ requested_expiry: '30' });
    await request.approve();
    await request.poll();
    mellon.clock.advance(31);
    expect(await errorOf(request.poll())).toBe('invalid_grant');
  });

  it('gives a token that cannot be exchanged for another', async () => {
    const client = await addAgent(tenant, { grantTypes: [grants.ciba, grants.tokenExchange] });
    const request = await asked({}, client);
    await request.approve();
    const subject = {
      subject_token: (await request.poll()).access_token,
      subject_token_type: tokenTypes.access,
    };
    await expect(
      oidc.genericGrantRequest(client.config, grants.tokenExchange, subject),
    ).rejects.toMatchObject({ error_description: expect.stringContaining('exactly what its user approved') });
  });

  it('is told to slow down, and that the request has expired at the time that was asked for', async () => {
    const request = await asked({ requested_expiry: '30' });
    expect(request.expires_in).toBe(30);
    expect([await errorOf(request.poll()), await errorOf(request.poll())]).toEqual([
      'authorization_pending',
      'slow_down',
    ]);
    mellon.clock.advance(5);
    expect(await errorOf(request.poll())).toBe('authorization_pending');

    const send = await request.sign();
    mellon.clock.advance(25);
    expect(await errorOf(request.poll())).toBe('expired_token');
    expect(await codeOf(send())).toBe('approval_expired');
    expect((await open(request.link)).status).toBe(410);
    expect((await asked({ requested_expiry: '86400' })).expires_in).toBe(900);
  });

  it('gets access_denied once the user has denied, which no signature undoes', async () => {
    const request = await asked();
    const send = await request.sign();
    expect((await (await open(request.link)).submit()).text).toContain('You denied the request');
    expect(await codeOf(send())).toBe('approval_already_decided');
    expect(await errorOf(request.tokens())).toBe('access_denied');
    await events.heard('approval.denied', { approval_id: request.id });
  });

  it('by another client gets nothing, and spends nothing', async () => {
    const [request, other] = [await asked(), await addAgent(tenant)];
    await request.approve();
    const { auth_req_id } = request;
    expect(await errorOf(oidc.genericGrantRequest(other.config, grants.ciba, { auth_req_id }))).toBe(
      'invalid_grant',
    );
    expect(await errorOf(request.poll())).toBe('ok');
  });

  it('sees the one decision that won, and of several at once at most one gets tokens', async () => {
    const request = await asked();
    const { person, id: approval_id } = request;
    const sends = [await request.sign(), await request.sign()];
    const decisions = await Promise.all(
      [...sends.map((send) => send()), asUser(person, routes.denyOwnApproval, { approval_id })].map(codeOf),
    );
    expect(decisions.filter((code) => code === 'ok')).toHaveLength(1);
    expect(await errorOf(request.poll())).toBe(decisions[2] === 'ok' ? 'access_denied' : 'ok');

    const raced = await asked();
    await raced.approve();
    const polls = await Promise.all([1, 2, 3].map(() => errorOf(raced.poll())));
    expect(polls.filter((code) => code === 'ok').length).toBeLessThanOrEqual(1);
    expect(await errorOf(raced.poll())).toBe('invalid_grant');
  });

  const changeStatus = (userId, action) =>
    mellon.admin.call(routes.changeUserStatus, { userId, action, reason: 'Because' });
  const interventions = {
    'a suspension, even one that is lifted': async ({ userId }) => {
      await changeStatus(userId, 'suspend');
      await changeStatus(userId, 'activate');
    },
    'a recovery': async ({ userId }) =>
      enroll(tenant.app, await tenant.app.backend(routes.issueRecoveryLink, { user: userId })),
  };

  it.each(Object.keys(interventions))('loses to %s, before the approval or after it', async (name) => {
    const approved = await asked();
    const waiting = await ask(mellon, tenant, agent, approved.person);
    await approved.approve();
    const send = await waiting.sign();
    await interventions[name](approved.person);
    expect(await codeOf(send())).toBe('approval_expired');
    expect([await errorOf(approved.poll()), await errorOf(waiting.poll())]).toEqual([
      'access_denied',
      'access_denied',
    ]);
  });
});

describe('the passkey', () => {
  it("must be this user's, and have signed this request", async () => {
    const [request, stranger] = [await asked(), await addApprover(tenant)];
    const other = await ask(mellon, tenant, agent, request.person);
    expect(await codeOf(request.approve(stranger.passkey))).toBe('invalid_credential');
    expect(await codeOf((await other.sign())({ link_token: request.link_token }))).toBe(
      'action_challenge_expired',
    );
    expect(await errorOf(request.poll())).toBe('authorization_pending');
  });

  it('approves nothing while it is too new', async () => {
    const request = await asked();
    const { userId, passkey: first, session_token } = request.person;
    const { passkey: added } = await addOwnPasskey(tenant.app, session_token);
    const send = await request.sign(added);
    expect(send.offered).toEqual([first.id]);
    expect(await codeOf(send())).toBe('invalid_credential');

    await mellon.admin.call(routes.revokePasskeyOfUser, { userId, passkeyId: first.id });
    expect(await codeOf(request.sign(added))).toBe('passkey_too_new');
  });

  it("is judged by the organization's factor policy and the client's access", async () => {
    const strict = await oidcTenant(mellon, {
      organization: { twoFactorPolicy: 'required' },
      settings: { userVerification: 'preferred' },
    });
    const client = await addAgent(strict);
    const request = await asked({}, client, strict);
    expect(await codeOf(request.approve(undefined, { userVerified: false }))).toBe('second_factor_required');

    await mellon.admin.call(routes.updateClient, { id: client.id, access: 'assigned' });
    expect(await codeOf(request.approve())).toBe('access_denied');
    expect(await refusalOf({ login_hint: request.person.userId }, client)).toMatch(/^400 unknown_user_id/);

    await mellon.admin.call(routes.switchClient, { id: client.id, action: 'deactivate' });
    expect(await codeOf(request.approve())).toBe('approval_expired');
    expect((await open(request.link)).status).toBe(410);
  });
});

describe("an application's own app", () => {
  it('shows a request to a user who has no address, and approves it with an action token', async () => {
    const person = await tenant.addPasskeyHolder();
    const [request, other] = [
      await ask(mellon, tenant, agent, person, forPayment),
      await ask(mellon, tenant, agent, person),
    ];
    await events.heard('mail.withheld', { user_id: person.userId, reason: 'no_verified_address' });
    const { approvals } = await asUser(person, routes.listOwnApprovals);
    const [shown, second] = approvals;
    expect(shown).toMatchObject({ client_name: 'Shopping agent', authorization_details: payment });

    const approve = (signed?) => approveInApp(tenant.app, person, shown, signed);
    for (const signed of [second, { ...shown, action_type: 'payment:send' }])
      expect(await codeOf(approve(signed))).toBe('action_payload_mismatch');
    expect(await approve()).toMatchObject({ status: 'approved' });
    expect(await codeOf(approve())).toBe('approval_already_decided');
    expect(decodeJwt((await request.tokens()).access_token)).toMatchObject({
      authorization_details: payment,
      amr: ['ciba', 'mfa'],
    });

    const { approval_id } = second;
    expect(await asUser(person, routes.denyOwnApproval, { approval_id })).toMatchObject({ status: 'denied' });
    expect(await errorOf(other.poll())).toBe('access_denied');
    expect(await asUser(person, routes.listOwnApprovals)).toEqual({ approvals: [] });
  });

  it("reaches neither another user's request nor another application's", async () => {
    const { id: approval_id, person } = await asked();
    const sibling = await mellon.admin.createTenant({ organizationId: tenant.orgId });
    for (const outsider of [await tenant.addPasskeyHolder(), await sibling.signIn(person.passkey)]) {
      expect(await asUser(outsider, routes.listOwnApprovals)).toEqual({ approvals: [] });
      for (const route of [routes.getOwnApproval, routes.denyOwnApproval])
        expect(await codeOf(asUser(outsider, route, { approval_id }))).toBe('approval_not_found');
    }
  });
});

describe('a request', () => {
  let person;
  beforeAll(async () => void (person = await addApprover(tenant)));

  it.each([
    [{ login_hint: 'nobody@example.com' }, /^400 unknown_user_id/],
    [{ login_hint: 'a\0b' }, /^400 unknown_user_id/],
    [{ scope: 'email' }, /^400 invalid_request: openid scope/],
    [{ binding_message: 'x'.repeat(201) }, /^400 invalid_binding_message: .* 200 characters/],
    [{ binding_message: 'Pay \u202E01' }, /^400 invalid_binding_message: .* direction/],
    [{ requested_expiry: '-1' }, /^400 invalid_request: invalid requested_expiry/],
    [{ user_code: '1234' }, /^400 invalid_request: user_code is not supported/],
    [{ login_hint: '', login_hint_token: 'a' }, /^400 invalid_request: login_hint_token is not supported/],
    [{ authorization_details: '{"type":"a"}' }, /^400 invalid_authorization_details: .* a list/],
    [{ authorization_details: JSON.stringify([{ type: 'x'.repeat(5000) }]) }, /longer than 4096 bytes/],
  ])('is refused, and says why (%#)', async (parameters, expected) =>
    expect(await refusalOf({ login_hint: person.userId, ...parameters })).toMatch(expected),
  );

  it('is refused for a user who could not approve it, and from a client without the grant', async () => {
    const [stranger, passkeyless] = [await addApprover(await oidcTenant(mellon)), await tenant.addPerson()];
    expect(await refusalOf({ login_hint: stranger.userId })).toMatch(/unknown_user_id/);
    expect(await refusalOf({ login_hint: passkeyless.email })).toMatch(/^403 access_denied: .*no passkey/);
    await mellon.admin.call(routes.changeUserStatus, { userId: passkeyless.userId, action: 'deactivate' });
    expect(await refusalOf({ login_hint: passkeyless.email })).toMatch(/unknown_user_id/);
    expect(await refusalOf({ login_hint: person.userId }, await tenant.addClient())).toMatch(
      /unauthorized_client/,
    );
  });

  it('with authorization_details is refused where no page would show them', async () => {
    const { url } = await (await tenant.addClient()).visit({ authorization_details: '[{"type":"a"}]' });
    expect(url.searchParams.get('error')).toBe('invalid_authorization_details');
  });

  it('is held back while three wait, however many arrive at once, and other clients still get through', async () => {
    const login_hint = person.userId;
    const answers = await Promise.all([1, 2, 3, 4, 5].map(() => refusalOf({ login_hint })));
    expect(answers.filter((answer) => answer !== 'ok')).toEqual(
      Array(2).fill(
        '429 temporarily_unavailable: The user has 3 unanswered requests from this client. (retry)',
      ),
    );
    expect(await refusalOf({ login_hint }, await addAgent(tenant))).toBe('ok');
    await mellon.mail.received(person.email, 3);
    expect(mellon.mail.to(person.email)).toHaveLength(4);
  });
});
