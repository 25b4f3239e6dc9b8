import { hash, verify, X509Certificate } from 'node:crypto';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { adminPermissions, routes } from '@mellon/contracts';
import { eventually } from '@mellon/testing';
import { decodeJwt } from 'jose';
import { newAddress } from './support/accounts.js';
import { adminWith, refusal, unique } from './support/admin.js';
import { runCli } from './support/cli.js';
import { failed, visit } from './support/connection-tests.js';
import { pastOffer } from './support/connections.js';
import { proveDomain, useDns } from './support/enterprise.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { oidcTenant, Visitor } from './support/oidc.js';
import {
  certificateAt,
  connectSaml,
  formOf,
  newSigningKey,
  requestIn,
  startSamlIdp,
  urn,
} from './support/saml-idp.js';

const mellon = useMellon(withoutKafka);
useDns();
const soap = 'http://schemas.xmlsoap.org/ws/2005/05/identity/claims';
const microsoft = 'http://schemas.microsoft.com';
const entraGroups = `${microsoft}/ws/2008/06/identity/claims/groups`;
let idp, acme, corp, client, nextKey;
const admin = async (route, input) => (await mellon.admin.call(route, input)).data;
const invalid = (pattern) => ({ message: expect.stringMatching(pattern) });

beforeAll(async () => {
  [idp, acme, nextKey] = await Promise.all([startSamlIdp(), oidcTenant(mellon), newSigningKey()]);
  corp = await connectSaml(mellon, acme, idp, { slug: 'corp' });
  await proveDomain(mellon, corp.named, 'corp.example');
  client = await acme.addClient({ access: 'vouched' });
});
afterAll(() => idp.close());

const employee = (attributes = {}, email = newAddress('corp.example')) => ({
  nameId: `id of ${email}`,
  attributes: { email, ...attributes },
});
const arrive = async (person) =>
  idp.comeBack(await (await client.visit()).follow('Continue with Corp<'), person);
const signIn = async (person) => (await pastOffer(await arrive(person))).tokens();

describe('setting one up', () => {
  const create = (wishes) =>
    admin(routes.createConnection, { orgId: acme.orgId, slug: 'new', name: 'New', type: 'saml', ...wishes });

  it('gives what the provider must be told, and publishes it as metadata', async () => {
    const base = `${acme.issuer}/connections/corp`;
    expect(corp).toMatchObject({
      ...{ acsUrl: `${base}/acs`, entityId: `${base}/metadata`, spMetadataUrl: `${base}/metadata` },
      ...{ enterprise: true, clientId: null, idpEntityId: idp.entityId, idpInitiatedUrl: null },
      certificates: [{ fingerprint: hash('sha256', new X509Certificate(idp.keys[0].certificate).raw) }],
    });
    const xml = await (await visit(corp.spMetadataUrl)).text();
    expect(xml).toContain(`entityID="${corp.entityId}"`);
    expect(xml).toContain(`Location="${corp.acsUrl}"`);
    for (const other of ['unknown', corp.id, '%00'])
      expect((await visit(`${acme.issuer}/connections/${other}/metadata`)).status).toBe(404);
  });

  it('finds the provider by namespace, beside other roles and keys', async () => {
    const [key] = /<KeyDescriptor.*<\/KeyDescriptor>/s.exec(idp.metadata({ keys: [nextKey] }));
    const metadataXml = idp
      .metadata()
      .replace(
        '<IDPSSODescriptor',
        `<RoleDescriptor>${key}</RoleDescriptor><IDPSSODescriptor xmlns="urn:other"/>$&`,
      )
      .replace('<SingleSignOnService', `${key.replace('signing', 'encryption')}$&`);
    const { certificates } = await create({
      slug: 'roles',
      metadataXml: `\uFEFF<?xml version="1.0"?>\n${metadataXml}`,
    });
    expect(certificates).toEqual(corp.certificates);
  });

  it.each([
    [() => ({}), /metadata is required/],
    [() => ({ metadataXml: 'text' }), /not well formed/],
    [() => ({ metadataXml: 7 }), /metadataXml/],
    [() => ({ metadataXml: `<!DOCTYPE r>${idp.metadata()}` }), /DOCTYPE/],
    [() => ({ metadataXml: idp.metadata({ keys: [] }) }), /no signing certificate/],
    [
      async () => ({ metadataXml: idp.metadata({ keys: [await newSigningKey({ bits: 1024 })] }) }),
      /2048 bits/,
    ],
    [
      () => ({ metadataXml: idp.metadata().replace(/Location="[^"]*/, 'Location="javascript:x') }),
      /https URL/,
    ],
    [() => ({ metadataXml: idp.metadata(), metadataUrl: idp.metadataUrl }), /together/],
    [() => ({ metadataUrl: `${idp.origin}/missing` }), /HTTP 404/],
    [() => ({ metadataXml: idp.metadata(), clientId: 'id' }), /clientId/],
    [() => ({ metadataXml: idp.metadata(), clientSecret: 'secret' }), /clientSecret/],
    [
      () => ({ metadataXml: idp.metadata(), type: 'github', clientId: 'id', clientSecret: 'secret' }),
      /only for the type saml/,
    ],
    [() => ({ idpEntityId: 'urn:x', idpSsoUrl: idp.origin, idpCertificates: ['text'] }), /PEM/],
  ])('refuses what cannot be used (%#)', async (wishes, message) => {
    await expect(create(await wishes())).rejects.toMatchObject(invalid(message));
  });

  it('takes user:create, and to replace the certificates user:update', async () => {
    const lacking = (permission) =>
      adminWith(mellon, { permissions: adminPermissions.filter((each) => each !== permission) });
    const metadataXml = idp.metadata({ keys: [nextKey] });
    const wanted = { orgId: acme.orgId, slug: 'new', name: 'New', type: 'saml', metadataXml };
    await expect((await lacking('user:create')).call(routes.createConnection, wanted)).rejects.toMatchObject(
      refusal('forbidden', /user:create/),
    );
    await expect(
      (await lacking('user:update')).call(routes.updateConnection, { ...corp.named, metadataXml }),
    ).rejects.toMatchObject(refusal('forbidden', /user:update/));
  });
});

describe('other ways to set one up:', () => {
  it('the CLI makes one from a file, and its export makes the same in another organization', async () => {
    const [from, to] = [unique('org'), unique('org')];
    await admin(routes.createOrganization, { name: from, slug: from });
    const line = `connection create --org ${from} --slug corp --name Corp --type saml --metadata-file - --email-attribute upn`;
    const created = await runCli(mellon, line, { input: idp.metadata() });
    expect(created.stdout + created.stderr).toContain(`/${from}/connections/corp/acs`);

    const input = (await runCli(mellon, `export --org ${from}`)).stdout.replaceAll(from, to);
    expect(await runCli(mellon, 'provision -f -', { input })).toMatchObject({ code: 0 });
    expect(await runCli(mellon, 'provision -f - --check', { input })).toMatchObject({ code: 0 });
    const copy = await admin(routes.getConnection, { orgId: to, connectionId: 'corp' });
    expect(copy).toMatchObject({ enterprise: true, emailAttribute: 'upn', certificates: corp.certificates });
    expect(await certificateAt(copy.spMetadataUrl)).not.toBe(await certificateAt(corp.spMetadataUrl));
  });
});

describe('a request', () => {
  it("is signed with the key in Mellon's metadata, and asks for no method or format", async () => {
    const { url } = await client.visit({ connection: 'corp', prompt: 'login' });
    const covered = ['SAMLRequest', 'RelayState', 'SigAlg'].map(
      (name) => new RegExp(`${name}=[^&]*`).exec(url.search)[0],
    );
    const signature = Buffer.from(url.searchParams.get('Signature'), 'base64');
    expect(
      verify('sha256', Buffer.from(covered.join('&')), await certificateAt(corp.spMetadataUrl), signature),
    ).toBe(true);
    const { xml, relayState } = requestIn(url);
    expect(xml).toContain('ForceAuthn="true"');
    expect(xml).not.toMatch(/RequestedAuthnContext|Format=/);
    expect(relayState.length).toBeLessThanOrEqual(80);
  });

  it('is unsigned on request', async () => {
    const { begin } = await connectSaml(mellon, acme, idp, { name: 'Plain', signRequests: false });
    expect([...(await begin()).sentTo.searchParams.keys()]).toEqual(['SAMLRequest', 'RelayState']);
  });
});

describe('attributes', () => {
  const email = 'ana@corp.example';
  it.each([
    ['Entra', `${soap}/emailaddress`, `${soap}/givenname`, `${soap}/surname`, entraGroups],
    ['Okta and Google', 'email', 'firstName', 'lastName', 'groups'],
    ['LDAP', 'urn:oid:0.9.2342.19200300.100.1.3', 'urn:oid:2.5.4.42', 'urn:oid:2.5.4.4', 'memberOf'],
  ])('are read by the names of %s', async (_, address, given, family, groups) => {
    const { identity } = await corp.testAs({
      attributes: { [address]: email, [given]: 'Ana', [family]: 'O’Neil & <Co>', [groups]: ['a', 'b'] },
    });
    expect(identity).toMatchObject({
      email,
      profile: { givenName: 'Ana' },
      claims: { [family]: 'O’Neil & <Co>', groups: ['a', 'b'] },
    });
  });

  it("give no address by Entra's name, and a NameID gives one only in a fitting format", async () => {
    const attributes = { [`${soap}/name`]: email };
    expect((await corp.testAs({ nameId: email, attributes })).identity.email).toBeUndefined();
    const format = 'urn:oasis:names:tc:SAML:1.1:nameid-format:emailAddress';
    expect((await corp.testAs({ nameId: email, format })).identity.email).toBe(email);
  });

  it('must hold the id where the NameID is transient', async () => {
    const format = urn('nameid-format:transient');
    expect(await corp.testAs({ format })).toMatchObject(failed('rules', 'refused', /transient/));
    const byId = await connectSaml(mellon, acme, idp, {
      name: 'By id',
      subjectClaim: 'uid',
      emailAttribute: 'upn',
    });
    const attributes = { uid: '42', upn: email, email: 'other@corp.example' };
    expect((await byId.testAs({ format, attributes })).identity).toMatchObject({ subject: '42', email });
    expect(await byId.testAs({ format, attributes: { uid: ['1', '2'] } })).toMatchObject(
      failed('rules', 'refused', /exactly one/),
    );
  });
});

describe('signing in', () => {
  it('goes by the domain, creates the user once, and verifies only an address in that domain', async () => {
    const person = employee({ firstName: 'Ana' });
    const { email } = person.attributes;
    const visitor = await (await client.visit()).submit('password', { email });
    expect([visitor.url.origin, visitor.url.searchParams.get('login_hint')]).toEqual([idp.origin, email]);
    const claims = (await (await pastOffer(await idp.comeBack(visitor, person))).tokens()).claims();
    expect(claims).toMatchObject({ email, email_verified: true, given_name: 'Ana', amr: ['federated'] });
    expect((await signIn(person)).claims().sub).toBe(claims.sub);
    expect((await signIn(employee({}, newAddress('other.example')))).claims().email_verified).toBe(false);
  });

  it('opens no account that has the address, until its owner has signed in', async () => {
    const owner = await acme.addPerson({ email: newAddress('corp.example') });
    const visitor = await arrive(employee({}, owner.email));
    expect([visitor.page, visitor.text]).toEqual([
      'login',
      expect.stringContaining('already has the address'),
    ]);
  });

  it("maps groups to roles, and keeps them when Entra's list is only a link", async () => {
    const appId = acme.app.id;
    await admin(routes.createRole, { appId, name: 'Ops', slug: 'ops' });
    const { slug: application } = await admin(routes.getApplication, { appId });
    await admin(routes.updateConnection, {
      ...corp.named,
      roleMappings: [{ claim: 'groups', value: 'g1', application, role: 'ops' }],
      profileMappings: { nickname: `${soap}/alias` },
    });
    const email = newAddress('corp.example');
    const rolesWith = async (attributes) =>
      decodeJwt((await signIn(employee(attributes, email))).access_token).roles;
    expect(await rolesWith({ [entraGroups]: 'g1' })).toEqual(['ops']);
    expect(await rolesWith({ [`${microsoft}/claims/groups.link`]: 'https://graph.example' })).toEqual([
      'ops',
    ]);
    expect(await rolesWith({})).toEqual([]);
    expect((await signIn(employee({ [`${soap}/alias`]: 'Annie' }, email))).claims().nickname).toBe('Annie');
  });

  it('works through /v1', async () => {
    const code_verifier = 'v'.repeat(43);
    const departure = {
      connection: 'corp',
      redirect_url: `${acme.app.origin}/back`,
      code_challenge: hash('sha256', code_verifier, 'base64url'),
    };
    const { url } = await acme.app.browser(routes.startConnectionSignIn, departure);
    const back = await idp.comeBack(await new Visitor(mellon.url).open(url), employee());
    const result = back.url.searchParams.get('mellon_result');
    const { session_token } = await acme.app.browser(routes.finishConnectionSignIn, {
      result,
      code_verifier,
    });
    expect(decodeJwt(session_token).amr).toEqual(['federated']);
  });

  it('makes a member of the company whose connection it is', async () => {
    const { orgId } = acme;
    await admin(routes.createCompany, { orgId, slug: 'globex', name: 'Globex' });
    await connectSaml(mellon, acme, idp, { name: 'Globex SSO', company: 'globex' });
    const visitor = await (await client.visit({ company: 'globex' })).follow('Continue with Globex SSO');
    const tokens = await (
      await pastOffer(await idp.comeBack(visitor, employee({}, newAddress('globex.example'))))
    ).tokens();
    expect(decodeJwt(tokens.access_token).company).toMatchObject({ slug: 'globex' });
  });

  it('can be made the only way in, once a test has passed', async () => {
    const only = await connectSaml(mellon, acme, idp, { name: 'Only' });
    await proveDomain(mellon, only.named, 'only.example');
    const holder = await acme.addPasskeyHolder();
    await acme.app.backend(routes.updateUser, { user: holder.userId, email: newAddress('only.example') });
    const enforce = () => admin(routes.setSsoOnly, { ...only.named, enabled: true });
    await expect(enforce()).rejects.toThrow('a test that has passed');
    await only.testAs();
    await enforce();
    await expect((await client.visit()).usePasskey(holder.passkey)).rejects.toMatchObject(
      refusal('sso_required'),
    );
  });
});

describe('a sign-in that begins at the provider', () => {
  const idpInitiatedUrl = 'https://shop.example/start';
  let portal;
  beforeAll(
    async () => void (portal = await connectSaml(mellon, acme, idp, { name: 'Portal', idpInitiatedUrl })),
  );
  const unasked = (wishes) => idp.respond({ ...portal, id: undefined }, wishes);
  const post = (xml) => new Visitor(mellon.url).open(portal.acsUrl, formOf(xml, 'https://elsewhere.example'));

  it('lands on the configured page, whose login needs no second visit, once', async () => {
    const person = employee({}, newAddress('portal.example'));
    const visitor = await post(await unasked(person));
    expect(visitor.url.href).toBe(idpInitiatedUrl);
    const cookies = new Map(visitor.cookies);
    const login = await client.request();
    await pastOffer(await visitor.open(login.url));
    expect((await login.redeem(visitor.url.href)).claims().email).toBe(person.attributes.email);

    const thief = Object.assign(new Visitor(mellon.url), { cookies });
    expect((await thief.open((await client.request()).url)).url.origin).toBe(idp.origin);
  });

  it('does not meet the wish for a new login', async () => {
    const visitor = await post(await unasked(employee()));
    expect((await visitor.open((await client.request({ prompt: 'login' })).url)).url.origin).toBe(idp.origin);
  });

  it('works for exactly one of many who post it at once, by a row', async () => {
    const xml = await unasked(employee());
    const count = async () =>
      (await mellon.query('select from identity.saml_assertions where connection_id = $1', [portal.id]))
        .length;
    const before = await count();
    const visitors = await Promise.all(Array.from({ length: 6 }, () => post(xml)));
    expect(visitors.map(({ status }) => status).toSorted()).toEqual([303, 410, 410, 410, 410, 410]);
    expect(await count()).toBe(before + 1);
  });

  it('takes no answer to a request, even with the unsigned InResponseTo removed', async () => {
    const { request } = await portal.begin();
    for (const response of [{}, { InResponseTo: null }])
      expect((await post(await idp.respond(request, { response }))).status).toBe(410);
  });
});

describe('certificates', () => {
  it('are trusted while pasted metadata lists them, and the entity id stays', async () => {
    const { named, testAs } = await connectSaml(mellon, acme, idp, { name: 'Pasted' });
    const [old] = idp.keys;
    const paste = (wishes) => admin(routes.updateConnection, { ...named, metadataXml: idp.metadata(wishes) });
    const statuses = async () => [
      (await testAs({ key: old })).status,
      (await testAs({ key: nextKey })).status,
    ];
    await paste({ keys: [old, nextKey] });
    expect(await statuses()).toEqual(['passed', 'passed']);
    expect((await paste({ keys: [nextKey] })).testedAt).toBeNull();
    expect(await statuses()).toEqual(['failed', 'passed']);
    await expect(paste({ entityId: 'urn:other' })).rejects.toThrow('names another provider');
  });

  it('follow a metadata URL, which keeps the last good copy, and each is warned of by stages', async () => {
    using rotating = await startSamlIdp({ days: 20 });
    const { named, testAs, id, certificates } = await connectSaml(mellon, acme, rotating, {
      name: 'Rotating',
      metadataUrl: rotating.metadataUrl,
    });
    const events = mellon.listen('identity');
    async function later(expected, seconds = 3601) {
      mellon.clock.advance(seconds);
      await mellon.restart();
      await eventually('the check', async () => {
        expect(await admin(routes.getConnection, named)).toMatchObject(expected);
        return true;
      });
    }

    rotating.keys.push(nextKey);
    await testAs();
    await later({ certificates: [{}, {}], testedAt: expect.any(String) });
    rotating.publishes = { body: rotating.metadata({ keys: [nextKey], entityId: 'urn:other' }) };
    await later({
      certificates: [{}, {}],
      idpEntityId: rotating.entityId,
      metadataProblem: expect.stringMatching(/another provider/),
    });
    expect((await testAs({ key: nextKey })).status).toBe('passed');

    const [{ fingerprint, expiresAt }] = certificates;
    const warnings = () =>
      events.matching('connection.certificate_expiring', {
        connection_id: id,
        fingerprint,
        expires_at: expiresAt,
      });
    expect(warnings()).toHaveLength(1);
    rotating.publishes = { status: 503 };
    await later({ certificates: [{}, {}], metadataProblem: expect.stringMatching(/HTTP 503/) }, 14 * 86_400);
    await eventually('the warning at seven days', () => warnings().length === 2);
  });
});

it('drops the URL of metadata when certificates are set by hand, so that no refresh undoes that', async () => {
  const { organizationId: orgId } = await mellon.admin.createTenant();
  const wanted = { orgId, slug: 'idp', name: 'IdP', type: 'saml', metadataUrl: idp.metadataUrl };
  const { id: connectionId, idpCertificates } = (await mellon.admin.call(routes.createConnection, wanted))
    .data;
  const urlAfter = async (changes) =>
    (await mellon.admin.call(routes.updateConnection, { orgId, connectionId, ...changes })).data.metadataUrl;
  expect([await urlAfter({ name: 'Other' }), await urlAfter({ idpCertificates })]).toEqual([
    idp.metadataUrl,
    null,
  ]);
});
