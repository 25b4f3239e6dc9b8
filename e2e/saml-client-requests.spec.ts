import { execFile } from 'node:child_process';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { workspaceRoot } from '@mellon/testing';
import { refusal } from './support/admin.js';
import { cliOutput } from './support/cli.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { oidcTenant, Visitor } from './support/oidc.js';
import { acsUrl, addSamlClient, formOf, newSigningKey, statusOf } from './support/service-provider.js';

const mellon = useMellon(withoutKafka);
const second = 'https://sp.example/second';
let acme, ana, open, strict, own, foreign, signedIn;

const get = async (url) => statusOf(await signedIn.open(url));
const post = async (xml) => statusOf(await strict.post(xml, signedIn));

async function signedXml(options = {}) {
  const library = strict.library({
    ...{ privateKey: own.key, authnRequestBinding: 'HTTP-POST', skipRequestCompression: true },
    ...options,
  });
  return Buffer.from((await library.getAuthorizeMessageAsync('')).SAMLRequest, 'base64').toString();
}

beforeAll(async () => {
  [acme, own, foreign] = await Promise.all([oidcTenant(mellon), newSigningKey(), newSigningKey()]);
  ana = await acme.addPasskeyHolder();
  const acsEndpoints = [
    { url: acsUrl, index: 1 },
    { url: second, index: 0 },
  ];
  open = await addSamlClient(mellon, acme, { acsEndpoints });
  strict = await addSamlClient(mellon, acme, {
    acsEndpoints,
    certificates: [own.certificate],
    requireSignedRequests: true,
  });
  signedIn = await (await open.visit()).usePasskey(ana.passkey);
});

describe('a request', () => {
  it.each([
    [{}, acsUrl],
    [{ AssertionConsumerServiceURL: second }, second],
    [{ AssertionConsumerServiceIndex: 0 }, second],
  ])('with %j is answered at %s, in either binding', async (attributes, action) => {
    expect(formOf(await signedIn.open(open.redirectUrl(open.xml(attributes)))).action).toBe(action);
    expect(formOf(await open.post(open.xml(attributes), signedIn)).action).toBe(action);
  });

  const policy = (attribute) => `<p:NameIDPolicy ${attribute}/>`;
  it.each([
    ['unknown_acs', { AssertionConsumerServiceURL: 'https://other.example/acs' }, ''],
    ['unknown_acs', { AssertionConsumerServiceURL: `${acsUrl}/../other` }, ''],
    ['unknown_acs', { AssertionConsumerServiceIndex: 7 }, ''],
    ['unknown_acs', { AssertionConsumerServiceIndex: 0, AssertionConsumerServiceURL: acsUrl }, ''],
    ['wrong_destination', { Destination: 'https://other.example/sso' }, ''],
    ['malformed', { ID: null }, ''],
    ['malformed', { ID: '&quot;&gt;' }, ''],
    ['malformed', { Version: '1.1' }, ''],
    ['malformed', { IssueInstant: 'today' }, ''],
    ['malformed', {}, '<Issuer xmlns="urn:oasis:names:tc:SAML:2.0:assertion">second</Issuer>'],
    ['malformed', {}, '<unclosed>'],
    ['UnsupportedBinding', { ProtocolBinding: 'urn:oasis:names:tc:SAML:2.0:bindings:HTTP-Artifact' }, ''],
    ['InvalidNameIDPolicy', {}, policy('Format="urn:oasis:names:tc:SAML:1.1:nameid-format:emailAddress"')],
    ['InvalidNameIDPolicy', {}, policy('SPNameQualifier="https://other.example"')],
    ['Success', {}, policy('Format="urn:oasis:names:tc:SAML:1.1:nameid-format:unspecified"')],
    ['Success', { Destination: null }, ''],
  ])('gets %s for %j %s', async (expected, attributes, inner) => {
    expect(await get(open.redirectUrl(open.xml(attributes, inner)))).toBe(expected);
  });

  it('is refused if it is something else, or comes twice', async () => {
    expect(await get(open.redirectUrl(open.xml().replaceAll('AuthnRequest', 'LogoutRequest')))).toBe(
      'malformed',
    );
    expect(await get(open.redirectUrl(`<!DOCTYPE a>${open.xml()}`))).toBe('malformed');
    expect(await get(open.redirectUrl(open.xml(), { more: '&RelayState=a&RelayState=b' }))).toBe('malformed');
    expect(await get(open.idp.ssoUrl)).toBe('malformed');
    expect([signedIn.status, signedIn.text]).toEqual([
      400,
      expect.stringContaining('not a SAML 2.0 AuthnRequest'),
    ]);
  });

  it("is refused for another organization's client, and for one that is switched off", async () => {
    const other = await addSamlClient(mellon, await oidcTenant(mellon));
    expect(await get(open.redirectUrl(other.xml({ Destination: null })))).toBe('unknown_client');
    await mellon.admin.call(routes.switchClient, { id: other.id, action: 'deactivate' });
    expect(statusOf(await other.visit())).toBe('unknown_client');
  });

  it('is refused quickly, in little memory, if it is built to exhaust either', async () => {
    const script = `
      import { deflateRawSync } from 'node:zlib';
      import { receive } from './apps/ceremony/dist/saml-clients/bindings.js';
      const laughs = '<!DOCTYPE a [<!ENTITY b "bb"><!ENTITY c "&b;&b;&b;&b;">]><a>&c;</a>';
      const bombs = [laughs, Buffer.alloc(30e6, '<'), '<a>'.repeat(6000), '<a>' + '<b/>'.repeat(4500) + '</a>'];
      for (const bomb of bombs)
        for (const binding of ['redirect', 'post'])
          try { receive(binding, 'SAMLRequest=' + encodeURIComponent(deflateRawSync(bomb).toString('base64'))); }
          catch ({ message }) { console.log(message); }`;
    const { stdout } = await promisify(execFile)(
      process.execPath,
      ['--max-old-space-size=96', '--input-type=module', '--eval', script],
      { cwd: workspaceRoot, timeout: 20_000 },
    );
    expect(stdout.trim().split('\n')).toEqual(
      [/DOCTYPE/, /larger than/, /levels deep/, /more than 4000/].flatMap((why) =>
        Array(2).fill(expect.stringMatching(why)),
      ),
    );
  });
});

describe('a signed request', () => {
  it('in a query is verified as it was encoded', async () => {
    const url = strict.redirectUrl(strict.xml(), { key: own.key, more: '&RelayState=a%2fb+c' });
    expect(formOf(await signedIn.open(url)).RelayState).toBe('a/b c');
    expect(await get(url.replace('a%2fb', 'a%2fx'))).toBe('bad_signature');
    expect(await get(url.replace('&RelayState=a%2fb+c', ''))).toBe('bad_signature');
    expect(await get(url.replace(/&SigAlg.*/, ''))).toBe('unsigned');
    const other = strict.redirectUrl(strict.xml({ AssertionConsumerServiceIndex: 0 }));
    expect(await get(other + url.slice(url.indexOf('&')))).toBe('bad_signature');
  });

  it('in a query needs the key, a good hash, a destination and a recent time', async () => {
    const send = (attributes, more = {}) =>
      get(strict.redirectUrl(strict.xml(attributes), { key: own.key, ...more }));
    expect(await send({}, { key: foreign.key })).toBe('bad_signature');
    expect(await send({}, { hash: 'sha1', algorithm: 'http://www.w3.org/2000/09/xmldsig#rsa-sha1' })).toBe(
      'bad_signature',
    );
    expect(await send({ Destination: null })).toBe('wrong_destination');
    expect(await send({ IssueInstant: '2020-01-01T00:00:00Z' })).toBe('stale');
  });

  it('in a form is verified, and nothing in it can be changed', async () => {
    const xml = await signedXml();
    expect(await post(xml)).toBe('Success');
    expect(await post(xml.replace(acsUrl, second))).toBe('bad_signature');
    expect(await post(xml.replace(/<Signature.*<\/Signature>/s, ''))).toBe('unsigned');
    expect(await post(await signedXml({ privateKey: foreign.key, publicCert: foreign.certificate }))).toBe(
      'bad_signature',
    );
    expect(await post(await signedXml({ signatureAlgorithm: 'sha1' }))).toBe('bad_signature');
    expect(await post(await signedXml({ digestAlgorithm: 'sha1' }))).toBe('bad_signature');
  });

  it('in a form cannot be wrapped in another', async () => {
    const xml = (await signedXml()).replace(/^<\?.*?\?>/, '');
    const [signature] = /<Signature.*<\/Signature>/s.exec(xml);
    const wrapped = (ID, inner) => strict.xml({ ID, AssertionConsumerServiceURL: second }, inner);
    const moved = `${signature}<p:Extensions>${xml.replace(signature, '')}</p:Extensions>`;
    expect(await post(wrapped('_forged', moved))).toBe('bad_signature');
    expect(await post(wrapped(/ ID="([^"]*)/.exec(xml)[1], moved))).toBe('bad_signature');
    expect(await post(wrapped('_forged', `<p:Extensions>${xml}</p:Extensions>`))).toBe('unsigned');
  });
});

describe('registration', () => {
  const read = async (metadataXml) =>
    (await mellon.admin.call(routes.readSamlClientMetadata, { metadataXml })).data;
  const metadata = () =>
    open
      .library({
        issuer: 'urn:vendor',
        privateKey: own.key,
        identifierFormat: 'urn:oasis:names:tc:SAML:1.1:nameid-format:emailAddress',
      })
      .generateServiceProviderMetadata(null, own.certificate);

  it('takes its settings from metadata, and each entity id once', async () => {
    const saml = await read(metadata());
    expect(saml).toEqual({
      ...{ entityId: 'urn:vendor', acsEndpoints: [{ url: acsUrl, index: 1 }], nameIdFormat: 'emailAddress' },
      ...{ certificates: [own.certificate], requireSignedRequests: true },
    });
    const { id } = await addSamlClient(mellon, acme, saml);
    await expect(addSamlClient(mellon, acme, saml)).rejects.toMatchObject(
      refusal('already_exists', /entity id/),
    );
    await mellon.admin.call(routes.revokeClient, { id });
    expect(statusOf(await (await addSamlClient(mellon, acme, saml)).visit({ privateKey: own.key }))).toBe(
      'login',
    );
  });

  it.each([
    [/DOCTYPE/, (xml) => `<!DOCTYPE a>${xml}`],
    [/HTTP-POST/, (xml) => xml.replace('HTTP-POST', 'HTTP-Artifact')],
    [/http or https/, (xml) => xml.replace(acsUrl, 'javascript:alert(1)')],
    [/no RSA certificate/, (xml) => xml.replace(/<KeyDescriptor.*<\/KeyDescriptor>/s, '')],
  ])('refuses metadata: %s', async (why, spoil) => {
    await expect(read(spoil(metadata()))).rejects.toMatchObject(refusal('validation_error', why));
  });

  it.each([
    [/certificates/, { requireSignedRequests: true }],
    [/certificates/, { certificates: ['none'] }],
    [/nameIdFrom/, { nameIdFrom: 'preferred_username' }],
    [/either from or values/, { attributes: [{ name: 'a' }] }],
  ])('refuses settings: %s', async (why, saml) => {
    await expect(open.update({ saml })).rejects.toMatchObject(refusal('validation_error', why));
  });

  it('works with the command, and survives an export', async () => {
    await using exit = new AsyncDisposableStack();
    const folder = exit.adopt(await mkdtemp(join(tmpdir(), 'mellon-sp-')), (path) =>
      rm(path, { recursive: true }),
    );
    const [file, exported] = [join(folder, 'sp.xml'), join(folder, 'export.yaml')];
    const cli = (...args) => cliOutput(args, { MELLON_URL: mellon.url, MELLON_TOKEN: mellon.adminToken });
    const { app, slug } = await oidcTenant(mellon);
    await writeFile(file, metadata());
    await cli(
      'saml',
      'create',
      '--app',
      app.id,
      '--name',
      'Vendor',
      '--client-id',
      'vendor-one',
      '--metadata',
      file,
      '--sign',
      'assertion',
    );
    const shown = async () => (await mellon.admin.call(routes.getClient, { id: 'vendor-one' })).data.saml;
    const before = await shown();
    expect(before).toMatchObject({ entityId: 'urn:vendor', sign: 'assertion', requireSignedRequests: true });

    await writeFile(exported, await cli('export', '--org', slug));
    expect(await readFile(exported, 'utf8')).toContain('entity_id: urn:vendor');
    await cli('saml', 'update', 'vendor-one', '--acs-urls', second);
    expect(await shown()).toEqual({ ...before, acsEndpoints: [{ url: second }] });
    await cli('provision', '--file', exported, '--mode', 'overwrite', '--force');
    expect(await shown()).toEqual(before);
  });
});

describe('the signing key', () => {
  it("is the organization's own, and the next one is published before it takes over", async () => {
    const tenant = await oidcTenant(mellon);
    const [{ orgId }, client, person] = [
      tenant,
      await addSamlClient(mellon, tenant),
      await tenant.addPasskeyHolder(),
    ];
    const published = async () =>
      (await (await fetch(client.idp.metadataUrl)).text()).match(/<ds:X509Certificate>/g).length;
    const visitor = await (await client.visit()).usePasskey(person.passkey);
    await expect(client.profileOf(visitor, { idpCert: open.idp.keys[0].certificate })).rejects.toThrow(
      /signature/,
    );

    const [first, next] = (await mellon.admin.call(routes.publishSamlKey, { orgId })).data.keys;
    await mellon.admin.call(routes.rotateSigningKey, { now: true, algorithm: 'ES256' });
    expect([first.status, next.status, await published()]).toEqual(['active', 'next', 2]);
    expect(await client.profileOf(await client.start(visitor))).toHaveProperty('nameID');
    await expect(mellon.admin.call(routes.withdrawSamlKey, { orgId, keyId: first.id })).rejects.toMatchObject(
      refusal('not_found'),
    );
    await expect(
      mellon.admin.call(routes.activateSamlKey, { orgId: acme.orgId, keyId: next.id }),
    ).rejects.toMatchObject(refusal('not_found'));

    await mellon.admin.call(routes.activateSamlKey, { orgId, keyId: next.id });
    expect(await published()).toBe(1);
    await expect(client.profileOf(await client.start(visitor))).rejects.toThrow(/signature/);
    expect(await client.profileOf(visitor, { idpCert: next.certificate })).toHaveProperty('nameID');
  });

  it('is sealed, and outlasts a rotation of the master key', async () => {
    expect(
      await mellon.query(`select from identity.saml_signing_keys where sealed like '%PRIVATE%'`),
    ).toEqual([]);
    const next = 'n'.repeat(44);
    await mellon.restart({ MELLON_MASTER_KEY: `${next},${mellon.environment.MELLON_MASTER_KEY}` });
    await mellon.admin.call(routes.reencryptSigningKeys, {});
    await mellon.restart({ MELLON_MASTER_KEY: next });
    const visitor = await (await open.start(new Visitor(mellon.url))).usePasskey(ana.passkey);
    expect(await open.profileOf(visitor)).toHaveProperty('nameID');
  });
});
