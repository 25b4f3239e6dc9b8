import { grants, routes } from '@mellon/contracts';
import { callRoute } from '@mellon/testing';
import { decodeJwt } from 'jose';
import { newAddress, newContext } from './accounts.js';
import { adminWith, unique } from './admin.js';
import { connect, linkOnAccountPage, newSubject } from './connections.js';
import { codeOf, password, Visitor } from './oidc.js';
import { startQr } from './qr.js';
import { startUpstream } from './upstream.js';

const png = Buffer.from('89504e470d0a1a0a', 'hex').toString('base64');

/** A tenant that has one of everything, its credentials, and a value for each field that a route can need. */
export async function furnishedTenant(mellon, receiver) {
  const app = await mellon.admin.createTenant();
  const [orgId, appId] = [app.organizationId, app.id];
  const make = async (route, input) =>
    (await mellon.admin.call(route, { ...(route.input.shape.appId && { appId }), ...input })).data;
  const { user, passkey, session_token } = await app.signUp();
  const userId = user.user_id;
  await app.backend(routes.updateUser, { user: userId, email: newAddress() });
  const [module, permission, role, claim] = [
    await make(routes.createModule, { name: 'Module' }),
    await make(routes.createPermission, { name: 'Permission' }),
    await make(routes.createRole, { name: 'Role' }),
    await make(routes.createClaim, { name: 'claim', claimType: 'string' }),
  ];
  await make(routes.setUserClaim, { userId, claimId: claim.id, value: 'value' });
  await make(routes.putBrandingImage, { orgId, image: 'logo', data: png, contentType: 'image/png' });
  await make(routes.putBrandingImage, { orgId, image: 'favicon', data: png, contentType: 'image/png' });
  const resource = await make(routes.createResource, { audience: 'https://api.example', name: 'API' });
  const connection = await make(routes.createConnection, {
    orgId,
    slug: 'github',
    name: 'GitHub',
    type: 'github',
    clientId: 'id',
    clientSecret: 'secret',
  });
  const hook = await make(routes.createHook, { point: 'sign_in', url: receiver.url, enabled: false });
  const test = await make(routes.startConnectionTest, { orgId, connectionId: connection.id });
  const redirectUris = ['https://app.example/callback'];
  const { client, secret } = await make(routes.createClient, {
    applicationId: appId,
    clientName: 'Client',
    clientType: 'confidential',
    redirectUris,
    backchannelLogoutUri: receiver.url,
    grantTypes: ['authorization_code', 'refresh_token', grants.tokenExchange],
    access: 'everyone',
  });
  const { logoutId } = await make(routes.testLogout, { id: client.id });
  const endpoint = await make(routes.createEndpoint, { url: receiver.url, events: ['config.updated'] });
  const { deliveryId } = await make(routes.testEndpoint, { endpointId: endpoint.id });
  const admin = await adminWith(mellon, { organizationId: orgId, roles: ['super-admin'] });
  const ticket = await app.backend(routes.issueTicket, { external_user_id: 'enrollee' });
  const [qr, bridge, enrollmentBridge] = [
    await startQr(app),
    await app.backend(routes.startAuthBridge, {}),
    await app.backend(routes.startEnrollmentBridge, { external_user_id: 'bridged' }),
  ];
  // The user administers the company, and is in a group of the organization.
  const company = await make(routes.createCompany, { orgId, name: unique('Company') });
  const ofCompany = { orgId, companyId: company.id };
  await make(routes.putMember, { ...ofCompany, userId, admin: true });
  const invitation = await make(routes.inviteToCompany, { ...ofCompany, email: newAddress() });
  const group = await make(routes.createGroup, { orgId, name: 'Group' });
  await make(routes.addGroupMember, { orgId, groupId: group.id, userId });
  const directory = await make(routes.createDirectory, { orgId, name: 'Directory' });
  const setupLink = await make(routes.createSetupLink, ofCompany);
  const sessionId = decodeJwt(session_token).sid;

  const ids = {
    ...{ orgId, organizationId: orgId, org: orgId, appId, applicationId: appId, app_id: appId },
    ...{
      userId,
      user: userId,
      user_id: userId,
      external_id: userId,
      passkey: passkey.id,
      passkeyId: passkey.id,
    },
    ...{
      moduleId: module.id,
      permissionId: permission.id,
      permissionIds: [permission.id],
      roleId: role.id,
      roleIds: [role.id],
      claimId: claim.id,
      resourceId: resource.id,
      connectionId: connection.id,
      testId: test.id,
      hookId: hook.id,
    },
    ...{
      id: client.id,
      client_id: client.clientId,
      secretId: secret.id,
      logoutId,
      tokenId: admin.id,
      keyId: (await make(routes.listSecretKeys))[0].id,
      sessionId,
    },
    ...{ companyId: company.id, companySlug: company.slug, groupId: group.id, directoryId: directory.id },
    ...{ linkId: setupLink.id, invitationId: invitation.id, invitation_id: invitation.id },
    audience: app.publishableKey,
    ...{ endpointId: endpoint.id, endpoint_id: endpoint.id, deliveryId, delivery_id: deliveryId },
    ...{ ticket_id: ticket.ticket_id, enrollment_id: ticket.enrollment_id },
  };
  const sessionFor = ({ path }) =>
    [
      ['cross-device', qr.session_id],
      ['auth-bridge', bridge.session_id],
      ['enrollment-bridge', enrollmentBridge.session_id],
      ['', sessionId],
    ].find(([part]) => path.includes(part))[1];
  const bearers = {
    'admin-token': admin.token,
    'secret-key': app.secretKey,
    'publishable-key': app.publishableKey,
    'session-token': session_token,
  };
  return {
    app,
    ids,
    receiverUrl: receiver.url,
    sessionFor,
    bearers,
    passkey,
    pollingToken: qr.polling_token,
  };
}

/** Not done for every tenant, since it closes recovery by a mailed code. */
export async function addSecondFactor(mellon, { bearers }) {
  const { secret } = await callRoute(mellon.url, routes.startTotp, {}, bearers['session-token']);
  await callRoute(
    mellon.url,
    routes.confirmTotp,
    { code: codeOf(secret, mellon.clock) },
    bearers['session-token'],
  );
}

/** Not done for every tenant, since it takes a provider that answers. */
export async function linkIdentity(mellon, { ids, passkey }) {
  await using upstream = await startUpstream();
  const { id, callbackUrl } = await connect(mellon, ids, upstream);
  const visitor = await new Visitor(mellon.url).open(new URL('../../account', callbackUrl).href);
  await linkOnAccountPage(await visitor.usePasskey(passkey), upstream, newSubject());
  ids.connectionId = id;
}

/** Not done for every tenant, since it takes two RSA keys. */
export async function publishSamlKey(mellon, { ids }) {
  const keysAfter = async (route) => (await mellon.admin.call(route, { orgId: ids.orgId })).data.keys;
  ids.samlKeyId = (
    (await keysAfter(routes.getSamlProvider))[1] ?? (await keysAfter(routes.publishSamlKey))[1]
  ).id;
}

const vendorMetadata = `<EntityDescriptor xmlns="urn:oasis:names:tc:SAML:2.0:metadata" entityID="urn:vendor">
  <SPSSODescriptor protocolSupportEnumeration="urn:oasis:names:tc:SAML:2.0:protocol">
    <AssertionConsumerService Binding="urn:oasis:names:tc:SAML:2.0:bindings:HTTP-POST" Location="https://sp.example/acs" index="0"/>
  </SPSSODescriptor>
</EntityDescriptor>`;

const response = { clientDataJSON: 'e30', attestationObject: 'AA', authenticatorData: 'AA', signature: 'AA' };
const credential = { id: 'AA', rawId: 'AA', type: 'public-key', response };

/** An input that the route would take from this tenant. */
export function inputFor(route, { ids, receiverUrl, sessionFor, pollingToken, signUpLink = 'none' }) {
  const needed = {
    ...{
      name: unique('name'),
      slug: 'free',
      domain: 'acme.example',
      connection: 'github',
      company: ids.companyId,
      clientName: 'Another',
      clientType: 'public',
      value: route.id === 'setConfig' ? '5' : 'other',
      roles: [],
    },
    ...{
      url: receiverUrl,
      since: '2020-01-01',
      data: png,
      contentType: 'image/png',
      key: 'max_failed_logins',
      kid: 'none',
      action: 'suspend',
    },
    ...{
      credential,
      registration_response: credential,
      pin: '0000',
      code: '000000',
      otp: '000000',
      context_hash: newContext(),
      entity_id: 'kiosk',
      action_type: 'a:b',
      payload_hash: newContext(),
      challenge_id: 'none',
      authentication_response: credential,
    },
    ...{
      external_user_id: 'newcomer',
      recovery_session_id: 'none',
      session_id: sessionFor(route),
      manifest: { version: '1.0' },
      file: btoa('version: "1.0"\norganizations: []'),
      ids: [ids.userId],
      users: [{ external_user_id: 'imported' }],
      external_user_ids: ['imported'],
    },
    ...{
      email: newAddress(),
      password,
      twoFactorPolicy: 'encouraged',
      interaction: 'no.such',
      action_token: 'no.such',
      approval_id: 'none',
      link_token: 'no.such',
      company_name: 'Newcomer',
      connection: 'github',
      code_challenge: 'c'.repeat(43),
      code_verifier: 'v'.repeat(43),
      result: 'none',
      link_ticket: 'none',
    },
  };
  const special = {
    createResource: { audience: 'https://another.example' },
    createConnection: { type: 'google', clientId: 'id', clientSecret: 'secret', keyId: undefined },
    updateConnection: { keyId: undefined },
    setSsoOnly: { enabled: false },
    createSamlClient: {
      clientName: 'Vendor',
      saml: { entityId: 'urn:vendor', acsEndpoints: [{ url: 'https://sp.example/acs' }] },
    },
    readSamlClientMetadata: { metadataXml: vendorMetadata },
    activateSamlKey: { keyId: ids.samlKeyId ?? ids.keyId },
    withdrawSamlKey: { keyId: ids.samlKeyId ?? ids.keyId },
    createHook: { point: 'token', enabled: false },
    createClaim: { name: 'another', claimType: 'string' },
    createClient: { redirectUris: ['https://app.example/callback'] },
    startOnboardingPasskey: { session_id: signUpLink },
    finishOnboarding: { session_id: signUpLink },
    getOnboardingStatus: { session_id: signUpLink },
    createOrganizationUser: { email: newAddress() },
    issueAdminToken: { roles: ['auditor'], userId: undefined },
    issueTicket: { external_user_id: 'newcomer' },
    startEnrollmentBridge: { external_user_id: 'enrollee' },
    impersonateUser: { clientId: ids.client_id, reason: 'Because.' },
    changeUserStatus: { reason: 'Because.' },
    changeOrganizationStatuses: { ids: [ids.orgId] },
    revokePasskeyOfUser: { force: true },
    purgeUser: { confirmPurge: true },
    startConnectionSignIn: { redirect_url: 'http://localhost:3000/' },
    startOwnIdentityLink: { redirect_url: 'http://localhost:3000/' },
    switchCompany: { company: ids.companySlug },
    cancelQr: { polling_token: pollingToken },
  }[route.id];
  const fields = Object.entries(route.input.shape).flatMap(([name, schema]) => {
    if (name in ids) return [[name, ids[name]]];
    return schema.safeParse(undefined).success ? [] : [[name, needed[name]]];
  });
  return { ...Object.fromEntries(fields), ...special };
}
