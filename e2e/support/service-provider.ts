import { sign } from 'node:crypto';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deflateRawSync } from 'node:zlib';
import { routes } from '@mellon/contracts';
import { selfSignedCertificate } from '@mellon/testing';
import { SAML } from '@node-saml/node-saml';
import { unique } from './admin.js';
import { Visitor } from './oidc.js';

export const acsUrl = 'https://sp.example/acs';
export const rsaSha256 = 'http://www.w3.org/2001/04/xmldsig-more#rsa-sha256';

export async function newSigningKey() {
  const folder = await mkdtemp(join(tmpdir(), 'mellon-sp-'));
  const { keyFile, certificateFile } = await selfSignedCertificate(folder);
  const pair = { key: await readFile(keyFile, 'utf8'), certificate: await readFile(certificateFile, 'utf8') };
  await rm(folder, { recursive: true });
  return pair;
}

export const formOf = (visitor) => ({
  action: visitor.find(/id="saml-response"[^>]* action="([^"]*)/),
  SAMLResponse: visitor.find(/name="SAMLResponse" value="([^"]*)/),
  RelayState: visitor.find(/name="RelayState" value="([^"]*)/),
});

export const responseOf = (visitor) => Buffer.from(formOf(visitor).SAMLResponse, 'base64').toString();

/** The most exact status of the response on the page, or else why there is none. */
export const statusOf = (visitor) =>
  visitor.page === 'saml-response'
    ? [...responseOf(visitor).matchAll(/:status:(\w+)/g)].at(-1)[1]
    : (/refused\/(\w+)/.exec(visitor.url.pathname)?.[1] ?? visitor.page);

/** A SAML client, with node-saml as its service provider. */
export async function addSamlClient(mellon, { app, orgId }, settings = {}, wishes = {}) {
  const saml = { entityId: `https://${unique('sp')}.example`, acsEndpoints: [{ url: acsUrl }], ...settings };
  const input = { applicationId: app.id, clientName: unique('Vendor'), saml, ...wishes };
  const client = (await mellon.admin.call(routes.createSamlClient, input)).data;
  const idp = (await mellon.admin.call(routes.getSamlProvider, { orgId })).data;
  const library = (options = {}) =>
    new SAML({
      ...{ issuer: saml.entityId, callbackUrl: saml.acsEndpoints[0].url, identifierFormat: null },
      ...{ entryPoint: idp.ssoUrl, idpIssuer: idp.entityId, idpCert: idp.keys[0].certificate },
      ...{ signatureAlgorithm: 'sha256', digestAlgorithm: 'sha256', acceptedClockSkewMs: 60_000 },
      ...options,
    });
  const urlFor = (options?, relayState = '') =>
    library(options).getAuthorizeUrlAsync(relayState, undefined, {});
  const link = idp.ssoUrl.replace(/sso$/, `start/${client.clientId}`);
  return {
    ...client,
    ...{ idp, library, urlFor, link },
    visit: async (options?, visitor = new Visitor(mellon.url)) => visitor.open(await urlFor(options)),
    start: (visitor = new Visitor(mellon.url), query = '') => visitor.open(link + query),
    update: (changes) => mellon.admin.call(routes.updateClient, { id: client.id, ...changes }),
    profileOf: async (visitor, options?) =>
      (await library(options).validatePostResponseAsync(formOf(visitor))).profile,

    /** A request that no library would write. An attribute that is `null` is left out. */
    xml(attributes = {}, inner = '') {
      const all = {
        ID: '_request',
        Version: '2.0',
        IssueInstant: mellon.clock.timestamp(),
        Destination: idp.ssoUrl,
        ...attributes,
      };
      const written = Object.entries(all).map(([name, value]) =>
        value === null ? '' : ` ${name}="${value}"`,
      );
      return `<p:AuthnRequest xmlns:p="urn:oasis:names:tc:SAML:2.0:protocol"${written.join('')}><Issuer xmlns="urn:oasis:names:tc:SAML:2.0:assertion">${saml.entityId}</Issuer>${inner}</p:AuthnRequest>`;
    },
    redirectUrl(xml, { key = undefined, more = '', hash = 'sha256', algorithm = rsaSha256 } = {}) {
      const query = `SAMLRequest=${encodeURIComponent(deflateRawSync(xml).toString('base64'))}${more}`;
      if (!key) return `${idp.ssoUrl}?${query}`;
      const signed = `${query}&SigAlg=${encodeURIComponent(algorithm)}`;
      const signature = sign(hash, Buffer.from(signed), key).toString('base64');
      return `${idp.ssoUrl}?${signed}&Signature=${encodeURIComponent(signature)}`;
    },
    post: (xml, visitor = new Visitor(mellon.url)) =>
      visitor.open(idp.ssoUrl, { SAMLRequest: Buffer.from(xml).toString('base64') }),
  };
}
