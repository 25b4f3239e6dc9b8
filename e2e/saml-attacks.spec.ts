import { execFile } from 'node:child_process';
import { hash } from 'node:crypto';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { workspaceRoot } from '@mellon/testing';
import * as fc from 'fast-check';
import { failed, visit } from './support/connection-tests.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { oidcTenant, Visitor } from './support/oidc.js';
import {
  algorithms,
  certificateAt,
  connectSaml,
  encrypted,
  formOf,
  inMinutes,
  newSigningKey,
  requestIn,
  startSamlIdp,
} from './support/saml-idp.js';

const mellon = useMellon(withoutKafka);
let idp, acme, corp, strangersKey, certificate;
beforeAll(async () => {
  [idp, acme, strangersKey] = await Promise.all([startSamlIdp(), oidcTenant(mellon), newSigningKey()]);
  corp = await connectSaml(mellon, acme, idp);
  certificate = await certificateAt(corp.spMetadataUrl);
});
afterAll(() => idp.close());

const assertionIn = (xml) => /<saml:Assertion.*<\/saml:Assertion>/s.exec(xml)[0];
const signatureIn = (xml) => /<ds:Signature.*?<\/ds:Signature>/s.exec(xml)[0];
const unsigned = (xml) => xml.replace(signatureIn(xml), '');
const asVictim = (xml) => xml.replace('>somebody<', '>victim<');
const renamed = (xml) => xml.replace(/ ID="/, ' ID="_forged');
const forged = (xml) => renamed(asVictim(unsigned(xml)));
const inExtensions = (xml, hidden) =>
  xml.replace('<samlp:Status>', `<samlp:Extensions>${hidden}</samlp:Extensions>$&`);
const inAdvice = (xml, hidden) =>
  xml.replace('<saml:AuthnStatement', `<saml:Advice>${hidden}</saml:Advice>$&`);
const inObject = (xml, hidden) => xml.replace('</ds:Signature>', `<ds:Object>${hidden}</ds:Object>$&`);
const without = (name) => (xml) => xml.replace(new RegExp(`<saml:${name}[ >].*</saml:${name}>`), '');

const refuses = (cases) =>
  it.each(cases)('%s is refused', async (_, wishes, step, detail) => {
    expect(await corp.testAs(wishes)).toMatchObject(failed(step, 'refused', detail));
  });

it.each(['assertion', 'response', 'both'])(
  'a response is accepted whose provider signs: %s',
  async (signs) => {
    expect(await corp.testAs({ signs })).toMatchObject({
      status: 'passed',
      identity: { subject: 'somebody' },
    });
  },
);

describe('wrapping:', () => {
  const one = ['response', /exactly one assertion/];
  refuses([
    [
      'the signed assertion in Extensions',
      { after: (xml) => inExtensions(xml.replace(assertionIn(xml), forged), assertionIn(xml)) },
      ...one,
    ],
    ['the signed assertion in Advice', { seal: (xml) => inAdvice(forged(xml), xml) }, ...one],
    [
      "the signed assertion in its signature's Object",
      { seal: (xml) => inObject(renamed(asVictim(xml)), unsigned(xml)) },
      ...one,
    ],
    [
      'the signed response in Object',
      { signs: 'response', after: (xml) => inObject(renamed(asVictim(xml)), unsigned(xml)) },
      ...one,
    ],
    [
      'the signed response in Extensions',
      { signs: 'response', after: (xml) => inExtensions(forged(xml), xml) },
      ...one,
    ],
    ['a forged assertion before the signed one', { seal: (xml) => forged(xml) + xml }, ...one],
    ['a forged assertion after the signed one', { seal: (xml) => xml + forged(xml) }, ...one],
    ['a forged assertion with the same ID', { seal: (xml) => asVictim(unsigned(xml)) + xml }, ...one],
    [
      'a second assertion in another namespace',
      { seal: (xml) => forged(xml).replace(':2.0:assertion', ':other') + xml },
      ...one,
    ],
    ['a duplicate ID', { assertion: { ID: '_same' }, response: { ID: '_same' } }, 'response', /same ID/],
    [
      'a signature outside what it signs',
      { after: (xml) => inExtensions(unsigned(xml), signatureIn(xml)) },
      'signature',
      /neither/,
    ],
  ]);
});

describe('signatures:', () => {
  const invalid = ['signature', /no valid signature/];
  const stranger = {
    get key() {
      return strangersKey;
    },
  };
  /** The digest that the changed assertion would need, hidden where a careless reader looks first. */
  function withHiddenDigest(xml) {
    const digest = hash('sha256', asVictim(unsigned(xml)), 'base64');
    return asVictim(xml).replace('<ds:DigestValue>', `$&<!--${digest}-->`);
  }
  refuses([
    ['none', { signs: 'nothing' }, ...invalid],
    ['one that has been removed', { after: (xml) => asVictim(unsigned(xml)) }, ...invalid],
    ['one by a key that KeyInfo supplies', stranger, ...invalid],
    ['a changed NameID', { after: asVictim }, ...invalid],
    ['a changed NameID in a signed response', { signs: 'response', after: asVictim }, ...invalid],
    [
      'a broken one on the response beside a good one',
      { signs: 'both', after: (xml) => xml.replace('Version=', 'Consent="x" $&') },
      ...invalid,
    ],
    ['a comment in DigestValue', { seal: withHiddenDigest }, 'signature', /comment/],
    ['RSA with SHA-1', { signatureAlgorithm: algorithms.rsaSha1 }, 'signature', /rsa-sha1/],
    ['a SHA-1 digest', { digestAlgorithm: algorithms.sha1 }, 'signature', /#sha1/],
    ['an HMAC', { after: (xml) => xml.replace('#rsa-sha256', '#hmac-sha256') }, 'signature', /hmac/],
    [
      'a second reference',
      { after: (xml) => xml.replace(/<ds:Reference.*<\/ds:Reference>/, '$&$&') },
      'signature',
      /one reference/,
    ],
    [
      'a processing instruction in the NameID',
      { after: (xml) => xml.replace('>somebody<', '>some<?x body?><') },
      'response',
      /instruction/,
    ],
  ]);

  it('a comment cuts no text short', async () => {
    const address = 'ana@acme.example.other.example';
    const after = (xml) => xml.replaceAll('acme.example', '$&<!---->');
    const { identity } = await corp.testAs({ nameId: address, attributes: { email: address }, after });
    expect(identity).toMatchObject({ subject: address, email: address });
  });
});

describe('what was signed:', () => {
  const elsewhere = 'https://other.example/acs';
  const secondConfirmation = (xml) =>
    xml.replace(/<saml:SubjectConfirmation .*<\/saml:SubjectConfirmation>/, (one) =>
      [one.replace(/Recipient="/, '$&x'), one.replace(/NotOnOrAfter="\d{4}/, 'NotOnOrAfter="2001')].join(''),
    );
  refuses([
    ['another audience', { audience: 'https://other.example' }, 'assertion', /audience mismatch/],
    ['no audience', { audience: null }, 'assertion', /no AudienceRestriction/],
    ['an expired assertion', { conditions: { NotOnOrAfter: inMinutes(-3) } }, 'assertion', /expired/],
    ['one that is not valid yet', { conditions: { NotBefore: inMinutes(20) } }, 'assertion', /not yet valid/],
    [
      'one that was issued in the future',
      { assertion: { IssueInstant: inMinutes(20) } },
      'assertion',
      /future/,
    ],
    ['another issuer of the response', { issuer: 'urn:other' }, 'response', /issuer is urn:other/],
    ['another issuer of the assertion', { assertionIssuer: 'urn:other' }, 'assertion', /Unknown SAML issuer/],
    [
      'an assertion under a status of failure',
      { status: 'Responder' },
      'authorization',
      /answered Responder/,
    ],
    [
      'another Destination',
      { response: { Destination: elsewhere } },
      'response',
      /Destination is https:..other/,
    ],
    [
      'a signed response with no Destination',
      { signs: 'response', response: { Destination: null } },
      'response',
      /Destination is missing/,
    ],
    [
      'another Recipient',
      { confirmation: { Recipient: elsewhere } },
      'assertion',
      /Recipient is https:..other/,
    ],
    [
      'no confirmation',
      { signs: 'response', before: without('SubjectConfirmation') },
      'assertion',
      /no bearer/,
    ],
    [
      'another method than bearer',
      { before: (xml) => xml.replace('cm:bearer', 'cm:holder-of-key') },
      'assertion',
      /no bearer/,
    ],
    [
      'an expired confirmation',
      { confirmation: { NotOnOrAfter: inMinutes(-3) } },
      'assertion',
      /subject confirmation/,
    ],
    [
      'a confirmation with no end',
      { confirmation: { NotOnOrAfter: null } },
      'assertion',
      /NotOnOrAfter|confirmation/,
    ],
    ['two confirmations that are each half right', { before: secondConfirmation }, 'assertion', /Recipient/],
    ['a response to another request', { response: { InResponseTo: '_other' } }, 'response', /InResponseTo/],
    [
      'a confirmation for another request',
      { confirmation: { InResponseTo: '_other' } },
      'assertion',
      /InResponseTo/,
    ],
    [
      'a confirmation for no request',
      { signs: 'response', confirmation: { InResponseTo: null } },
      'assertion',
      /another request/,
    ],
    ['no AuthnStatement', { before: without('AuthnStatement') }, 'assertion', /no AuthnStatement/],
    [
      'an attribute in place of the NameID',
      { nameId: null, attributes: { nameID: 'victim', NameID: 'victim' } },
      'assertion',
      /no NameID/,
    ],
    ['a DOCTYPE', { after: (xml) => `<!DOCTYPE r [<!ENTITY e "x">]>${xml}` }, 'response', /DOCTYPE/],
    ['too much XML', { after: (xml) => xml + ' '.repeat(256_000) }, 'response', /larger than 256000/],
  ]);

  refuses([
    [
      'many comments',
      { after: (xml) => xml.replace('<samlp:Status>', `${'<!---->'.repeat(17)}$&`) },
      'response',
      /16 comments/,
    ],
    [
      'many comments after the response',
      { after: (xml) => xml + '<!---->'.repeat(17) },
      'response',
      /outside/,
    ],
    [
      'many elements',
      { after: (xml) => inExtensions(xml, '<a/>'.repeat(1500)) },
      'response',
      /1500 elements/,
    ],
  ]);

  it('of several certificates, a large response must name the one to try', async () => {
    const metadataXml = idp.metadata({ keys: [strangersKey, ...idp.keys] });
    const { testAs } = await connectSaml(mellon, acme, idp, { metadataXml });
    const attributes = { groups: Array.from({ length: 600 }, (_, index) => `g${index}`) };
    const after = (xml) => xml.replace(/<ds:KeyInfo>.*<\/ds:KeyInfo>/s, '');
    expect((await testAs({ attributes })).identity.claims.groups).toHaveLength(600);
    expect((await testAs({ after })).status).toBe('passed');
    expect(await testAs({ attributes, after })).toMatchObject(
      failed('signature', 'refused', /must name a certificate/),
    );
  });

  it("a provider's clock may be a minute off", async () => {
    const skewed = [{ NotBefore: inMinutes(1) }, { NotOnOrAfter: inMinutes(-1) }];
    for (const conditions of skewed) expect((await corp.testAs({ conditions })).status).toBe('passed');
  });
});

describe('encryption:', () => {
  const sealed =
    (options = {}, change = String) =>
    (xml) =>
      encrypted(change(xml), certificate, options);
  const cbc = { encryptionAlgorithm: algorithms.cbc };

  it.each([
    ['gcm', 'assertion'],
    ['cbc', 'assertion'],
    ['gcm', 'response'],
  ])('%s is read, with a signed %s', async (name, signs) => {
    const { identity } = await corp.testAs({
      signs,
      nameId: 'Núñez',
      seal: sealed({ encryptionAlgorithm: algorithms[name] }),
    });
    expect(identity.subject).toBe('Núñez');
  });

  refuses([
    ['3DES', { seal: sealed({ encryptionAlgorithm: algorithms.tripleDes }) }, 'response', /tripledes/],
    ['rsa-1_5', { seal: sealed({ keyEncryptionAlgorithm: algorithms.rsa15 }) }, 'response', /rsa-1_5/],
  ]);

  it('every fault inside the ciphertext has one answer', async () => {
    const flipping = (at) => (xml) =>
      xml.replace(/(?<=<xenc:CipherValue>)[^<]+/, (base64) => {
        const bytes = Buffer.from(base64, 'base64');
        bytes[bytes.length + at] ^= 0x80;
        return bytes.toString('base64');
      });
    const faults = [
      { seal: sealed(cbc), after: flipping(-17) },
      { seal: sealed(cbc), after: flipping(-200) },
      { seal: (xml) => encrypted(xml, strangersKey.certificate) },
      { seal: sealed(), signs: 'nothing' },
      { seal: sealed(), key: strangersKey },
      { seal: sealed(), signatureAlgorithm: algorithms.rsaSha1 },
      { seal: sealed({}, (xml) => `<!DOCTYPE r>${xml}`) },
      { seal: sealed({}, (xml) => inAdvice(forged(xml), xml)) },
    ];
    const failures = [];
    for (const wishes of faults) failures.push((await corp.testAs(wishes)).failure);
    expect(failures[0].detail).toMatch(/cannot be read, or has no valid signature/);
    expect(failures).toEqual(faults.map(() => failures[0]));
  });
});

describe('a valid response', () => {
  let client;
  beforeAll(async () => void (client = await acme.addClient({ access: 'everyone' })));
  const leave = () => client.visit({ connection: corp.slug });

  it('for another connection to the same provider is refused, however it is readdressed', async () => {
    const other = await connectSaml(mellon, acme, idp);
    const { request, post } = await corp.begin();
    const response = { Destination: corp.acsUrl };
    const xml = await idp.respond({ ...other, id: request.id }, { response });
    expect(await post(xml)).toMatchObject(failed('assertion', 'refused', /audience mismatch/));
  });

  it("for another browser's request is refused", async () => {
    const [own, victim] = [await leave(), await leave()];
    const xml = await idp.respond(requestIn(own.url));
    await victim.open(corp.acsUrl, formOf(xml, requestIn(victim.url).relayState));
    expect([victim.page, victim.problem]).toEqual(['login', expect.stringMatching(/did not work/)]);
  });

  it('signs in no browser but the one that began', async () => {
    const request = requestIn((await leave()).url);
    const victim = await (
      await leave()
    ).open(corp.acsUrl, formOf(await idp.respond(request), request.relayState));
    expect([victim.status, victim.page]).toEqual([400, 'message']);
  });

  it('works for exactly one of many who post it at once', async () => {
    const request = requestIn((await leave()).url);
    const form = formOf(await idp.respond(request), request.relayState);
    const post = () => visit(corp.acsUrl, { method: 'POST', body: new URLSearchParams(form) });
    const answers = await Promise.all(Array.from({ length: 6 }, post));
    const ends = answers.map(({ headers }) => /[\w-]+(?=\?|$)/.exec(headers.get('location'))[0]);
    expect(ends.toSorted()).toEqual(['connected', ...Array(5).fill('upstream-expired')]);
  });

  it('is refused with an assertion ID that has been seen', async () => {
    const assertion = { ID: '_once' };
    expect((await corp.testAs({ assertion })).status).toBe('passed');
    expect(await corp.testAs({ assertion })).toMatchObject(
      failed('assertion', 'refused', /already been received/),
    );
  });

  it('that nobody asked for is refused by default', async () => {
    const xml = await idp.respond({ ...corp, id: undefined });
    expect((await new Visitor(mellon.url).open(corp.acsUrl, formOf(xml))).status).toBe(410);
  });
});

it('no mutation of a signed response gets another subject or attribute accepted', async () => {
  const attributes = { email: 'somebody@corp.example', groups: 'staff' };
  const snippets = [
    ...[
      '<!---->',
      '<!--victim-->',
      '<![CDATA[]]>',
      '<![CDATA[victim]]>',
      '<?x victim?>',
      'victim',
      ' ',
      '\n',
      '&#xD;',
      '\u2028',
      '<x/>',
    ],
    ...[
      '<saml:NameID>victim</saml:NameID>',
      '<saml:Subject><saml:NameID>victim</saml:NameID></saml:Subject>',
    ],
    '<saml:AttributeStatement><saml:Attribute Name="groups"><saml:AttributeValue>admins</saml:AttributeValue></saml:Attribute></saml:AttributeStatement>',
  ];
  const pick = (items, index) => items[index % items.length];
  const insert = (xml, at, text) => xml.slice(0, at) + text + xml.slice(at);
  const gapIn = (xml, index) =>
    pick(
      [...xml.matchAll(/>|some(?=body)/g)].map((found) => found.index + found[0].length),
      index,
    );
  const elementIn = (xml, index) =>
    pick([...xml.matchAll(/(?=(<([\w:]+)[ >].*?<\/\2>))/gs)], index)?.[1] ?? '';
  const mutations = {
    insert: (xml, one, other) => insert(xml, gapIn(xml, one), pick(snippets, other)),
    comment: (xml, one) => insert(xml, gapIn(xml, one), '<!---->'),
    remove: (xml, one) => xml.replace(elementIn(xml, one), ''),
    copy: (xml, one, other) => insert(xml, gapIn(xml, other), asVictim(elementIn(xml, one))),
    wrap: (xml, one, other) => insert(asVictim(xml), gapIn(asVictim(xml), other), elementIn(xml, one)),
    attribute: (xml, one, other) =>
      insert(
        xml,
        gapIn(xml, one) - 1,
        pick([' ID="_x"', ' xmlns="urn:x"', ' xmlns:saml="urn:x"', ' x:ID="_x" xmlns:x="urn:x"'], other),
      ),
  };
  const mutation = fc.tuple(fc.constantFrom(...Object.keys(mutations)), fc.nat(), fc.nat());
  const outcomes = new Set();

  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom('assertion', 'response', 'both'),
      fc.array(mutation, { minLength: 1, maxLength: 3 }),
      async (signs, steps) => {
        const after = (xml) =>
          steps.reduce((changed, [name, one, other]) => mutations[name](changed, one, other) || changed, xml);
        const { status, identity } = await corp.testAs({ signs, attributes, after });
        outcomes.add(status);
        if (identity)
          expect([identity.subject, identity.claims]).toEqual([
            'somebody',
            { ...attributes, groups: ['staff'], NameID: 'somebody' },
          ]);
      },
    ),
    { seed: Number(process.env.SAML_SEED ?? 20_270_102), numRuns: Number(process.env.SAML_RUNS ?? 80) },
  );
  expect([...outcomes].toSorted()).toEqual(['failed', 'passed']);
}, 600_000);

it('hostile XML gets a quick refusal in a process with little memory', async () => {
  const script = join(workspaceRoot, 'e2e/support/hostile-xml.js');
  const { stdout } = await promisify(execFile)(process.execPath, ['--max-old-space-size=64', script], {
    timeout: 20_000,
  });
  const results = JSON.parse(stdout);
  expect(Object.fromEntries(results.map(({ name, refusal }) => [name, refusal]))).toEqual({
    entities: expect.stringContaining('DOCTYPE'),
    size: expect.stringContaining('larger than 256000'),
    depth: expect.stringContaining('32 levels'),
    elements: expect.stringContaining('elements, attributes and comments'),
    attributes: expect.stringContaining('64 attributes'),
    comments: expect.stringContaining('not well formed'),
    inflation: expect.stringContaining('larger than 256000'),
  });
  expect(results.filter(({ cpuMs }) => cpuMs > 250)).toEqual([]);
});
