import { hash } from 'node:crypto';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { hookRequest, routes } from '@mellon/contracts';
import { callRoute, waysIn } from '@mellon/testing';
import { enroll, newAddress, prepareRecovery, recoveryCode, signInCode } from './support/accounts.js';
import { adminWith } from './support/admin.js';
import { addAgent, addApprover, approveInApp, ask } from './support/ciba.js';
import { connect, newSubject, useProvider } from './support/connections.js';
import { deny, startHookService } from './support/hooks.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { deviceGrant, errorOf, linkIn, oidcTenant, password, startDevice } from './support/oidc.js';
import { startQr } from './support/qr.js';
import { exchanging, requestImpersonation, startImpersonation } from './support/token-exchange.js';
import { startUpstream } from './support/upstream.js';

const mellon = useMellon(withoutKafka);
const message = 'Ask <b>Ana</b> & try again.';
let service, upstream;
beforeAll(async () => void ([service, upstream] = [await startHookService(mellon), await startUpstream()]));
afterAll(() => Promise.all([service[Symbol.asyncDispose](), upstream.close()]));

const refusedByApi = (attempt) =>
  expect(attempt).rejects.toMatchObject({ status: 403, code: 'access_denied', message });

/** The page shows the message as text, and its button takes the refusal to the client. */
async function refusedOnPage(visitor) {
  expect(visitor).toMatchObject({
    status: 403,
    page: 'no-access',
    text: expect.stringContaining('Ask &lt;b&gt;Ana'),
  });
  await visitor.submit('cancel');
}

async function refusedByLogin(visitor) {
  await refusedOnPage(visitor);
  expect(Object.fromEntries(visitor.url.searchParams)).toMatchObject({
    error: 'access_denied',
    error_description: message,
  });
}

async function toSignUp({ client }) {
  const visitor = await client.visit({ prompt: 'create' });
  return visitor.submit('code', {
    code: (await visitor.sendFor(mellon, 'sign-up', { email: newAddress() })).code,
  });
}

async function createPasskey({ app }, visitor) {
  const here = visitor.url;
  await refusedByApi(visitor.createPasskey(app.newPasskey()));
  await refusedByLogin(await visitor.open(here));
}

async function approveQr(qr, passkey) {
  await refusedByApi(qr.approve(passkey));
  await refusedByApi(qr.status());
}

const sendLink = async ({ client, person: { email } }) => {
  const visitor = await client.visit();
  return { visitor, mail: await visitor.sendFor(mellon, 'password', { email, password: '' }) };
};

const drivers = {
  passkey: {
    '/v1': ({ app, ana }) => refusedByApi(app.signIn(ana.passkey)),
    'sign-up': ({ app }) => refusedByApi(app.signUp()),
    ticket: async ({ app, ana }) =>
      refusedByApi(enroll(app, await app.backend(routes.issueTicket, { external_user_id: ana.userId }))),
    recovery: async ({ app, ana }) =>
      refusedByApi((await prepareRecovery(app, ana.userId, await recoveryCode(mellon, app, ana.userId)))()),
    hosted: async ({ client, ana }) => refusedByLogin(await (await client.visit()).usePasskey(ana.passkey)),
    'hosted sign-up': async (scene) => createPasskey(scene, await toSignUp(scene)),
    async 'hosted recovery'(scene) {
      const visitor = await (await scene.client.visit()).follow('Lost your passkey');
      const { code } = await visitor.sendFor(mellon, 'recover', { email: scene.ana.email });
      await createPasskey(scene, await visitor.submit('code', { code }));
    },
    'single sign-on': async ({ addClient, browser }) =>
      refusedByLogin(await (await addClient()).visit({}, browser)),
    'the same client again': async ({ client, browser }) => refusedByLogin(await client.visit({}, browser)),
  },
  qr: {
    '/v1': async ({ app, ana }) => approveQr(await startQr(app), ana.passkey),
    'sign-up': async ({ app }) =>
      approveQr(await startQr(app, { route: routes.startQrSignUp }), app.newPasskey()),
    async hosted({ app, client, ana }) {
      const visitor = await client.visit();
      const input = { interaction: visitor.find(/data-interaction="([^"]*)/) };
      await approveQr(
        await startQr(app, { route: routes.startLoginWithQr, input, headers: { origin: mellon.url } }),
        ana.passkey,
      );
      await refusedByLogin(await visitor.open(visitor.url));
    },
  },
  bridge: {
    async '/v1'({ app, ana }) {
      const { session_id, pin } = await app.backend(routes.startAuthBridge, {});
      const { authentication_options } = await app.browser(routes.verifyAuthBridgePin, { session_id, pin });
      await refusedByApi(
        app.browser(routes.completeAuthBridge, {
          session_id,
          credential: ana.passkey.assert(authentication_options),
        }),
      );
    },
    async ticket({ app, ana }) {
      const { session_id, pin, ticket_id } = await app.backend(routes.startEnrollmentBridge, {
        external_user_id: ana.userId,
      });
      const { registration_options } = await app.browser(routes.verifyEnrollmentBridgePin, {
        session_id,
        pin,
      });
      const registration_response = app.newPasskey().attest(registration_options);
      await refusedByApi(
        app.browser(routes.completeEnrollmentBridge, {
          session_id,
          ticket_id,
          registration_response,
          entity_id: ana.userId,
        }),
      );
    },
  },
  email_code: {
    '/v1': async ({ app, ana: { userId: user_id } }) =>
      refusedByApi(
        app.browser(routes.verifyEmailCode, { user_id, code: await signInCode(mellon, app, user_id) }),
      ),
  },
  password: {
    hosted: async ({ client, person }) => refusedByLogin(await (await client.visit()).usePassword(person)),
    'hosted sign-up': async (scene) =>
      refusedByLogin(await (await toSignUp(scene)).submit('finish', { way: 'password', password })),
  },
  magic_link: {
    async link(scene) {
      const { visitor, mail } = await sendLink(scene);
      await refusedByLogin(await (await visitor.open(linkIn(mail))).submit());
    },
    async code(scene) {
      const { visitor, mail } = await sendLink(scene);
      await refusedByLogin(await visitor.submit('code', { code: mail.code }));
    },
    'hosted sign-up': async (scene) =>
      refusedByLogin(await (await toSignUp(scene)).submit('finish', { way: 'magic_link' })),
  },
  federated: {
    async '/v1'({ app }) {
      upstream.signInAs(newSubject());
      const code_verifier = 'v'.repeat(43);
      const departure = {
        connection: 'partner',
        redirect_url: app.origin,
        code_challenge: hash('sha256', code_verifier, 'base64url'),
      };
      let url = new URL((await app.browser(routes.startConnectionSignIn, departure)).url);
      while (url.origin !== app.origin)
        url = new URL((await fetch(url, { redirect: 'manual' })).headers.get('location'), url);
      await refusedByApi(
        app.browser(routes.finishConnectionSignIn, {
          result: url.searchParams.get('mellon_result'),
          code_verifier,
        }),
      );
    },
    hosted: async ({ client }) =>
      refusedByLogin(await useProvider(await client.visit(), upstream, newSubject())),
  },
  device: {
    async hosted({ addClient, browser }) {
      const television = await addClient({
        clientType: 'public',
        grantTypes: [deviceGrant],
        redirectUris: [],
      });
      const { visitor, poll } = await startDevice(mellon, television, browser);
      await refusedOnPage(visitor);
      expect(await errorOf(poll())).toBe('access_denied');
    },
  },
  ciba: {
    async page(scene) {
      const request = await ask(mellon, scene, await addAgent(scene), scene.ana);
      await refusedByApi(request.approve());
      expect(await errorOf(request.poll())).toBe('access_denied');
    },
    async 'in the app'(scene) {
      const request = await ask(mellon, scene, await addAgent(scene), scene.ana);
      const { approvals } = await callRoute(mellon.url, routes.listOwnApprovals, {}, scene.ana.session_token);
      await refusedByApi(approveInApp(scene.app, scene.ana, approvals[0]));
      expect(await errorOf(request.poll())).toBe('access_denied');
    },
  },
  impersonation: {
    async exchange({ orgId, addClient, ana }) {
      const [client, support] = [
        await addClient(exchanging),
        await adminWith(mellon, { organizationId: orgId, roles: ['impersonator'] }),
      ];
      expect(
        await errorOf(startImpersonation(client, await requestImpersonation(support, client, ana))),
      ).toBe('access_denied');
    },
  },
};

const rows = Object.entries(waysIn).flatMap(([method, paths]) => paths.map((path) => [method, path]));
const makesUser = ([method, path]) => path.includes('sign-up') || method === 'federated';
const givesSessionToken = ([, path]) => ['/v1', 'sign-up', 'ticket', 'recovery'].includes(path);
// It is no sign-in, so only the token is asked about.
const isImpersonation = ([method]) => method === 'impersonation';

describe.each([
  ['sign_up', rows.filter(makesUser)],
  ['sign_in', rows.filter((row) => !isImpersonation(row))],
  ['token', rows.filter((row) => givesSessionToken(row) || isImpersonation(row))],
])('a %s hook that denies', (point, ways) => {
  let tenant, client, hook;
  beforeAll(async () => {
    tenant = await oidcTenant(mellon, {
      organization: { defaultLoginMethods: ['passkey', 'qr', 'password', 'magic_link'] },
    });
    [client, hook] = [await tenant.addClient({ access: 'everyone' }), await service.add(tenant.app, point)];
    await connect(mellon, tenant, upstream);
  });

  const count = async (table) =>
    (await mellon.query(`select from identity.${table} where organization_id = $1`, [tenant.orgId])).length;
  const tables = point === 'sign_up' ? ['users', 'sessions', 'passkeys'] : ['sessions', 'passkeys'];
  const stored = () => Promise.all(tables.map(count));

  it.each(ways)('closes %s: %s', async (method, path) => {
    hook.answer({});
    const [ana, person] = [await addApprover(tenant), await tenant.addPerson()];
    const browser = await (await client.visit()).usePasskey(ana.passkey);
    const [before, askedBefore] = [await stored(), hook.asked().length];

    hook.answer(deny(message));
    await drivers[method][path]({ ...tenant, client, ana, person, browser });
    expect(await stored()).toEqual(before);
    const asked = hook.asked().slice(askedBefore);
    expect(asked).toMatchObject([
      { point, method, application: { id: tenant.app.id }, user: { id: expect.any(String) } },
    ]);
    expect(hookRequest.strict().parse(asked[0])).toEqual(asked[0]);
  });
});
