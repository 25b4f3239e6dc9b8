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
import { addOwnPasskey, enroll, newAddress, signInCode, signUpByEmail } from './support/accounts.js';
import { prepareAction } from './support/actions.js';
import { addAgent, addApprover, ask } from './support/ciba.js';
import { cliOutput } from './support/cli.js';
import { b2bTenant } from './support/companies.js';
import { connect, linkOnAccountPage, newSubject } from './support/connections.js';
import { deny, startHookService } from './support/hooks.js';
import { useMellon } from './support/in-process.js';
import { oidcTenant, registerClient, Visitor } from './support/oidc.js';
import { changeAddress } from './support/own-address.js';
import { startQr } from './support/qr.js';
import { startReceiver } from './support/receiver.js';
import { subscribe } from './support/subscriber.js';
import { exchanging, requestImpersonation, startImpersonation } from './support/token-exchange.js';
import { connectSaml, startSamlIdp } from './support/saml-idp.js';
import { startUpstream } from './support/upstream.js';

const owned = new AsyncDisposableStack();
afterAll(() => owned.disposeAsync());
const mellon = useMellon({ MELLON_SPRAYING_ADDRESS_THRESHOLD: '1' });
let kafka, receiver, app, described;

async function signInsAndPasskeys() {
  const { passkey, user, session_token } = await app.signUp('ana');
  await app.signIn(passkey, { backupEligible: false });
  await app.signIn(passkey, { userVerified: false }).catch(() => undefined);
  await (
    await prepareAction(app, session_token, passkey)
  )();
  const { passkey_id } = await addOwnPasskey(app, session_token);
  const approval = await (
    await prepareAction(app, session_token, passkey, { action_type: 'passkey:approve', payload: passkey_id })
  )();
  await callRoute(
    mellon.url,
    routes.approveOwnPasskey,
    { passkey: passkey_id, action_token: approval.token },
    session_token,
  );
  await callRoute(mellon.url, routes.logOut, { session_id: 'current' }, session_token);
  await app.backend(routes.renameUserPasskey, { user: 'ana', passkey: passkey.id, name: 'Phone' });
  await app.backend(routes.updateUser, { user: 'ana', email: newAddress() });
  await enroll(app, await app.backend(routes.issueTicket, { external_user_id: 'ana', vouched: true }));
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

async function terms() {
  const orgId = app.organizationId;
  await admin(routes.updateOrganization, { orgId, termsUrl: 'https://acme.example/terms' });
  await signUpByEmail(mellon, app, { terms_accepted: true });
  await admin(routes.updateOrganization, { orgId, termsUrl: null });
}

async function endpoints() {
  await using gone = await startReceiver(() => 410);
  const { id: endpoint_id } = await app.backend(routes.createWebhookEndpoint, { url: gone.url });
  await app.backend(routes.testWebhookEndpoint, { endpoint_id });
  await kafka.heard('webhook_endpoint.disabled');
  await app.backend(routes.rotateWebhookSecret, { endpoint_id });
  await app.backend(routes.deleteWebhookEndpoint, { endpoint_id });
}

const admin = async (route, input) => (await mellon.admin.call(route, input)).data;

async function definitionsAndGrants() {
  const [appId, userId] = [app.id, (await app.signUp()).user.user_id];
  const kinds = [
    ['moduleId', routes.createModule, routes.updateModule],
    ['permissionId', routes.createPermission, routes.updatePermission],
    ['roleId', routes.createRole, routes.updateRole],
    ['claimId', routes.createClaim, routes.updateClaim, { claimType: 'boolean' }],
  ];
  for (const [id, create, update, more] of kinds) {
    await admin(create, { appId, name: 'thing', ...more });
    await admin(update, { appId, [id]: 'thing', description: 'Changed' });
  }
  const resourceId = 'https://thing.example';
  await admin(routes.createResource, { appId, audience: resourceId, name: 'thing' });
  await admin(routes.updateResource, { appId, resourceId, scopes: ['thing:read'] });
  await admin(routes.deleteResource, { appId, resourceId });
  for (const route of [routes.assignRoles, routes.removeRoles])
    await admin(route, { userId, roleIds: ['thing'] });
  await admin(routes.setUserClaim, { appId, userId, claimId: 'thing', value: true });
  await admin(routes.removeUserClaim, { appId, userId, claimId: 'thing' });
  await admin(routes.deletePermission, { appId, permissionId: 'thing' });
  await admin(routes.deleteRole, { appId, roleId: 'thing' });
  await admin(routes.deleteClaim, { appId, claimId: 'thing' });
}

async function companies() {
  const acme = await b2bTenant(mellon, { app });
  const [globex, ana] = [await acme.addCompany('globex'), await acme.addUser()];
  const invite = (email) => globex.call(routes.inviteToCompany, { email });
  await globex.call(routes.revokeCompanyInvitation, { invitationId: (await invite(newAddress())).id });
  await (await acme.openInvitation(ana.email, () => invite(ana.email))).submit();
  await globex.put(ana, ['viewer']);
  const { id: groupId } = await acme.admin(routes.createGroup, { name: 'Finance', company: 'globex' });
  await acme.admin(routes.updateGroup, { groupId, name: 'Accounts' });
  for (const route of [routes.addGroupMember, routes.removeGroupMember])
    await acme.admin(route, { groupId, userId: ana.userId });
  await acme.admin(routes.deleteGroup, { groupId });
  const { id: directoryId } = await acme.admin(routes.createDirectory, { name: 'Entra', company: 'globex' });
  for (const route of [routes.rotateDirectoryToken, routes.deleteDirectory])
    await acme.admin(route, { directoryId });
  await globex.call(routes.revokeSetupLink, { linkId: (await globex.call(routes.createSetupLink)).id });
  await globex.call(routes.removeMember, { userId: ana.userId });
  await globex.call(routes.updateCompany, { name: 'Globex' });
  await globex.call(routes.deleteCompany);
}

async function hooks() {
  await using service = await startHookService(mellon);
  const hook = await service.add(app, 'sign_up', deny());
  await expect(app.signUp()).rejects.toMatchObject({ code: 'access_denied' });
  await hook.call(routes.updateHook, { enabled: false });
  await hook.call(routes.deleteHook);
}

async function connections() {
  await using upstream = await startUpstream();
  const tenant = await oidcTenant(mellon, { app });
  const { organizationId: orgId, id: connectionId } = await connect(mellon, tenant, upstream);
  const { passkey, userId } = await tenant.addPasskeyHolder();
  const visitor = await new Visitor(mellon.url).open(`${tenant.issuer}/account`);
  await linkOnAccountPage(await visitor.usePasskey(passkey), upstream, newSubject());
  await admin(routes.unlinkUserIdentity, { userId, connectionId });
  await admin(routes.updateConnection, { orgId, connectionId, enabled: false });
  await admin(routes.deleteConnection, { orgId, connectionId });
  using expiring = await startSamlIdp({ days: 20 });
  await connectSaml(mellon, tenant, expiring);
}

async function clients() {
  const wanted = {
    applicationId: app.id,
    clientName: 'Job',
    clientType: 'confidential',
    grantTypes: ['client_credentials'],
  };
  const {
    client: { id },
    secret,
  } = await admin(routes.createClient, wanted);
  await admin(routes.updateClient, { id, clientName: 'Renamed' });
  for (const action of ['deactivate', 'activate']) await admin(routes.switchClient, { id, action });
  await admin(routes.revokeClientSecret, { id, secretId: secret.id });
  await admin(routes.revokeClient, { id });
}

async function people() {
  const userId = (await app.signUp()).user.user_id;
  for (const action of ['deactivate', 'suspend', 'lock']) {
    await admin(routes.changeUserStatus, { userId, action, reason: 'Because' });
    await admin(routes.changeUserStatus, { userId, action: 'activate' });
  }
  await admin(routes.inviteUser, { orgId: app.organizationId, email: newAddress() });
  await admin(routes.setAdminRoles, { userId, roles: ['auditor'] });
  await cliOutput(['admin', 'recover', userId, '--org', app.organizationId], mellon.environment);
  await admin(routes.exportUser, { userId });
  await admin(routes.purgeUser, { userId, confirmPurge: true });
  const token = await admin(routes.issueAdminToken, {
    name: 'Brief',
    roles: ['auditor'],
    organizationId: app.organizationId,
  });
  await admin(routes.revokeAdminToken, { tokenId: token.id });
}

async function undoneAddress() {
  const [{ user, session_token }, email] = [await app.signUp(), newAddress()];
  await app.backend(routes.updateUser, { user: user.user_id, email });
  await new Visitor(mellon.url).open((await changeAddress(mellon, session_token, email)).link, {});
}

async function consents() {
  const tenant = await oidcTenant(mellon, { app });
  const [client, { passkey, session_token }] = [
    await tenant.addClient({ skipConsent: false }),
    await tenant.addPasskeyHolder(),
  ];
  await (await (await client.visit()).usePasskey(passkey)).submit('consent');
  await callRoute(mellon.url, routes.withdrawOwnConsent, { client_id: client.clientId }, session_token);
}

async function samlKeys() {
  const orgId = app.organizationId;
  for (const route of [routes.withdrawSamlKey, routes.activateSamlKey]) {
    const { keys } = (await mellon.admin.call(routes.publishSamlKey, { orgId })).data;
    await mellon.admin.call(route, { orgId, keyId: keys[1].id });
  }
}

async function approvals() {
  const tenant = await oidcTenant(mellon, { app });
  const [agent, person] = [await addAgent(tenant), await addApprover(tenant)];
  await (await ask(mellon, tenant, agent, person)).approve();
  await new Visitor(mellon.url).open((await ask(mellon, tenant, agent, person)).link, {});
}

async function impersonation() {
  const tenant = await oidcTenant(mellon, { app });
  const [client, user] = [await tenant.addClient(exchanging), await tenant.addPasskeyHolder()];
  await startImpersonation(client, await requestImpersonation(mellon.admin, client, user));
}

async function sprayedPasswords() {
  const client = await (await oidcTenant(mellon, { app })).addClient({ loginMethods: ['password'] });
  const visitor = await client.visit();
  await visitor.copy().usePassword({ email: newAddress() });
  await visitor.copy().usePassword({ email: newAddress() });
}

async function theServer() {
  await admin(routes.setConfig, { key: 'session_ttl', value: '60' });
  await admin(routes.revokeSigningKey, { kid: (await admin(routes.generateSigningKey, {})).kid });
  await admin(routes.reencryptSigningKeys, {});
  await admin(routes.cleanUpAudit, {});
  await admin(routes.exportSetUp, { organizationId: app.organizationId });
  await admin(routes.importManifest, {
    mode: 'merge',
    manifest: { version: '1.0', organizations: [{ name: 'Passing' }] },
  });
  await admin(routes.deleteOrganization, { orgId: 'passing' });
}

async function theTenant() {
  const [orgId, appId] = [app.organizationId, app.id];
  await admin(routes.updateOrganization, { orgId, name: 'Renamed' });
  await admin(routes.updateApplication, { appId, name: 'Renamed' });
  await admin(routes.revokeSecretKey, { appId, keyId: (await admin(routes.rotateSecretKey, { appId })).id });
  await admin(routes.endApplicationSessions, { appId });
  await admin(routes.endOrganizationSessions, { orgId });
  await admin(routes.addOwnDomain, { orgId, domain: 'login.acme.example' });
  await admin(routes.suspendOrganization, { orgId, action: 'suspend' });
  for (const action of ['archive', 'restore']) await admin(routes.archiveOrganization, { orgId, action });
  for (const action of ['deactivate', 'activate']) await admin(routes.switchApplication, { appId, action });
  await admin(routes.archiveApplication, { appId });
}

async function dynamicClients() {
  await admin(routes.updateApplication, {
    appId: app.id,
    dynamicRegistrationEnabled: true,
    dynamicClientLimit: 1,
  });
  const tenant = await oidcTenant(mellon, { app });
  const register = () => registerClient(tenant, { redirect_uris: ['https://agent.example/callback'] });
  await register();
  mellon.clock.advance(601);
  await register();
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

  for (const story of [
    signInsAndPasskeys,
    qrSessions,
    mail,
    terms,
    endpoints,
    definitionsAndGrants,
    connections,
    hooks,
    companies,
    clients,
    people,
    undoneAddress,
    consents,
    impersonation,
    dynamicClients,
    approvals,
    samlKeys,
    sprayedPasswords,
    theServer,
    theTenant,
  ])
    await story();
  mellon.clock.advance(301);
}, 120_000);

const ajv = new Ajv({ validateFormats: false });
const problemsWith = (name, payload) =>
  ajv.validate(described.components.messages[name].payload, payload) ? [] : ajv.errors;

// These come before their tenant has an endpoint, or as it loses them, or belong to the operators' organization.
const elsewhere = /^(organization\.(created|deleted)|application\.created|signing_key|config|import|audit)/;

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

it.each([...eventTypes, ...Object.keys(webhookOnlyEvents)].filter((type) => !elsewhere.test(type)))(
  '%s arrives as a webhook that matches its schema',
  async (type) => expect(problemsWith(`webhook.${type}`, (await receiver.received(type)).json)).toEqual([]),
);

it('nothing is published that the catalogue lacks, and no ticket is in any body', async () => {
  await eventually('the last event', () => receiver.ofType('session.expired')[0]);
  expect(kafka.events().filter(({ type }) => !eventTypes.includes(type))).toEqual([]);
  expect(JSON.stringify([kafka.events(), receiver.requests.map(({ json }) => json)])).not.toContain('tkt_');
});
