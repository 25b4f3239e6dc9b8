import { KeyObject, randomUUID, webcrypto } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { promisify } from 'node:util';
import { inflateRawSync } from 'node:zlib';
import { routes } from '@mellon/contracts';
import { unique } from './admin.js';
import { locationAfter, visit } from './connection-tests.js';

const { require: load } = globalThis.outsideJest;
load('reflect-metadata');
const { X509CertificateGenerator } = load('@peculiar/x509');
const { SignedXml } = load('xml-crypto');
const encryption = load('xml-encryption');

export const urn = (name) => `urn:oasis:names:tc:SAML:2.0:${name}`;
export const inMinutes = (minutes) => new Date(Date.now() + minutes * 60_000).toISOString();

export const algorithms = {
  rsaSha256: 'http://www.w3.org/2001/04/xmldsig-more#rsa-sha256',
  rsaSha1: 'http://www.w3.org/2000/09/xmldsig#rsa-sha1',
  sha256: 'http://www.w3.org/2001/04/xmlenc#sha256',
  sha1: 'http://www.w3.org/2000/09/xmldsig#sha1',
  gcm: 'http://www.w3.org/2009/xmlenc11#aes256-gcm',
  cbc: 'http://www.w3.org/2001/04/xmlenc#aes128-cbc',
  tripleDes: 'http://www.w3.org/2001/04/xmlenc#tripledes-cbc',
  oaep: 'http://www.w3.org/2001/04/xmlenc#rsa-oaep-mgf1p',
  rsa15: 'http://www.w3.org/2001/04/xmlenc#rsa-1_5',
};
const exclusive = 'http://www.w3.org/2001/10/xml-exc-c14n#';

const escaped = (text) => String(text).replace(/[<>&"]/g, (each) => `&#${each.charCodeAt(0)};`);

/** An attribute whose value is null is left out. */
const tag = (name, attributes, ...children) =>
  `<${name}${Object.entries(attributes)
    .map(([key, value]) => (value === null || value === undefined ? '' : ` ${key}="${escaped(value)}"`))
    .join('')}>${children.filter(Boolean).join('')}</${name}>`;

export async function newSigningKey({ days = 365, bits = 2048 } = {}) {
  const signingAlgorithm = {
    name: 'RSASSA-PKCS1-v1_5',
    hash: 'SHA-256',
    modulusLength: bits,
    publicExponent: new Uint8Array([1, 0, 1]),
  };
  const keys = await webcrypto.subtle.generateKey(signingAlgorithm, true, ['sign', 'verify']);
  const notAfter = new globalThis.outsideJest.Date(inMinutes(days * 1440));
  const certificate = await X509CertificateGenerator.createSelfSigned({
    name: 'CN=Test IdP',
    notAfter,
    signingAlgorithm,
    keys,
  });
  return {
    privateKey: KeyObject.from(keys.privateKey).export({ type: 'pkcs8', format: 'pem' }),
    certificate: certificate.toString('pem'),
  };
}

/** Signs the document's root element. */
export function signed(
  xml,
  { privateKey, certificate },
  { signatureAlgorithm = algorithms.rsaSha256, digestAlgorithm = algorithms.sha256 } = {},
) {
  const signer = new SignedXml({
    privateKey,
    publicCert: certificate,
    signatureAlgorithm,
    canonicalizationAlgorithm: exclusive,
  });
  const transforms = ['http://www.w3.org/2000/09/xmldsig#enveloped-signature', exclusive];
  signer.addReference({ xpath: '/*', transforms, digestAlgorithm });
  signer.computeSignature(xml, {
    prefix: 'ds',
    location: { reference: "/*/*[local-name()='Issuer']", action: 'after' },
  });
  return signer.getSignedXml();
}

export async function encrypted(
  xml,
  pem,
  { encryptionAlgorithm = algorithms.gcm, keyEncryptionAlgorithm = algorithms.oaep } = {},
) {
  const options = {
    rsa_pub: pem,
    pem,
    encryptionAlgorithm,
    keyEncryptionAlgorithm,
    warnInsecureAlgorithm: false,
  };
  return tag(
    'saml:EncryptedAssertion',
    { 'xmlns:saml': urn('assertion') },
    await promisify(encryption.encrypt)(xml, options),
  );
}

/** The certificate in Mellon's metadata for a connection. */
export async function certificateAt(spMetadataUrl) {
  const [, base64] = /X509Certificate>([^<]+)/.exec(await (await visit(spMetadataUrl)).text());
  return `-----BEGIN CERTIFICATE-----\n${base64.replace(/.{1,64}/g, '$&\n')}-----END CERTIFICATE-----\n`;
}

/** The AuthnRequest in a URL of the Redirect binding. */
export function requestIn(url) {
  const { searchParams } = new URL(url);
  const xml = inflateRawSync(Buffer.from(searchParams.get('SAMLRequest'), 'base64')).toString();
  const [id, acsUrl, entityId] = [/ ID="([^"]*)/, /ServiceURL="([^"]*)/, /Issuer[^>]*>([^<]*)/].map(
    (pattern) => pattern.exec(xml)[1],
  );
  return { xml, id, acsUrl, entityId, relayState: searchParams.get('RelayState') };
}

export const formOf = (xml, RelayState?) => ({
  SAMLResponse: Buffer.from(xml).toString('base64'),
  ...(RelayState && { RelayState }),
});

function assertionFor(request, issuer, wishes) {
  const {
    nameId = 'somebody',
    format = urn('nameid-format:persistent'),
    attributes = {},
    audience = request.entityId,
  } = wishes;
  const data = {
    Recipient: request.acsUrl,
    NotOnOrAfter: inMinutes(5),
    InResponseTo: request.id,
    ...wishes.confirmation,
  };
  const stated = Object.entries(attributes).map(([Name, values]) =>
    tag(
      'saml:Attribute',
      { Name },
      ...[values].flat().map((value) => tag('saml:AttributeValue', {}, escaped(value))),
    ),
  );
  return tag(
    'saml:Assertion',
    {
      'xmlns:saml': urn('assertion'),
      ID: `_${randomUUID()}`,
      Version: '2.0',
      IssueInstant: inMinutes(0),
      ...wishes.assertion,
    },
    tag('saml:Issuer', {}, escaped(issuer)),
    tag(
      'saml:Subject',
      {},
      nameId && tag('saml:NameID', { Format: format }, escaped(nameId)),
      tag(
        'saml:SubjectConfirmation',
        { Method: urn('cm:bearer') },
        tag('saml:SubjectConfirmationData', data),
      ),
    ),
    tag(
      'saml:Conditions',
      { NotBefore: inMinutes(-1), NotOnOrAfter: inMinutes(60), ...wishes.conditions },
      audience && tag('saml:AudienceRestriction', {}, tag('saml:Audience', {}, escaped(audience))),
    ),
    tag(
      'saml:AuthnStatement',
      { AuthnInstant: inMinutes(0) },
      tag('saml:AuthnContext', {}, tag('saml:AuthnContextClassRef', {}, urn('ac:classes:unspecified'))),
    ),
    stated.length > 0 && tag('saml:AttributeStatement', {}, ...stated),
  );
}

/**
 * A SAML identity provider on 127.0.0.1, which is another site than Mellon's `localhost`. It trusts any request, and its
 * page has one button, "Sign in", which posts a response for whoever `signInAs` last named.
 */
export async function startSamlIdp({ days = 365 } = {}) {
  let person = {};
  const server = createServer(async ({ url }, response) => {
    if (url === '/metadata') {
      idp.fetches++;
      const { status = 200, body = idp.metadata() } = idp.publishes;
      return void response.writeHead(status, { 'content-type': 'application/xml' }).end(body);
    }
    if (!url.startsWith('/sso')) return void response.writeHead(404).end();
    const request = requestIn(origin + url);
    const fields = Object.entries(formOf(await idp.respond(request, person), request.relayState));
    const inputs = fields.map(([name, value]) => `<input type="hidden" name="${name}" value="${value}">`);
    response.writeHead(200, { 'content-type': 'text/html' });
    response.end(
      tag('form', { method: 'post', action: request.acsUrl }, ...inputs, '<button>Sign in</button>'),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;

  const idp = {
    origin,
    entityId: `${origin}/entity`,
    metadataUrl: `${origin}/metadata`,
    /** All are published, and the first signs. */
    keys: [await newSigningKey({ days })],
    /** A `status` or `body` for `metadataUrl` to answer with. */
    publishes: {},
    fetches: 0,

    metadata: ({ keys = idp.keys, entityId = idp.entityId } = {}) =>
      tag(
        'EntityDescriptor',
        { xmlns: urn('metadata'), entityID: entityId },
        tag(
          'IDPSSODescriptor',
          { protocolSupportEnumeration: urn('protocol') },
          ...keys.map(({ certificate }) =>
            tag(
              'KeyDescriptor',
              { use: 'signing' },
              tag(
                'KeyInfo',
                { xmlns: 'http://www.w3.org/2000/09/xmldsig#' },
                tag('X509Data', {}, tag('X509Certificate', {}, certificate.replace(/-----[^-]*-----/g, ''))),
              ),
            ),
          ),
          tag('SingleSignOnService', { Binding: urn('bindings:HTTP-Redirect'), Location: `${origin}/sso` }),
        ),
      ),

    /** Takes what `respond` takes, such as `{ nameId, attributes: { email } }`. */
    signInAs: (wishes) => void (person = wishes),

    /**
     * The XML of a response to `{ id, acsUrl, entityId }`. `signs` is `assertion`, `response`, `both` or `nothing`.
     * `before` changes the assertion before it is signed, `seal` after that, and `after` the finished response.
     */
    async respond(request, wishes = {}) {
      const { issuer = idp.entityId, key = idp.keys[0], signs = 'assertion', status = 'Success' } = wishes;
      const { before = String, seal = String, after = String } = wishes;
      const sign = (part, xml) => ([part, 'both'].includes(signs) ? signed(xml, key, wishes) : xml);
      const envelope = {
        ID: `_${randomUUID()}`,
        Version: '2.0',
        IssueInstant: inMinutes(0),
        Destination: request.acsUrl,
        InResponseTo: request.id,
      };
      const response = tag(
        'samlp:Response',
        { 'xmlns:samlp': urn('protocol'), 'xmlns:saml': urn('assertion'), ...envelope, ...wishes.response },
        tag('saml:Issuer', {}, escaped(issuer)),
        tag('samlp:Status', {}, tag('samlp:StatusCode', { Value: urn(`status:${status}`) })),
        await seal(
          sign('assertion', before(assertionFor(request, wishes.assertionIssuer ?? issuer, wishes))),
        ),
      );
      return after(sign('response', response));
    },

    /** For a `Visitor` who has been sent here: signs in, and posts the response to Mellon. */
    async comeBack(visitor, wishes = person) {
      const request = requestIn(visitor.url);
      return visitor.open(request.acsUrl, formOf(await idp.respond(request, wishes), request.relayState));
    },

    close: () => void server.close().closeAllConnections(),
    [Symbol.dispose]: () => idp.close(),
  };
  return idp;
}

/** A connection to the double, with the administrator's test runs of it. */
export async function connectSaml(mellon, { orgId }, idp, settings = {}) {
  const wanted = {
    orgId,
    slug: unique('saml'),
    name: 'Corp',
    type: 'saml',
    ...(!settings.metadataUrl && { metadataXml: idp.metadata() }),
  };
  const { data } = await mellon.admin.call(routes.createConnection, { ...wanted, ...settings });
  const named = { orgId, connectionId: data.id };

  async function begin() {
    const { id: testId, url } = (await mellon.admin.call(routes.startConnectionTest, named)).data;
    const sentTo = await locationAfter(url);
    const request = requestIn(sentTo);
    async function post(xml) {
      const body = new URLSearchParams(formOf(xml, request.relayState));
      await (await visit(await locationAfter(data.acsUrl, { method: 'POST', body }))).text();
      return (await mellon.admin.call(routes.getConnectionTest, { ...named, testId })).data;
    }
    return { sentTo, request, post };
  }

  return {
    ...data,
    named,
    begin,
    async testAs(wishes = {}) {
      const { request, post } = await begin();
      return post(await idp.respond(request, wishes));
    },
  };
}
