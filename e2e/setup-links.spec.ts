import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { runCli } from './support/cli.js';
import { b2bTenant } from './support/companies.js';
import { answerOf, newSubject } from './support/connections.js';
import { publishCompanyDomain, useDns } from './support/enterprise.js';
import { everyTable } from './support/every-table.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { Visitor } from './support/oidc.js';
import { connectSaml, startSamlIdp } from './support/saml-idp.js';
import { startUpstream } from './support/upstream.js';

const mellon = useMellon(withoutKafka);
useDns();
let idp;
beforeAll(async () => void (idp = await startSamlIdp()));
afterAll(() => idp.close());

async function scene() {
  const acme = await b2bTenant(mellon);
  const globex = await acme.addCompany('globex');
  const link = await globex.call(routes.createSetupLink);
  const open = (query = '', { url } = link) => new Visitor(mellon.url).open(url + query);
  const step = async (name, fields = {}) => (await open()).submit(undefined, { step: name, ...fields });
  const handOver = async (fields, provider = 'saml') =>
    (await open(`&provider=${provider}`)).submit('idp-metadata', fields);
  const connections = () => acme.admin(routes.listConnections, { company: 'globex' });
  async function switchOn() {
    await handOver({ metadataUrl: idp.metadataUrl });
    await idp.comeBack(await step('test'), {});
    await step('switch-on');
  }
  return { ...acme, globex, link, open, step, handOver, connections, switchOn };
}

describe('a link', () => {
  it('stops at once when it is revoked, also for a form that is open', async () => {
    const { globex, link, open, connections } = await scene();
    const visitor = await open('&provider=saml');
    await globex.call(routes.revokeSetupLink, { linkId: link.id });
    expect((await visitor.submit('idp-metadata', { metadataXml: idp.metadata() })).status).toBe(410);
    expect(await connections()).toEqual([]);
    expect(await globex.call(routes.listSetupLinks)).toEqual([
      { ...link, url: undefined, status: 'revoked' },
    ]);
  });

  it("works under no other organization, ends with its company, and is revoked through no other's", async () => {
    const [{ globex, link, open, addCompany }, other] = await Promise.all([scene(), scene()]);
    expect((await open('', { url: `${other.issuer}/setup${new URL(link.url).search}` })).status).toBe(410);
    await expect(
      (await addCompany('initech')).call(routes.revokeSetupLink, { linkId: link.id }),
    ).rejects.toMatchObject({ code: 'not_found' });
    expect((await open()).status).toBe(200);
    await globex.call(routes.deleteCompany);
    expect((await open()).status).toBe(410);
  });

  it("reaches no connection but its company's, whenever that was made", async () => {
    const { globex, orgId, open } = await scene();
    await connectSaml(mellon, { orgId }, idp, { slug: 'globex-sso' });
    expect(await open()).toMatchObject({ status: 409, page: 'message' });
    await expect(globex.call(routes.createSetupLink)).rejects.toMatchObject({ code: 'slug_taken' });

    await connectSaml(mellon, { orgId }, idp, { slug: 'one', company: 'globex' });
    expect(await globex.call(routes.createSetupLink)).toMatchObject({ connection: 'one' });
    await connectSaml(mellon, { orgId }, idp, { slug: 'two', company: 'globex' });
    await expect(globex.call(routes.createSetupLink)).rejects.toThrow('several: one, two');
  });

  it('is made by the CLI, is stored only as a digest, and is the actor of what it does', async () => {
    const { orgId, open } = await scene();
    const made = await runCli(mellon, [
      'company',
      'setup-link',
      'create',
      'globex',
      '--org',
      orgId,
      '--days',
      '2',
      '--json',
    ]);
    const { id, url } = made.json();
    await (await open('', { url })).submit(undefined, { step: 'claim', newDomain: 'globex.example' });
    expect(
      await mellon.query('select actor_type, event_type from identity.audit_entries where actor_id = $1', [
        id,
      ]),
    ).toEqual([{ actor_type: 'setup_link', event_type: 'company.updated' }]);
    expect(await everyTable(mellon)).not.toContain(new URL(url).searchParams.get('token'));
  });
});

describe('the connection', () => {
  it("is the company's, has the provider's lasting id, and stays off until a test has passed", async () => {
    const { step, handOver, connections } = await scene();
    await handOver({ metadataUrl: idp.metadataUrl }, 'okta');
    expect(await connections()).toMatchObject([
      {
        slug: 'globex-sso',
        enabled: false,
        enterprise: true,
        subjectClaim: 'uid',
        metadataUrl: idp.metadataUrl,
      },
    ]);
    expect((await idp.comeBack(await step('test'), {})).text).toMatch(/The test failed.*rules:/);
    expect((await step('switch-on')).text).toContain('must pass a test first');
    expect(
      (await idp.comeBack(await step('test'), { attributes: { uid: '00u1', email: 'a@else.example' } })).text,
    ).toMatch(/passed.*00u1.*no domain that you have proved/);
    await step('switch-on');
    expect(await connections()).toMatchObject([{ enabled: true }]);
  });

  it('may speak OpenID Connect, and its secret never comes back', async () => {
    await using upstream = await startUpstream();
    const { issuer, clientId, clientSecret } = upstream;
    const { open, step, connections } = await scene();
    const send = async (fields) =>
      (await open('&provider=oidc')).submit(undefined, { step: 'oidc', clientId, clientSecret, ...fields });
    const refused = await send({ issuer: 'http://plain.example' });
    expect([refused.status, refused.html.includes(clientId), refused.html.includes('secret+/')]).toEqual([
      400,
      true,
      false,
    ]);
    await send({ issuer });
    upstream.signInAs(newSubject());
    const visitor = await step('test');
    expect((await visitor.open(await answerOf(visitor))).text).toContain('The test passed');
    await step('start-over');
    expect(await connections()).toEqual([]);
  });

  it('cannot be removed or switched on again once people have used it, but takes new certificates', async () => {
    const { admin, addClient, step, handOver, connections, switchOn } = await scene();
    await switchOn();
    expect((await step('start-over')).status).toBe(409);
    await idp.comeBack(await (await addClient()).visit({ company: 'globex', connection: 'globex-sso' }), {});
    await admin(routes.updateConnection, { connectionId: 'globex-sso', enabled: false });
    expect([(await step('switch-on')).status, (await step('start-over')).status]).toEqual([403, 409]);

    expect((await handOver({ metadataXml: idp.metadata({ entityId: 'urn:other' }) })).text).toContain(
      'names another provider',
    );
    await handOver({ metadataXml: idp.metadata() });
    expect(await connections()).toMatchObject([{ enabled: false, metadataUrl: null }]);
    expect((await handOver({ metadataUrl: idp.metadataUrl })).text).toContain('no other metadata URL');
  });

  it("cannot be removed with an administrator's mappings", async () => {
    const { admin, step, handOver } = await scene();
    await handOver({ metadataUrl: idp.metadataUrl });
    await admin(routes.updateConnection, {
      connectionId: 'globex-sso',
      profileMappings: { nickname: 'alias' },
    });
    expect((await step('start-over')).status).toBe(409);
  });

  it("does not give the link to somebody who has only a test's address at the provider", async () => {
    const { step, handOver } = await scene();
    await handOver({ metadataUrl: idp.metadataUrl });
    const stranger = await idp.comeBack(await new Visitor(mellon.url).open((await step('test')).url), {});
    expect([stranger.status, stranger.url.searchParams.get('token')]).toEqual([410, null]);
  });

  it('has nothing fetched for a stranger', async () => {
    const { handOver } = await scene();
    const { fetches } = idp;
    expect((await handOver({ state: 'unknown', metadataUrl: idp.metadataUrl })).status).toBe(410);
    expect(idp.fetches).toBe(fetches);
  });
});

it('a domain can be dropped only until it is proved', async () => {
  const { orgId, globex, step } = await scene();
  expect((await step('claim', { newDomain: 'gmail.com' })).text).toContain('public mail service');
  await step('claim', { newDomain: 'glbex.example' });
  await step('drop', { domain: 'glbex.example' });
  await publishCompanyDomain(mellon, { orgId, companyId: globex.id }, 'globex.example');
  await step('prove', { domain: 'globex.example' });
  expect((await step('drop', { domain: 'globex.example' })).status).toBe(409);
  expect((await globex.call(routes.getCompany)).domains).toMatchObject([
    { domain: 'globex.example', verifiedAt: expect.any(String) },
  ]);
});

it("a form that is sent again later ends no token, and no other directory's token can be had", async () => {
  const { admin, issuer, open, step } = await scene();
  const tokenOn = (visitor) => visitor.find(/id="scim-token">([^<]*)/);
  const statusWith = async (token) =>
    (await fetch(`${issuer}/scim/v2/Users`, { headers: { authorization: `Bearer ${token}` } })).status;
  const first = tokenOn(await step('token'));
  expect(tokenOn(await step('token', { directory: '' }))).toBe('');

  const directory = (await open()).find(/name="directory" value="([^"]*)/);
  const second = tokenOn(await step('token', { directory }));
  expect(tokenOn(await step('token', { directory }))).toBe('');
  expect([await statusWith(first), await statusWith(second)]).toEqual([401, 200]);

  const { id, updatedAt } = await admin(routes.createDirectory, { name: "The organization's" });
  expect(tokenOn(await step('token', { directory: `${id} ${updatedAt}` }))).toBe('');
});

it("a link's own domain does not get it the mail of the company's people", async () => {
  const { orgId, globex, issuer, addUser, step } = await scene();
  for (const domain of ['globex.example', 'intruder.example']) {
    await publishCompanyDomain(mellon, { orgId, companyId: globex.id }, domain);
    await step('prove', { domain });
  }
  const { email } = await addUser('ceo@globex.example');
  const headers = {
    authorization: `Bearer ${(await step('token')).find(/id="scim-token">([^<]*)/)}`,
    'content-type': 'application/scim+json',
  };
  const send = async (method, path, userName) =>
    (
      await fetch(`${issuer}/scim/v2/Users${path}`, { method, headers, body: JSON.stringify({ userName }) })
    ).json();
  const { id } = await send('POST', '', email);
  expect(await send('PUT', `/${id}`, 'ceo@intruder.example')).toMatchObject({ status: '403' });
  expect(await send('PUT', `/${id}`, 'chief@globex.example')).toMatchObject({
    userName: 'chief@globex.example',
  });
});

it('the page speaks Spanish, and a link expires', async () => {
  const { globex, link, open } = await scene();
  expect((await new Visitor(mellon.url, { 'accept-language': 'es' }).open(link.url)).text).toContain(
    'Conecta tu proveedor',
  );
  mellon.clock.advance(7 * 86_400);
  expect((await open()).status).toBe(410);
  expect(await globex.call(routes.listSetupLinks)).toMatchObject([{ status: 'expired' }]);
});
