import { afterAll } from '@jest/globals';
import { routes } from '@mellon/contracts';
import * as oidc from 'openid-client';
import { enroll, newAddress } from './accounts.js';
import { unique } from './admin.js';
import { addAgent, addApprover, ask } from './ciba.js';
import { connect, linkOnAccountPage, newSubject, useProvider } from './connections.js';
import { codeOf, deviceGrant, linkIn, oidcTenant, password, registerClient } from './oidc.js';
import { startSamlIdp } from './saml-idp.js';
import { startUpstream } from './upstream.js';

const newPassword = 'new plum kettle';

/**
 * Ways to reach each hosted page that has a form. Each makes a new person and a new browser, and resolves to that
 * browser at the page, with what its person would type there. `only` leaves out the forms that another scene has.
 */
export function pageScenes(mellon) {
  const tenants = new Map();
  const clients = new Map();
  const once = (made, key, make) =>
    made.get(JSON.stringify(key)) ?? made.set(JSON.stringify(key), make()).get(JSON.stringify(key));

  async function begin({ organization = {}, person: traits = {}, ...wishes } = {}, parameters = {}) {
    const tenant = await once(tenants, organization, () => oidcTenant(mellon, { organization }));
    const client = await once(clients, [organization, wishes], () =>
      tenant.addClient({ access: 'everyone', ...wishes }),
    );
    const person = await tenant.addPerson(traits);
    return { tenant, client, person, email: person.email, visitor: await client.visit(parameters) };
  }

  async function afterPassword(wishes?) {
    const scene = await begin(wishes);
    await scene.visitor.usePassword(scene.person);
    return scene;
  }

  async function afterMail(scene, action, link?) {
    if (link) await scene.visitor.follow(link);
    const mail = await scene.visitor.sendFor(mellon, action, { email: scene.email });
    return { ...scene, mail, code: mail.code };
  }

  let upstream;
  afterAll(async () => (await upstream)?.close());

  /** Its organization has settings of its own, so that no other scene's pages offer the provider. */
  async function withProvider() {
    const scene = await begin({ organization: { termsUrl: 'https://acme.example/terms' } });
    const double = await (upstream ??= startUpstream());
    await once(clients, 'connection', () => connect(mellon, scene.tenant, double));
    return { ...scene, double };
  }

  async function atAccountWithProvider() {
    const scene = await withProvider();
    await (await scene.visitor.open(`${scene.tenant.issuer}/account`)).usePassword(scene.person);
    return { ...scene, only: /link$/ };
  }

  const signingUp = async () => afterMail({ ...(await begin()), email: newAddress() }, 'sign-up', 'Sign up');
  const recovering = async (wishes?) => afterMail(await begin(wishes), 'recover', 'Lost your passkey');
  const withSecret = (scene) => ({
    ...scene,
    code: codeOf(scene.visitor.find(/id="secret">([^<]*)/), mellon.clock),
  });
  const then = async (pending, step) => {
    const scene = await pending;
    await step(scene);
    return scene;
  };

  async function atAccount() {
    const scene = await begin();
    const {
      tenant: { app, issuer },
      person,
      visitor,
    } = scene;
    await visitor.open(`${issuer}/account`);
    const enrolled = await enroll(
      app,
      await app.backend(routes.issueTicket, { external_user_id: person.userId }),
    );
    await mellon.mail.received(person.email);
    await visitor.usePasskey(enrolled.passkey);
    return { ...scene, email: newAddress(), password: newPassword };
  }

  async function changingAddress() {
    const scene = await atAccount();
    return { ...scene, code: (await scene.visitor.sendFor(mellon, 'email', { email: scene.email })).code };
  }

  const undoing = () =>
    then(changingAddress(), async ({ visitor, code, person }) => {
      await visitor.submit('confirm-email', { code });
      await visitor.open(linkIn(await mellon.mail.received(person.email, 1)));
    });

  async function atDevice() {
    const scene = await afterPassword({ grantTypes: ['authorization_code', deviceGrant] });
    const { user_code, verification_uri } = await oidc.initiateDeviceAuthorization(scene.client.config, {
      scope: 'openid',
    });
    await scene.visitor.open(verification_uri);
    return { ...scene, user_code };
  }

  /** Its organization has settings of its own, since its application requires a company and lets users create one. */
  async function inCompany({ admin = false } = {}) {
    const scene = await begin({ organization: { privacyUrl: 'https://acme.example/privacy' } });
    const { orgId, app } = scene.tenant;
    const call = async (route, input) => (await mellon.admin.call(route, input)).data;
    await once(clients, 'companies', () =>
      call(routes.updateApplication, { appId: app.id, companyRequired: true, companyCreationEnabled: true }),
    );
    async function joinNew() {
      const { id: companyId, slug } = await call(routes.createCompany, { orgId, name: unique('Company') });
      const company = { slug, call: (route, input) => call(route, { orgId, companyId, ...input }) };
      await company.call(routes.putMember, { userId: scene.person.userId, admin });
      return company;
    }
    return { ...scene, joinNew, joined: await joinNew(), name: unique('Founded') };
  }

  const atCompanies = (scene, path = '') =>
    then(scene, async ({ visitor, tenant, person }) => {
      await (await visitor.open(`${tenant.issuer}/account/companies${path}`)).usePassword(person);
    });

  async function atCompany() {
    const scene = await inCompany({ admin: true });
    await scene.joined.call(routes.inviteToCompany, { email: newAddress() });
    return { ...(await atCompanies(scene, `/${scene.joined.slug}`)), email: newAddress() };
  }

  let idp;
  afterAll(async () => (await idp)?.close());

  async function settingUp() {
    const { joined, visitor } = await inCompany();
    await (await visitor.open((await joined.call(routes.createSetupLink)).url)).follow('Okta');
    return {
      visitor,
      newDomain: 'globex.example',
      metadataUrl: (await (idp ??= startSamlIdp())).metadataUrl,
    };
  }

  async function invitedToCompany({ hasAccount }) {
    const { tenant, joined, visitor } = await inCompany();
    const email = hasAccount ? (await tenant.addPerson()).email : newAddress();
    await joined.call(routes.inviteToCompany, { email });
    return { visitor: await visitor.open(linkIn(await mellon.mail.received(email))) };
  }

  return {
    'the login page': async () => ({ ...(await begin()), password }),
    'the login page, with an address alone': () => begin({ loginMethods: ['passkey', 'password'] }),
    'a sign-in code': async () => afterMail(await begin(), 'magic-link'),
    'a sign-in link': async () =>
      then(afterMail(await begin(), 'magic-link'), ({ visitor, mail }) => visitor.open(linkIn(mail))),
    'a forgotten password': () => then(begin(), ({ visitor }) => visitor.follow('Forgot your password')),
    'a new password': async () => ({
      ...(await then(afterMail(await begin(), undefined, 'Forgot your password'), ({ visitor, mail }) =>
        visitor.open(linkIn(mail)),
      )),
      password: newPassword,
    }),
    'the sign-up form': async () => ({ ...(await begin({}, { prompt: 'create' })), email: newAddress() }),
    'a sign-up code': signingUp,
    'the end of a sign-up': async () => ({
      ...(await then(signingUp(), ({ visitor, code }) => visitor.submit('code', { code }))),
      password,
    }),
    'a sign-up through a provider': async () => ({
      ...(await then(withProvider(), async ({ client, visitor, double }) =>
        useProvider(await client.visit({}, visitor), double, newSubject()),
      )),
      terms: 'yes',
    }),
    'a lost passkey': () => then(begin(), ({ visitor }) => visitor.follow('Lost your passkey')),
    'a recovery code': () => recovering(),
    'the password of a recovery': async () => ({
      ...(await then(
        recovering({ access: 'vouched', loginMethods: ['passkey', 'password'] }),
        ({ visitor, code }) => visitor.submit('code', { code }),
      )),
      password,
    }),
    async 'a second step'() {
      const scene = await afterPassword({ organization: { twoFactorPolicy: 'required_email' } });
      return { ...scene, code: (await mellon.mail.received(scene.email)).code };
    },
    'an authenticator app at a login': async () =>
      withSecret(await afterPassword({ organization: { twoFactorPolicy: 'required' } })),
    consent: () => afterPassword({ skipConsent: false }),
    async 'consent to a dynamic client'() {
      const { tenant, client, person, visitor } = await begin();
      const [appId, audience] = [tenant.app.id, 'https://notes.example/mcp'];
      await once(clients, audience, async () => {
        await mellon.admin.call(routes.createResource, { appId, audience, name: 'Notes' });
        await mellon.admin.call(routes.updateApplication, {
          appId,
          dynamicRegistrationEnabled: true,
          dynamicClientResources: [audience],
        });
      });
      const { client_id } = await registerClient(tenant, { redirect_uris: client.redirectUris });
      await client.visit({ client_id }, visitor);
      return { visitor: await visitor.usePassword(person) };
    },
    'a choice of account': () =>
      then(afterPassword(), ({ client, visitor }) => client.visit({ prompt: 'select_account' }, visitor)),
    'no access': () => afterPassword({ access: 'assigned' }),
    async 'an invitation'() {
      const { tenant, visitor } = await begin();
      const email = newAddress();
      await mellon.admin.call(routes.inviteUser, { orgId: tenant.orgId, email });
      return { email, password, visitor: await visitor.open(linkIn(await mellon.mail.received(email))) };
    },
    "a device's code": atDevice,
    "a device's confirmation": () =>
      then(atDevice(), ({ visitor, user_code }) => visitor.submit('device', { user_code })),
    async 'a request for approval'() {
      const { tenant, visitor } = await begin();
      const { link } = await ask(mellon, tenant, await addAgent(tenant), await addApprover(tenant));
      return { visitor: await visitor.open(link) };
    },
    'signing out': () =>
      then(afterPassword(), ({ visitor, tenant }) => visitor.open(`${tenant.issuer}/session/end`)),
    'the account page': () => atAccount(),
    'the account page, with a code for a new address': async () => ({
      ...(await changingAddress()),
      only: /email$/,
    }),
    'the account page, with a consent': async () => ({
      ...(await then(afterPassword({ skipConsent: false }), async ({ visitor, tenant }) => {
        await (await visitor.submit('consent')).open(`${tenant.issuer}/account`);
      })),
      only: /consent$/,
    }),
    'the account page, with a provider to link': atAccountWithProvider,
    'the account page, with a linked provider': () =>
      then(atAccountWithProvider(), ({ visitor, double }) =>
        linkOnAccountPage(visitor, double, newSubject()),
      ),
    'a choice of company': () =>
      then(inCompany(), async ({ joinNew, client, visitor, person }) => {
        await joinNew();
        await (await client.visit({}, visitor)).usePassword(person);
      }),
    "a user's companies": () => atCompanies(inCompany()),
    'leaving a company': () =>
      then(atCompanies(inCompany()), ({ visitor, joined }) =>
        visitor.submit('leave-company', { company: joined.slug }),
      ),
    "a company's page": atCompany,
    "a company's member": () =>
      then(atCompany(), async ({ tenant, joined, visitor }) => {
        const { userId } = await tenant.addPerson();
        await joined.call(routes.putMember, { userId });
        await visitor.open(`${visitor.url.pathname}/members/${userId}`);
      }),
    "a company's invitation to a user": () => invitedToCompany({ hasAccount: true }),
    "a company's invitation to a newcomer": () => invitedToCompany({ hasAccount: false }),
    "a company's set-up": settingUp,
    "a company's set-up, with a provider": () =>
      then(settingUp(), ({ visitor, metadataUrl }) => visitor.submit('idp-metadata', { metadataUrl })),
    'undoing a change of address': undoing,
    'a change of address that is undone': () =>
      then(undoing(), ({ visitor }) => visitor.submit(undefined, { start_over: 'yes' })),
    'the last passkey': () => then(atAccount(), ({ visitor }) => visitor.submit('remove-passkey')),
    'an authenticator app on the account page': async () =>
      withSecret(await then(atAccount(), ({ visitor }) => visitor.submit('authenticator'))),
  };
}
