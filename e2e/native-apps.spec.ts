import { createPrivateKey, randomBytes, X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { callRoute, run, scratchFolder } from '@mellon/testing';
import { enroll, newContext } from './support/accounts.js';
import { runCli } from './support/cli.js';
import { useMellon, withoutKafka } from './support/in-process.js';

const mellon = useMellon(withoutKafka);
const owned = new AsyncDisposableStack();
afterAll(() => owned.disposeAsync());

const signingKey = randomBytes(32);
const fingerprint = signingKey.toString('hex').toUpperCase().match(/../g).join(':');
const android = {
  origin: `android:apk-key-hash:${signingKey.toString('base64url')}`,
  clientData: { androidPackageName: 'com.acme.shop' },
  transports: ['internal', 'hybrid'],
  aaguid: 'ea9b8d66-4d01-1d21-3ce4-b6b48cb575d4',
};
const ios = {
  origin: 'https://acme.example',
  clientData: { crossOrigin: undefined },
  aaguid: 'fbfc3007-154e-4ecc-8c0b-6e020557d7bd',
};

let app, folder;
beforeAll(async () => {
  folder = await scratchFolder('native', owned);
  app = await mellon.admin.createTenant({
    registration: 'anonymous',
    origins: ['https://www.acme.example', 'https://acme.test'],
    settings: { rpId: 'acme.example' },
  });
  const flags = `--android-app com.acme.shop=${signingKey.toString('hex')} --ios-app ABCDE12345.com.acme.shop`;
  expect(await runCli(mellon, `app update ${app.id} ${flags}`)).toMatchObject({ code: 0 });
});

/** With no Origin header, and with the fields that the platforms add. */
async function signUpAndIn(key, behaviour, { external_user_id = undefined, name = undefined } = {}) {
  const call = (route, input) => callRoute(mellon.url, route, input, key);
  const dressed = (credential) => ({
    ...credential,
    authenticatorAttachment: 'platform',
    clientExtensionResults: { credProps: { rk: true } },
  });
  const passkey = app.newPasskey(behaviour);
  const up = await call(routes.startSignUp, { external_user_id });
  await call(routes.finishSignUp, {
    session_id: up.session_id,
    credential: dressed(passkey.attest(up.challenge)),
    name,
  });
  const { session_id, challenge } = await call(routes.startSignIn, {});
  return (await call(routes.finishSignIn, { session_id, credential: dressed(passkey.assert(challenge)) }))
    .user;
}

const namesOf = async (user) =>
  (await app.backend(routes.listUserPasskeys, { user })).passkeys.map(({ name }) => name);

describe.each([
  ['Android', android, 'Google Password Manager'],
  ['iOS', ios, 'Apple Passwords'],
])('an app on %s', (platform, behaviour, provider) => {
  it('signs up and in with the publishable key', async () => {
    expect(await namesOf((await signUpAndIn(app.publishableKey, behaviour)).user_id)).toEqual([provider]);
  });

  it('does so through its backend, which may choose the id and the name', async () => {
    const chosen = { external_user_id: `on ${platform}`, name: 'My phone' };
    await expect(signUpAndIn(app.publishableKey, behaviour, chosen)).rejects.toMatchObject({
      code: 'forbidden',
    });
    expect((await signUpAndIn(app.secretKey, behaviour, chosen)).external_user_id).toBe(
      chosen.external_user_id,
    );
    await expect(signUpAndIn(app.secretKey, behaviour, chosen)).rejects.toMatchObject({
      code: 'user_already_exists',
    });

    const { ticket_id, self_registered } = await app.backend(routes.issueTicket, {
      external_user_id: chosen.external_user_id,
    });
    const ticket = { ticket_id, context_hash: newContext() };
    const { challenge } = await app.backend(routes.startEnrollment, ticket);
    await app.backend(routes.finishEnrollment, {
      ...ticket,
      credential: app.newPasskey(behaviour).attest(challenge),
      name: 'My tablet',
    });
    expect([self_registered, await namesOf(chosen.external_user_id)]).toEqual([
      false,
      ['My phone', 'My tablet'],
    ]);
  });
});

it('an app that is not listed is refused', async () => {
  const stranger = { ...android, origin: `android:apk-key-hash:${randomBytes(32).toString('base64url')}` };
  await expect(signUpAndIn(app.publishableKey, stranger)).rejects.toMatchObject({
    code: 'origin_not_allowed',
  });
  const webOnly = await mellon.admin.createTenant({
    origins: ['https://www.acme.example'],
    settings: { rpId: 'acme.example' },
  });
  await expect(signUpAndIn(webOnly.publishableKey, ios)).rejects.toMatchObject({
    code: 'origin_not_allowed',
  });
});

it("a user's passkeys have different names, in plain text", async () => {
  const ticket = () => app.backend(routes.issueTicket, { external_user_id: 'namer' });
  const [first] = [
    await enroll(app, await ticket()),
    await enroll(app, await ticket()),
    await enroll(app, await ticket()),
  ];
  expect(await namesOf('namer')).toEqual(['Passkey', 'Passkey 2', 'Passkey 3']);

  const rename = (name) =>
    app.backend(routes.renameUserPasskey, { user: 'namer', passkey: first.passkey.id, name }).then(
      () => 'ok',
      ({ code }) => code,
    );
  expect([
    await rename(' PASSKEY 2'),
    await rename('<b>Work</b>'),
    await rename('passkey'),
    await rename('Ana’s "work" & home'),
  ]).toEqual(['passkey_name_taken', 'validation_error', 'ok', 'ok']);
});

describe('association files', () => {
  let answer, site;
  beforeAll(async () => {
    const server = createServer((request, response) =>
      answer(request.url.replace('/.well-known/', ''), response),
    ).listen(0, '127.0.0.1');
    await once(server, 'listening');
    owned.use(server);
    site = `http://127.0.0.1:${server.address().port}`;
    await runCli(mellon, `app associations ${app.id} --out ${folder}`);
  });
  const fileOf = (name) => readFileSync(join(folder, name), 'utf8');
  const json = { 'content-type': 'application/json', connection: 'close' };
  const doctor = async () =>
    (await runCli(mellon, `doctor --json --app ${app.id} --site ${site}`))
      .json()
      .findings.filter(({ check }) => check.startsWith('application'))
      .map(({ status, detail }) => `${status} ${detail}`);

  it("are made for each application, and never served as Mellon's own", async () => {
    const names = ['assetlinks.json', 'apple-app-site-association', 'webauthn'];
    expect(names.map((name) => JSON.parse(fileOf(name)))).toEqual([
      [
        {
          relation: expect.arrayContaining(['delegate_permission/common.get_login_creds']),
          target: {
            namespace: 'android_app',
            package_name: 'com.acme.shop',
            sha256_cert_fingerprints: [fingerprint],
          },
        },
      ],
      { webcredentials: { apps: ['ABCDE12345.com.acme.shop'] } },
      { origins: ['https://acme.test', mellon.url] },
    ]);
    for (const name of names) expect((await fetch(`${mellon.url}/.well-known/${name}`)).status).toBe(404);
  });

  it('are compared by mellon doctor with what the site serves', async () => {
    answer = (name, response) => response.writeHead(200, json).end(fileOf(name));
    expect(await doctor()).toEqual(Array(3).fill(expect.stringMatching(/^ok/)));

    answer = (name, response) =>
      ({
        'assetlinks.json': () =>
          response.writeHead(200, json).end(fileOf(name).replace('com.acme.shop', 'com.acme.old')),
        'apple-app-site-association': () => response.writeHead(301, { ...json, location: '/' }).end(),
        webauthn: () => response.writeHead(200, { ...json, 'content-type': 'text/plain' }).end(fileOf(name)),
      })[name]();
    expect(await doctor()).toEqual(
      [/^failed .*lacks com.acme.shop/, /^failed .*301/, /^failed .*Content-Type/].map((line) =>
        expect.stringMatching(line),
      ),
    );
  });
});

describe('an authenticator policy', () => {
  const model = 'cb69481e-8ff7-4039-93ec-0a2729a154a8';
  const at = (name) => join(folder, name);

  async function certificate(name, { issuer = undefined, authority = false }) {
    const subject = `/C=SE/O=Maker/OU=Authenticator Attestation/CN=${name}`;
    await run('openssl', [
      ...[
        'req',
        '-x509',
        '-newkey',
        'ec',
        '-pkeyopt',
        'ec_paramgen_curve:P-256',
        '-nodes',
        '-days',
        '2',
        '-subj',
        subject,
      ],
      ...[
        '-addext',
        `basicConstraints=critical,CA:${authority}`,
        '-keyout',
        at(`${name}.key`),
        '-out',
        at(`${name}.pem`),
      ],
      ...(issuer ? ['-CA', at(`${issuer}.pem`), '-CAkey', at(`${issuer}.key`)] : []),
    ]);
    return new Uint8Array(new X509Certificate(readFileSync(at(`${name}.pem`))).raw);
  }
  const attestedBy = (name, ...x5c) => ({ key: createPrivateKey(readFileSync(at(`${name}.key`))), x5c });

  it('with a list of models takes only those that prove themselves by a chain to a root', async () => {
    const [, other] = [
      await certificate('root', { authority: true }),
      await certificate('other', { authority: true }),
    ];
    const middle = await certificate('middle', { issuer: 'root', authority: true });
    const batch = await certificate('batch', { issuer: 'middle' });
    const [forged, foreign] = [
      await certificate('forged', { issuer: 'batch' }),
      await certificate('foreign', { issuer: 'other' }),
    ];

    const strict = await mellon.admin.createTenant();
    expect((await runCli(mellon, `app update ${strict.id} --aaguid ${model}`)).stderr).toContain(
      '--attestation-root',
    );
    await runCli(mellon, `app update ${strict.id} --aaguid ${model} --attestation-root ${at('root.pem')}`);
    expect((await strict.browser(routes.startSignUp, {})).challenge.attestation).toBe('direct');

    const outcome = (behaviour, id?) =>
      strict.signUp(id, strict.newPasskey({ aaguid: model, ...behaviour })).then(
        () => 'ok',
        ({ code }) => code,
      );
    const genuine = attestedBy('batch', batch, middle);
    expect([
      await outcome({ attestedBy: genuine }, 'genuine'),
      await outcome({}),
      await outcome({ attestedBy: genuine, aaguid: ios.aaguid }),
      await outcome({ attestedBy: attestedBy('foreign', foreign, other) }),
      await outcome({ attestedBy: attestedBy('forged', forged, batch, middle) }),
      await outcome({ attestedBy: attestedBy('foreign', batch, middle) }),
    ]).toEqual(['ok', ...Array(4).fill('authenticator_not_allowed'), 'invalid_credential']);
    expect((await strict.backend(routes.listUserPasskeys, { user: 'genuine' })).passkeys).toMatchObject([
      { aaguid: model, attested: true },
    ]);
  });

  it('with an attachment asks for it, and refuses another', async () => {
    const keysOnly = await mellon.admin.createTenant({
      settings: { authenticatorAttachment: 'cross-platform' },
    });
    expect(
      (await keysOnly.browser(routes.startSignUp, {})).challenge.authenticatorSelection
        .authenticatorAttachment,
    ).toBe('cross-platform');
    await expect(signUpAndIn(keysOnly.publishableKey, { origin: keysOnly.origin })).rejects.toMatchObject({
      code: 'authenticator_not_allowed',
    });
  });
});
