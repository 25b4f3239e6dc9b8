import { beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { callRoute, eventually } from '@mellon/testing';
import { decodeJwt } from 'jose';
import { enroll, newAddress, newContext, prepareEnrollment, recoveryCode } from './support/accounts.js';
import { unique } from './support/admin.js';
import { everyTable } from './support/every-table.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { outcomesOf, times } from './support/outcomes.js';

let app, events;
const mellon = useMellon(withoutKafka);
const createTenant = (settings = {}) =>
  mellon.admin.createTenant({ registration: 'ticket', settings: { enrollmentEnabled: true, ...settings } });
beforeAll(async () => {
  app = await createTenant();
  events = mellon.listen('identity', 'cross-device');
});

const issue = (input, tenant = app) => tenant.backend(routes.issueTicket, input);

describe('an entity', () => {
  it('is enrolled by a ticket, and marked in tokens, events and lists', async () => {
    const ticket = await issue({ entity_id: 'kiosk|42/é' });
    const { session_token, entity_id, user_id, passkey } = await enroll(app, ticket);
    expect(entity_id).toBe('kiosk|42/é');

    for (const token of [session_token, (await app.signIn(passkey)).session_token]) {
      expect(decodeJwt(token)).toMatchObject({ user_type: 'entity', entity_id });
      expect((await app.validate(token)).user_type).toBe('entity');
    }
    for (const type of [
      'user.created',
      'enrollment.issued',
      'enrollment.completed',
      'auth.registered',
      'auth.authenticated',
    ]) {
      await events.heard(type, { user_id, user_type: 'entity' });
    }
    expect((await app.backend(routes.listUsers, { user_type: 'entity' })).users).toMatchObject([{ user_id }]);
    expect((await everyTable(mellon)) + JSON.stringify(events.events()) + mellon.log.join('')).not.toContain(
      ticket.ticket_id,
    );
  });

  it('and a person cannot pass for each other', async () => {
    await issue({ external_user_id: 'ana' });
    await issue({ entity_id: 'robot' });
    expect(await outcomesOf([issue({ entity_id: 'ana' }), issue({ external_user_id: 'robot' })])).toEqual({
      wrong_user_type: 2,
    });
    expect(await outcomesOf([issue({}), issue({ entity_id: 'a', external_user_id: 'b' })])).toEqual({
      validation_error: 2,
    });
  });

  it('needs the switch, when its ticket is issued and when it is used; a person does not', async () => {
    const tenant = await createTenant();
    const ticket = await issue({ entity_id: 'early' }, tenant);
    await mellon.admin.call(routes.updateApplication, { appId: tenant.id, enrollmentEnabled: false });
    expect(await outcomesOf([issue({ entity_id: 'late' }, tenant), enroll(tenant, ticket)])).toEqual({
      enrollment_not_enabled: 2,
    });
    await expect(tenant.backend(routes.getUser, { user: 'late' })).rejects.toMatchObject({ status: 404 });
    expect((await enroll(tenant, await issue({ external_user_id: 'bo' }, tenant))).entity_id).toBeUndefined();
  });
});

describe('a ticket', () => {
  it('gives a person a further passkey, and leaves the first', async () => {
    const first = await enroll(app, await issue({ external_user_id: 'cy' }));
    const ticket = await issue({ external_user_id: 'cy' });
    expect(ticket.user_created).toBe(false);
    const context_hash = newContext();
    const { challenge } = await app.browser(routes.startEnrollment, {
      ticket_id: ticket.ticket_id,
      context_hash,
    });
    expect(challenge.excludeCredentials.map(({ id }) => id)).toEqual([first.passkey.id]);

    const second = await enroll(app, ticket, { context_hash });
    expect(
      await outcomesOf([
        app.signIn(first.passkey),
        app.signIn(second.passkey),
        app.validate(first.session_token),
      ]),
    ).toEqual({ ok: 3 });
  });

  it('works for one of fifty who use it at once', async () => {
    const [ticket, context_hash] = [await issue({ entity_id: 'contested' }), newContext()];
    const sends = await Promise.all(times(50, () => prepareEnrollment(app, ticket, { context_hash })));
    expect(await outcomesOf(sends.map((send) => send()))).toEqual({ ok: 1, ticket_already_consumed: 49 });
    expect((await app.backend(routes.listUserPasskeys, { user: 'contested' })).passkeys).toHaveLength(1);
  });

  it('is bound to the context it was issued for, or else to the first that uses it', async () => {
    const context_hash = newContext();
    const [bound, free] = [
      await issue({ entity_id: 'bound', context_hash }),
      await issue({ entity_id: 'free' }),
    ];
    await prepareEnrollment(app, free, { context_hash });
    expect(await outcomesOf([enroll(app, bound), enroll(app, free)])).toEqual({ context_mismatch: 2 });
    expect(
      await outcomesOf([enroll(app, bound, { context_hash }), enroll(app, free, { context_hash })]),
    ).toEqual({ ok: 2 });
  });

  it('works in any context until it is spent, if it is for a recovery', async () => {
    await enroll(app, await issue({ external_user_id: 'hesitant' }));
    const link = await app.backend(routes.issueRecoveryLink, { user: 'hesitant' });
    const abandoned = await prepareEnrollment(app, link);
    await enroll(app, link);
    await expect(abandoned()).rejects.toMatchObject({ code: 'ticket_already_consumed' });

    const { ticket_id } = await app.backend(routes.issueRecoveryLink, { user: 'hesitant' });
    await app.backend(routes.startEnrollmentBridge, { ticket_id });
    await expect(enroll(app, { ticket_id })).rejects.toMatchObject({ code: 'context_mismatch' });
  });

  it("is not bound by Mellon's own page, which honours the context that it was issued for", async () => {
    const onOwnPage = ({ ticket_id }) =>
      app.browser(routes.startEnrollment, { ticket_id, context_hash: newContext() }, { origin: mellon.url });
    const free = await issue({ external_user_id: 'undecided' });
    const bound = await issue({ external_user_id: 'decided', context_hash: newContext() });
    await onOwnPage(free);
    await enroll(app, free);
    await expect(onOwnPage(bound)).rejects.toMatchObject({ code: 'context_mismatch' });
  });

  it('is not spent or bound by whoever opens its link first, and its link ignores a forged host', async () => {
    const response = await fetch(`${mellon.url}/v1/enrollment/tickets`, {
      method: 'POST',
      headers: {
        authorization: `Bearer ${app.secretKey}`,
        'content-type': 'application/json',
        'x-forwarded-host': 'evil.example',
      },
      body: JSON.stringify({ external_user_id: 'scanned' }),
    });
    const { data: ticket } = await response.json();
    expect(ticket.enrollment_url).toBe(`${mellon.url}/enroll#ticket_id=${ticket.ticket_id}`);
    for (const method of ['HEAD', 'GET'])
      expect((await fetch(ticket.enrollment_url, { method })).status).toBe(200);
    await app.browser(routes.describeTicket, { ticket_id: ticket.ticket_id });
    await enroll(app, ticket);
  });

  it('can be withdrawn by its own application, and says when its holder signed up alone', async () => {
    const open = await mellon.admin.createTenant();
    await open.signUp('ceo');
    const { enrollment_id, ...ticket } = await issue({ external_user_id: 'ceo', vouched: true }, open);
    const bridge = await open.backend(routes.startEnrollmentBridge, { external_user_id: 'ceo' });
    expect([ticket.self_registered, bridge.self_registered]).toEqual([true, true]);

    await expect(app.backend(routes.withdrawTicket, { enrollment_id })).rejects.toMatchObject({
      status: 404,
    });
    await open.backend(routes.withdrawTicket, { enrollment_id });
    await expect(enroll(open, ticket)).rejects.toMatchObject({ code: 'ticket_expired' });
  });

  it('is unknown to another application', async () => {
    const sibling = await mellon.admin.createTenant({ organizationId: app.organizationId });
    const ticket = await issue({ external_user_id: 'di' });
    expect(await outcomesOf([enroll(sibling, ticket), enroll(app, { ticket_id: 'tkt_unknown' })])).toEqual({
      ticket_not_found: 2,
    });
  });
});

describe.each(['enrollment-bridge', 'bridge-enrollment'])('the PIN bridge at /v1/%s', (spelling) => {
  const at = (route) => ({ ...route, path: route.path.replace('enrollment-bridge', spelling) });

  it('enrolls the device that has ticket and PIN, and the ticket alone opens nothing', async () => {
    const entity_id = `till ${spelling}`;
    const { session_id, pin, ticket_id } = await app.backend(at(routes.startEnrollmentBridge), { entity_id });
    await expect(enroll(app, { ticket_id })).rejects.toMatchObject({ code: 'context_mismatch' });
    expect((await app.browser(at(routes.getEnrollmentBridgeContext), { session_id })).type).toBe(
      'registration',
    );
    await expect(app.browser(routes.verifyAuthBridgePin, { session_id, pin })).rejects.toMatchObject({
      status: 404,
    });

    const { registration_options } = await app.browser(at(routes.verifyEnrollmentBridgePin), {
      session_id,
      pin,
    });
    const passkey = app.newPasskey();
    const body = {
      session_id,
      ticket_id,
      entity_id,
      context_hash: newContext(),
      registration_response: passkey.attest(registration_options),
    };
    const complete = (changes) => app.browser(at(routes.completeEnrollmentBridge), { ...body, ...changes });
    const { ticket_id: another } = await issue({ entity_id });
    expect(await outcomesOf([complete({ entity_id: 'other' }), complete({ ticket_id: another })])).toEqual({
      ticket_not_found: 2,
    });

    const done = await complete({});
    expect(decodeJwt(done.session_token)).toMatchObject({ entity_id, amr: ['bridge', 'mfa'] });
    expect((await app.signIn(passkey)).user.user_id).toBe(done.user_id);
    expect((await app.browser(at(routes.getEnrollmentBridgeStatus), { session_id })).status).toBe(
      'completed',
    );
    await events.heard('session.approved', { session_id, user_type: 'entity', purpose: 'enroll' });
    await expect(app.backend(at(routes.startEnrollmentBridge), { ticket_id })).rejects.toMatchObject({
      code: 'ticket_already_consumed',
    });
  });
});

describe('a bridge that enrolls nobody', () => {
  const start = (input = { external_user_id: unique('holder') }) =>
    app.backend(routes.startEnrollmentBridge, input);
  const cancel = ({ session_id }) => app.backend(routes.cancelEnrollmentBridge, { session_id });
  const enter = ({ session_id }, pin) => app.browser(routes.verifyEnrollmentBridgePin, { session_id, pin });
  const fateOf = ({ ticket_id }) =>
    app.browser(routes.describeTicket, { ticket_id }).then(
      () => 'live',
      ({ code }) => code,
    );
  const voided = (bridge) =>
    eventually('the ticket to be void', async () => (await fateOf(bridge)) === 'ticket_expired');

  /** Until it is disposed of, `identity` fails at whatever it would record. */
  async function breakIdentity() {
    await mellon.query('alter table identity.events add constraint away check (false) not valid');
    return { [Symbol.asyncDispose]: () => mellon.query('alter table identity.events drop constraint away') };
  }

  it.each([
    ['cancelled', cancel],
    ['denied', ({ session_id }) => app.browser(routes.cancelEnrollmentBridge, { session_id })],
    [
      'locked',
      (bridge) => outcomesOf(times(5, () => enter(bridge, bridge.pin === '0000' ? '0001' : '0000'))),
    ],
  ])('voids its ticket as it is %s', async (_, end) => {
    const bridge = await start();
    await end(bridge);
    await expect(start({ ticket_id: bridge.ticket_id })).rejects.toMatchObject({ code: 'ticket_expired' });
  });

  it('keeps a link to itself, and voids it on expiring', async () => {
    const { user_id } = await issue({ external_user_id: unique('holder') });
    const { links } = await app.backend(routes.issueEnrollmentLinks, { external_user_ids: [user_id] });
    const bridge = await start({ ticket_id: links[0].enrollment_url.split('ticket_id=')[1] });
    await expect(enroll(app, bridge)).rejects.toMatchObject({ code: 'context_mismatch' });
    mellon.clock.advance(300);
    await voided(bridge);
  });

  it('voids its ticket once identity is back', async () => {
    const bridge = await start();
    {
      await using _ = await breakIdentity();
      await cancel(bridge);
      expect(await fateOf(bridge)).toBe('live');
    }
    mellon.clock.advance(10);
    await voided(bridge);
  });
});

it("a new passkey bears its user's address and name, which only a proof of a right to the account reveals", async () => {
  const email = newAddress();
  const external_user_id = 'named';
  const { session_token, user_id } = await enroll(app, await issue({ external_user_id }));
  const profile = { email, givenName: 'Ana', familyName: 'Ruiz' };
  await mellon.admin.call(routes.updateOrganizationUser, { userId: user_id, ...profile });

  const { ticket_id } = await issue({ external_user_id });
  const { session_id, pin } = await app.backend(routes.startEnrollmentBridge, { external_user_id });
  const otp = await recoveryCode(mellon, app, external_user_id);
  const unproven = [
    await app.browser(routes.startSignIn, { external_user_id }),
    await app.browser(routes.getEnrollmentBridgeContext, { session_id }),
    await app.browser(routes.describeCrossDeviceSession, { session_id }),
    await mellon.query('select * from cross_device.events where stream_id = $1', [session_id]),
  ];
  expect(JSON.stringify(unproven)).not.toMatch(/example\.com|Ana Ruiz/);

  const options = [
    (await app.browser(routes.startEnrollment, { ticket_id, context_hash: newContext() })).challenge,
    (await app.browser(routes.verifyEnrollmentBridgePin, { session_id, pin })).registration_options,
    (await app.browser(routes.verifyRecoveryCode, { external_id: external_user_id, otp })).challenge,
    (await callRoute(mellon.url, routes.startAddingPasskey, {}, session_token)).challenge,
  ];
  expect(options).toMatchObject(times(4, () => ({ user: { name: email, displayName: 'Ana Ruiz' } })));
});

describe('limits', () => {
  it("hold however many tickets are asked for at once: the application's for entities, and five for a person", async () => {
    const tenant = await createTenant({ enrollmentMaxTickets: 3 });
    expect(await outcomesOf(times(20, (index) => issue({ entity_id: `kiosk-${index}` }, tenant)))).toEqual({
      ok: 3,
      ticket_limit_exceeded: 17,
    });
    expect(await outcomesOf(times(20, () => issue({ external_user_id: 'new' }, tenant)))).toEqual({
      ok: 5,
      ticket_limit_exceeded: 15,
    });
    expect((await tenant.backend(routes.listUsers, {})).users).toHaveLength(4);
  });

  it('a ticket lasts 30 to 300 seconds, and then frees its place', async () => {
    const tenant = await createTenant({ enrollmentMaxTickets: 1, enrollmentTtlSeconds: 30 });
    expect(
      await outcomesOf([29, 301].map((ttl_seconds) => issue({ entity_id: 'a', ttl_seconds }, tenant))),
    ).toEqual({ validation_error: 2 });
    const send = await prepareEnrollment(tenant, await issue({ entity_id: 'a' }, tenant));
    const { session_id, pin } = await tenant.backend(routes.startEnrollmentBridge, {
      external_user_id: 'ed',
      ttl_seconds: 30,
    });
    mellon.clock.advance(30);
    await expect(tenant.browser(routes.verifyEnrollmentBridgePin, { session_id, pin })).rejects.toMatchObject(
      { code: 'ticket_expired' },
    );
    await expect(send()).rejects.toMatchObject({ status: 410, code: 'ticket_expired' });
    await issue({ entity_id: 'b' }, tenant);
  });
});
