import { once } from 'node:events';
import { createServer } from 'node:http';
import { beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { getDeviceName, SANDBOX_SESSION_TOKEN, TryMellon, verifyWebhookSignature } from '@mellon/js';
import { createPlatform } from '@mellon/js/platform';
import { verifyAction } from '@mellon/node';
import { eventually } from '@mellon/testing';
import { addOwnPasskey, newAddress, otherCode, signUpByEmail } from './support/accounts.js';
import { prepareAction } from './support/actions.js';
import { useBrowser } from './support/browser.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { startReceiver } from './support/receiver.js';

const browser = useBrowser();
const mellon = useMellon(withoutKafka);
let app, config;
beforeAll(async () => {
  app = await mellon.admin.createTenant();
  config = { apiBaseUrl: mellon.url, appId: app.id, publishableKey: app.publishableKey };
});

/** `call` runs a method of the page's client, and gives its value or its error's code. */
async function openPage() {
  const device = await browser.newDevice({ permissions: ['local-network-access'] });
  await device.page.route(`${app.origin}/`, (route) =>
    route.fulfill({ contentType: 'text/html', body: '<input autocomplete="username webauthn">' }),
  );
  await device.page.goto(`${app.origin}/`);
  await device.page.evaluate(`import('${mellon.url}/sdk/mellon.js').then(({ TryMellon }) => {
    window.client = TryMellon.create(${JSON.stringify(config)}).value;
    window.heard = [];
    for (const type of ['start', 'success', 'error', 'cancelled']) client.on(type, ({ operation }) => heard.push(type + ' ' + operation));
    window.outcome = (result) => (result.ok ? result.value : (result.error?.code ?? result));
  })`);
  return Object.assign(device, {
    call: (method, ...args) =>
      device.page.evaluate(`client.${method}(...${JSON.stringify(args)}).then(outcome)`),
    heard: () => device.page.evaluate('heard'),
    passkeys: async () => (await device.authenticator('getCredentials')).credentials.length,
  });
}

describe('in a browser', () => {
  it('signs up and in, tells its handlers, and has a payload approved for the backend', async () => {
    await using device = await openPage();
    expect(await device.call('getStatus')).toEqual({
      isPasskeySupported: true,
      platformAuthenticatorAvailable: true,
      autofillAvailable: true,
      recommendedFlow: 'passkey',
    });
    const action = { actionType: 'payment:send', payload: '5 € to Ben' };
    expect(await device.call('action.sign', action)).toBe('INVALID_STATE');
    expect(await device.call('signIn', { externalUserId: 'ana' })).toBe('PASSKEY_NOT_FOUND');
    await device.call('register', { external_user_id: 'ana', name: 'Laptop' });

    const { token } = await device.call('action.sign', action);
    expect(
      (await verifyAction(token, { ...action, issuer: mellon.url, appId: app.id, userId: 'ana' }))
        .userVerified,
    ).toBe(true);

    await device.authenticator('setUserVerified', { isUserVerified: false });
    expect(await device.call('authenticate', { externalUserId: 'ana' })).toBe('USER_CANCELLED');
    expect(await device.heard()).toEqual([
      'start signIn',
      'error signIn',
      'start signUp',
      'success signUp',
      'start signIn',
      'cancelled signIn',
      'error signIn',
    ]);
  });

  it('signs up by address, whatever goes wrong on the way, and tells the owner of a known one', async () => {
    await using device = await openPage();
    expect(await device.call('signUpRules')).toEqual({
      open: true,
      takesEmail: true,
      needsEmail: false,
      nameFields: expect.any(String),
      termsUrl: null,
      privacyUrl: null,
    });
    const email = newAddress();
    const { signUpId } = await device.call('signUp', { email, givenName: 'Zoë', locale: 'es' });
    const { code, text } = await mellon.mail.received(email);
    expect([text, await device.heard()]).toEqual([expect.stringContaining('código'), []]);

    expect(await device.call('signUp', { code })).toBe('INVALID_ARGUMENT');
    expect(await device.call('signUp', { signUpId, code: otherCode(code) })).toBe('OTP_INVALID_OR_EXPIRED');
    await device.authenticator('setUserVerified', { isUserVerified: false });
    expect(await device.call('signUp', { signUpId, code })).toBe('USER_CANCELLED');
    await device.authenticator('setUserVerified', { isUserVerified: true });
    const { user } = await device.call('signUp', { signUpId, code });
    expect(await app.backend(routes.getUser, { user: user.userId })).toMatchObject({ email });

    const again = await device.call('signUp', { email });
    expect(
      await device.call('signUp', {
        signUpId: again.signUpId,
        code: (await mellon.mail.received(email, 1)).code,
      }),
    ).toBe('USER_ALREADY_EXISTS');
    expect(await device.passkeys()).toBe(1);
  });

  it('replaces a lost passkey after a code to the address, and says when a code was held back', async () => {
    await using device = await openPage();
    const { email, passkey } = await signUpByEmail(mellon, app);
    expect(await device.call('otp.send', { userId: email })).toEqual({});
    const byMail = await device.call('otp.verify', {
      userId: email,
      code: (await mellon.mail.received(email, 1)).code,
    });
    expect(byMail.addPasskey).toBe('replace');
    await device.authenticator('setUserVerified', { isUserVerified: false });
    expect(await device.call('passkey.replace', byMail.sessionToken)).toBe('USER_CANCELLED');
    await device.authenticator('setUserVerified', { isUserVerified: true });
    const { sessionToken } = await device.call('passkey.replace', byMail.sessionToken, { name: 'New' });

    expect(await device.call('passkey.list', sessionToken)).toMatchObject([{ name: 'New' }]);
    expect(await device.call('session.verify', byMail.sessionToken)).toBe('SESSION_EXPIRED');
    await expect(app.signIn(passkey)).rejects.toMatchObject({ code: 'credential_not_found' });

    const userId = newAddress();
    for (let asked = 0; asked < 3; asked++) await device.call('otp.send', { userId });
    expect((await device.call('otp.send', { userId })).retryAfterSeconds).toBeGreaterThan(0);
  });

  it("has an older passkey approve a new one, and hands on a ticket's redirect", async () => {
    await using device = await openPage();
    const redirectUrl = `${app.origin}/welcome`;
    const { ticket_id } = await app.backend(routes.issueTicket, {
      external_user_id: 'approver',
      redirect_url: redirectUrl,
    });
    const enrolled = await device.call('enroll', { ticketId: ticket_id });
    expect(enrolled).toMatchObject({ redirectUrl });
    const { passkey_id, signs_actions_from } = await addOwnPasskey(app, enrolled.sessionToken);
    expect(
      (await device.call('passkey.list', enrolled.sessionToken)).map(
        ({ signsActionsFrom }) => signsActionsFrom,
      ),
    ).toEqual([null, signs_actions_from]);
    expect(await device.call('passkey.approve', enrolled.sessionToken, passkey_id)).toMatchObject({
      signsActionsFrom: null,
    });
  });

  it('offers autofill in silence, gives way to another ceremony, and signs in once a passkey is chosen', async () => {
    await using device = await openPage();
    await device.authenticator('setAutomaticPresenceSimulation', { enabled: false });
    await device.page.evaluate(`{
      const get = navigator.credentials.get.bind(navigator.credentials);
      navigator.credentials.get = (options) => ((window.mediation = options.mediation), get(options));
    }`);
    const autofill = device.call('signIn', { mediation: 'conditional' });
    await device.page.waitForFunction(`window.mediation === 'conditional'`);
    await device.page.route('**/register/start', async (route) => {
      await device.authenticator('setAutomaticPresenceSimulation', { enabled: true });
      await route.continue();
    });
    const { user } = await device.call('signUp');
    expect(await autofill).toBe('ABORT_ERROR');

    expect((await device.call('signIn', { mediation: 'conditional' })).user).toEqual(user);
    expect(await device.heard()).toEqual([
      'start signUp',
      'success signUp',
      'start signIn',
      'success signIn',
    ]);
  });

  it('drops a passkey from the device once it is revoked or was refused, and never one that is only unknown', async () => {
    await using device = await openPage();
    const { credentialId } = await device.call('signUp', { externalUserId: 'ben' });
    const other = await mellon.admin.createTenant();
    const { id, publishableKey } = other;
    await other.signUp('mallory', other.newPasskey({ id: credentialId }));
    await other.backend(routes.revokeUserPasskey, { user: 'mallory', passkey: credentialId, force: 'true' });
    await device.page.evaluate(
      `window.home = client; window.client = new client.constructor(${JSON.stringify({ ...config, appId: id, publishableKey })}); 0`,
    );
    expect([await device.call('signIn'), await device.passkeys()]).toEqual(['PASSKEY_NOT_FOUND', 1]);

    await device.page.evaluate('window.client = home; 0');
    await app.backend(routes.revokeUserPasskey, { user: 'ben', passkey: credentialId, force: 'true' });
    expect(await device.call('signIn')).toBe('PASSKEY_NOT_FOUND');
    await eventually('the revoked passkey to go', async () => (await device.passkeys()) === 0);

    const own = await device.call('signUp');
    await device.call('passkey.revoke', own.sessionToken, own.credentialId, { force: true });
    await eventually("the user's own to go", async () => (await device.passkeys()) === 0);

    await device.page.route('**/register/finish', async (route) => {
      await app.signUp('taken');
      await route.continue();
    });
    expect(await device.call('signUp', { externalUserId: 'taken' })).toBe('USER_ALREADY_EXISTS');
    await eventually('the refused one to go', async () => (await device.passkeys()) === 0);
  });

  it('renames a passkey at the next sign-in, once its user has an address and a name', async () => {
    await using device = await openPage();
    const { user } = await device.call('signUp');
    const email = newAddress();
    await mellon.admin.call(routes.updateOrganizationUser, { userId: user.userId, email, givenName: 'Ana' });
    await device.call('signIn');
    await eventually('the new name', async () => {
      const [{ userName, userDisplayName }] = (await device.authenticator('getCredentials')).credentials;
      return userName === email && userDisplayName === 'Ana';
    });
  });

  it('answers though the Signal API never does', async () => {
    await using device = await openPage();
    await device.page.evaluate(`{
      window.signals = 0;
      PublicKeyCredential.signalUnknownCredential = PublicKeyCredential.signalCurrentUserDetails = () => new Promise(() => signals++);
    }`);
    const own = await device.call('signUp');
    await app.backend(routes.updateUser, { user: own.user.userId, email: newAddress() });
    expect(await device.call('signIn')).toMatchObject({ authenticated: true });
    await device.call('passkey.revoke', own.sessionToken, own.credentialId, { force: true });
    expect(await device.call('signIn')).toBe('PASSKEY_NOT_FOUND');

    await device.page.route('**/register/finish', async (route) => {
      await app.signUp('contested');
      await route.continue();
    });
    expect(await device.call('signUp', { externalUserId: 'contested' })).toBe('USER_ALREADY_EXISTS');
    expect(await device.page.evaluate('signals')).toBe(4);
  });

  it("runs QR sign-in under TryMellon's earlier names, then e-mail codes and recovery", async () => {
    await using desktop = await openPage();
    await using phone = await openPage();
    await phone.call('signUp', { externalUserId: 'cy' });
    const { session_id } = await desktop.call('auth.crossDevice.init');
    const waiting = desktop.call('auth.crossDevice.waitForSession', session_id);
    expect((await phone.call('auth.crossDevice.getContext', session_id)).type).toBe('auth');
    await phone.call('auth.crossDevice.approve', session_id);
    expect((await desktop.call('session.verify', (await waiting).sessionToken)).externalUserId).toBe('cy');

    const email = newAddress();
    await app.backend(routes.updateUser, { user: 'cy', email });
    await desktop.call('otp.send', { userId: 'cy', email });
    expect(
      await desktop.call('otp.verify', {
        userId: 'cy',
        code: (await mellon.mail.received(email)).code,
      }),
    ).toHaveProperty('sessionToken');
    await app.backend(routes.startRecovery, { external_id: 'cy' });
    expect(
      await desktop.call('passkey.recover', {
        externalUserId: 'cy',
        otp: (await mellon.mail.received(email, 1)).code,
      }),
    ).toMatchObject({ success: true });

    const abandoned = await desktop.call('auth.crossDevice.initRegistration');
    await desktop.call('crossDevice.cancel', abandoned.session_id);
    expect(await desktop.call('auth.crossDevice.waitForSession', abandoned.session_id)).toBe('TIMEOUT');
  });
});

describe('on a server', () => {
  const clientWith = (more = {}) => TryMellon.create({ ...config, ...more }).value;
  const codeOf = async (result) => (await result).error?.code;

  it('has no host of its own, and names what is wrong with a configuration', () => {
    const messages = [{ apiBaseUrl: undefined }, { maxRetries: 11 }, { publishableKey: app.secretKey }].map(
      (more) => TryMellon.create({ ...config, ...more }).error.message,
    );
    expect(messages).toEqual(
      [/^apiBaseUrl/, /^maxRetries/, /^publishableKey/].map((start) => expect.stringMatching(start)),
    );
    expect([TryMellon.isSupported(), getDeviceName('BADA5566-A7AA-401F-BD96-45619A55120D')]).toEqual([
      false,
      '1Password',
    ]);
  });

  it('refuses by name an option that it would drop, in every method that takes any', async () => {
    const client = clientWith();
    const { passkey, otp, action, crossDevice, bridge } = client;
    const platform = createPlatform({ apiBaseUrl: mellon.url });
    const odd = { colour: 'red' };
    const results = await Promise.all([
      TryMellon.create({ ...config, ...odd }),
      ...[
        client.register(odd),
        client.signUp({ email: newAddress(), ...odd }),
        client.authenticate(odd),
        client.enroll(odd),
      ],
      ...[
        passkey.recover(odd),
        passkey.add('token', odd),
        passkey.replace('token', odd),
        passkey.revoke('token', 'id', odd),
      ],
      ...[otp.send(odd), otp.verify(odd), action.sign(odd)],
      ...[crossDevice.start(odd), crossDevice.startRegistration(odd), crossDevice.approve('id', odd)],
      crossDevice.waitForCompletion('id', undefined, 'token', odd),
      ...[bridge.complete('id', odd), bridge.waitForResult('id', odd)],
      ...[platform.createSignupLink(odd), platform.createSignupLink({ prefill: odd })],
      platform.awaitSignupCompletion('id', odd),
      createPlatform({ apiBaseUrl: mellon.url, ...odd }).getSignupStatus('id'),
    ]);
    expect(results.map(({ error }) => `${error?.code} ${error?.message.split(' ')[0]}`)).toEqual(
      results.map(() => 'INVALID_ARGUMENT colour'),
    );
  });

  it("takes an address in the sandbox, and TryMellon's options or a click", async () => {
    const client = clientWith({ sandbox: true, preset: 'saas', apiBaseUrl: undefined });
    const { signUpId } = (await client.signUp({ email: 'ana@example.com' })).value;
    expect((await client.signUp({ signUpId, code: '123456' })).value.sessionToken).toBe(
      SANDBOX_SESSION_TOKEN,
    );
    for (const options of [{ external_user_id: 'ana', hint: 'ana', email: undefined }, new Event('click')])
      expect((await client.signIn(options)).ok).toBe(true);
  });

  it("verifies a token offline, and refuses another application's, an action token and a forgery", async () => {
    const { session_token, passkey } = await app.signUp('dee');
    const { session } = clientWith();
    expect((await session.verifyOffline(session_token)).value).toMatchObject({
      externalUserId: 'dee',
      appId: app.id,
    });

    const [header, claims] = session_token.split('.');
    const unsigned = Buffer.from(JSON.stringify({ ...JSON.parse(atob(header)), alg: 'none' })).toString(
      'base64url',
    );
    const foreign = (await (await mellon.admin.createTenant()).signUp()).session_token;
    const tokens = [
      foreign,
      (await (await prepareAction(app, session_token, passkey))()).token,
      'text',
      `${header}.${claims}.${foreign.split('.')[2]}`,
      `${unsigned}.${claims}.AA`,
    ];
    expect(await Promise.all(tokens.map((token) => codeOf(session.verifyOffline(token))))).toEqual([
      ...Array(3).fill('INVALID_ARGUMENT'),
      'JWT_KID_MISMATCH',
      'JWT_KID_MISMATCH',
    ]);
  });

  it('signs in without a server in the sandbox, with a token that nothing else accepts', async () => {
    const reports = [];
    const sandbox = TryMellon.create({
      appId: 'any',
      publishableKey: 'any',
      sandbox: true,
      enableTelemetry: true,
      telemetrySender: { send: (report) => reports.push(report) },
    }).value;
    expect((await sandbox.signIn({ externalUserId: 'eve' })).value).toMatchObject({
      sessionToken: SANDBOX_SESSION_TOKEN,
      user: { externalUserId: 'eve' },
    });
    expect((await sandbox.session.verify(SANDBOX_SESSION_TOKEN)).value.userId).toBe('sandbox-user');
    expect(reports).toMatchObject([{ event: 'signIn', ok: true }]);

    const { session } = clientWith();
    expect([
      await codeOf(session.verify(SANDBOX_SESSION_TOKEN)),
      await codeOf(session.verifyOffline(SANDBOX_SESSION_TOKEN)),
    ]).toEqual(['SESSION_EXPIRED', 'INVALID_ARGUMENT']);
    await expect(app.validate(SANDBOX_SESSION_TOKEN)).rejects.toMatchObject({ status: 401 });
  });

  it('tries a read again under the same request id, and a write never', async () => {
    const seen = [];
    await using server = createServer(({ method, headers }, response) => {
      seen.push(`${method} ${headers['x-request-id']}`);
      response
        .writeHead(503, { connection: 'close' })
        .end('{"ok":false,"error":{"code":"service_unavailable","message":"Away."}}');
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const client = clientWith({
      apiBaseUrl: `http://127.0.0.1:${server.address().port}`,
      maxRetries: 2,
      retryDelayMs: 100,
    });
    expect([
      await codeOf(client.session.verify('token')),
      await codeOf(client.otp.send({ userId: 'ana' })),
    ]).toEqual(['SERVER_ERROR', 'SERVER_ERROR']);
    expect(seen).toEqual([seen[0], seen[0], seen[0], expect.stringMatching(/^POST/)]);
  });

  it("checks a webhook's signature", async () => {
    await using receiver = await startReceiver();
    const { id, secret } = await app.backend(routes.createWebhookEndpoint, { url: receiver.url });
    await app.backend(routes.testWebhookEndpoint, { endpoint_id: id });
    const { body, headers } = await eventually('the webhook', () => receiver.requests[0]);
    const signature = headers['x-trymellon-signature'];
    expect([
      await verifyWebhookSignature(body.toString(), signature, secret),
      await verifyWebhookSignature(`${body} `, signature, secret),
    ]).toEqual([true, false]);
  });
});
