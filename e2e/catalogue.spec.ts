import { afterAll, beforeAll, expect, it } from '@jest/globals';
import {
  asyncApiDocument,
  eventAliases,
  eventCatalogue,
  eventsByTopic,
  eventTypes,
  publicTopics,
  routes,
  webhookOnlyEvents,
} from '@mellon/contracts';
import { callRoute, eventually } from '@mellon/testing';
import { Ajv } from 'ajv';
import { enroll, newAddress, signInCode } from './support/accounts.js';
import { useMellon } from './support/in-process.js';
import { startQr } from './support/qr.js';
import { startReceiver } from './support/receiver.js';
import { subscribe } from './support/subscriber.js';

const owned = new AsyncDisposableStack();
afterAll(() => owned.disposeAsync());
const mellon = useMellon();
let kafka, receiver, app, described;

async function signInsAndPasskeys() {
  const { passkey, user, session_token } = await app.signUp('ana');
  await app.signIn(passkey, { backupEligible: false });
  await app.signIn(passkey, { userVerified: false }).catch(() => undefined);
  await callRoute(mellon.url, routes.logOut, { session_id: 'current' }, session_token);
  await app.backend(routes.renameUserPasskey, { user: 'ana', passkey: passkey.id, name: 'Phone' });
  await app.backend(routes.updateUser, { user: 'ana', email: newAddress() });
  await enroll(app, await app.backend(routes.issueTicket, { external_user_id: 'ana' }));
  await enroll(app, await app.backend(routes.issueRecoveryLink, { user: user.user_id }));
}

async function qrSessions() {
  const { passkey } = await app.signUp();
  const approved = await startQr(app);
  await approved.approve(passkey);
  await approved.status();
  await (await startQr(app)).deny();
  await (await startQr(app)).cancel();
  await startQr(app);
}

async function mail() {
  await app.backend(routes.createUser, { external_user_id: 'ben' });
  await signInCode(mellon, app, 'ben');
  await app.browser(routes.verifyEmailCode, { user_id: 'ben', code: 'wrong' }).catch(() => undefined);
  await app.browser(routes.sendEmailCode, { user_id: 'ben' });
  await app.backend(routes.sendEmailCode, { user_id: 'ben', email: newAddress('refused.example') });
  await kafka.heard('mail.failed');
  await app.backend(routes.deleteUser, { user: 'ben' });
}

async function endpoints() {
  await using gone = await startReceiver(() => 410);
  const { id: endpoint_id } = await app.backend(routes.createWebhookEndpoint, { url: gone.url });
  await app.backend(routes.testWebhookEndpoint, { endpoint_id });
  await kafka.heard('webhook_endpoint.disabled');
  await app.backend(routes.rotateWebhookSecret, { endpoint_id });
  await app.backend(routes.deleteWebhookEndpoint, { endpoint_id });
}

async function administration() {
  await mellon.admin.call(routes.updateOrganization, { orgId: app.organizationId, name: 'Renamed' });
  await mellon.admin.call(routes.updateApplication, { appId: app.id, name: 'Renamed' });
  await mellon.admin.call(routes.issueSecretKey, { appId: app.id });
}

beforeAll(async () => {
  kafka = owned.use(await subscribe(mellon.environment, ...publicTopics));
  receiver = owned.use(await startReceiver());
  app = await mellon.admin.createTenant();
  described = await (await fetch(`${mellon.url}/asyncapi.json`)).json();
  await app.backend(routes.createWebhookEndpoint, { url: receiver.url });
  const { id } = await app.backend(routes.createWebhookEndpoint, {
    url: receiver.url,
    events: Object.keys(eventAliases),
  });
  await app.backend(routes.testWebhookEndpoint, { endpoint_id: id });

  for (const story of [signInsAndPasskeys, qrSessions, mail, endpoints, administration]) await story();
  mellon.clock.advance(301);
}, 120_000);

const ajv = new Ajv({ validateFormats: false });
const problemsWith = (name, payload) =>
  ajv.validate(described.components.messages[name].payload, payload) ? [] : ajv.errors;

// These happen before their application can have an endpoint, or to an organization that has no applications.
const neverWebhooks = ['organization.created', 'application.created', 'admin_token.issued'];

it("the server's AsyncAPI document is the catalogue, under its own prefix", () => {
  expect(described).toEqual(
    JSON.parse(JSON.stringify(asyncApiDocument(mellon.environment.MELLON_KAFKA_PREFIX))),
  );
});

it.each(eventTypes)('%s fires, on a topic that is said to carry it, and matches its schema', async (type) => {
  await kafka.heard(type);
  for (const event of kafka.matching(type)) {
    expect(problemsWith(`event.${type}`, event)).toEqual([]);
    expect(eventCatalogue[type].strict().safeParse(event.data).error).toBeUndefined();
    expect(Object.keys(eventsByTopic[event.source.replace('/mellon/', '')])).toContain(type);
  }
});

it.each([...eventTypes, ...Object.keys(webhookOnlyEvents)].filter((type) => !neverWebhooks.includes(type)))(
  '%s arrives as a webhook that matches its schema',
  async (type) => expect(problemsWith(`webhook.${type}`, (await receiver.received(type)).json)).toEqual([]),
);

it('nothing is published that the catalogue lacks, and no ticket is in any body', async () => {
  await eventually('the last event', () => receiver.ofType('session.expired')[0]);
  expect(kafka.events().filter(({ type }) => !eventTypes.includes(type))).toEqual([]);
  expect(JSON.stringify([kafka.events(), receiver.requests.map(({ json }) => json)])).not.toContain('tkt_');
});
