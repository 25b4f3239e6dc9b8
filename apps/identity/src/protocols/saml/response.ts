import { randomBytes } from 'node:crypto';
import { nameIdFormatUris, type SamlClientSettings } from '@mellon/contracts';
import { addSeconds } from '@mellon/service';
import { SignedXml } from 'xml-crypto';
import xmlbuilder from 'xmlbuilder';
import type { SamlSigner } from '../../tokens/saml-keys/saml-keys.js';
import { protocolNamespace } from './identity-provider.js';

/** The second-level status codes, each with the side whose fault it is. */
const failures = {
  InvalidNameIDPolicy: 'Requester',
  UnsupportedBinding: 'Requester',
  NoPassive: 'Responder',
  RequestDenied: 'Responder',
};
export type Failure = keyof typeof failures;

export interface Envelope {
  issuer: string;
  saml: SamlClientSettings;
  acsUrl: string;
  inResponseTo?: string;
  now: Date;
  signer: SamlSigner;
}

export interface Statement {
  nameId: string;
  attributes: { name: string; values: string[] }[];
  session: { id: string; method: string; amr: string[]; authenticatedAt: Date };
}

const saml2 = 'urn:oasis:names:tc:SAML:2.0';
const exclusive = 'http://www.w3.org/2001/10/xml-exc-c14n#';
const lifetimeSeconds = 300;
// Many service providers allow no difference between the clocks.
const skewSeconds = 60;

/** An `xs:ID` must not start with a digit. */
export const randomId = (): string => `_${randomBytes(20).toString('hex')}`;

const instant = (time: Date): string => time.toISOString().replace(/\.\d+Z$/, 'Z');

function contextClassOf({ method, amr }: Statement['session']): string {
  if (amr.includes('mfa')) return 'https://refeds.org/profile/mfa';
  return `${saml2}:ac:classes:${method === 'password' ? 'PasswordProtectedTransport' : 'unspecified'}`;
}

function assertionOf(envelope: Envelope, { nameId, attributes, session }: Statement): object {
  const { issuer, saml, acsUrl, inResponseTo, now } = envelope;
  const until = instant(addSeconds(now, lifetimeSeconds));
  return {
    '@xmlns:saml': `${saml2}:assertion`,
    ...{ '@ID': randomId(), '@Version': '2.0', '@IssueInstant': instant(now) },
    'saml:Issuer': issuer,
    'saml:Subject': {
      'saml:NameID': { '@Format': nameIdFormatUris[saml.nameIdFormat], '#text': nameId },
      'saml:SubjectConfirmation': {
        '@Method': `${saml2}:cm:bearer`,
        'saml:SubjectConfirmationData': {
          '@InResponseTo': inResponseTo,
          '@NotOnOrAfter': until,
          '@Recipient': acsUrl,
        },
      },
    },
    'saml:Conditions': {
      '@NotBefore': instant(addSeconds(now, -skewSeconds)),
      '@NotOnOrAfter': until,
      'saml:AudienceRestriction': { 'saml:Audience': saml.entityId },
    },
    'saml:AuthnStatement': {
      '@AuthnInstant': instant(session.authenticatedAt),
      '@SessionIndex': session.id,
      'saml:AuthnContext': { 'saml:AuthnContextClassRef': contextClassOf(session) },
    },
    ...(attributes.length > 0 && {
      'saml:AttributeStatement': {
        'saml:Attribute': attributes.map(({ name, values }) => ({
          '@Name': name,
          '@NameFormat': `${saml2}:attrname-format:${/^(urn|https?):/.test(name) ? 'uri' : 'basic'}`,
          'saml:AttributeValue': values.map((value) => ({ '#text': value })),
        })),
      },
    }),
  };
}

function responseOf({ issuer, acsUrl, inResponseTo, now }: Envelope, status: object, more?: object): string {
  const response = {
    ...{ '@xmlns:samlp': protocolNamespace, '@xmlns:saml': `${saml2}:assertion` },
    ...{ '@ID': randomId(), '@Version': '2.0', '@IssueInstant': instant(now) },
    ...{ '@Destination': acsUrl, '@InResponseTo': inResponseTo },
    'saml:Issuer': issuer,
    'samlp:Status': { 'samlp:StatusCode': status },
    ...more,
  };
  return xmlbuilder
    .create({ 'samlp:Response': response }, { headless: true, invalidCharReplacement: '\uFFFD' })
    .end();
}

/** The schema wants the signature right after the element's own `Issuer`. */
function signed(xml: string, element: string, { privateKey, certificate }: SamlSigner): string {
  const signature = new SignedXml({
    privateKey,
    publicCert: certificate,
    signatureAlgorithm: 'http://www.w3.org/2001/04/xmldsig-more#rsa-sha256',
    canonicalizationAlgorithm: exclusive,
  });
  signature.addReference({
    xpath: element,
    transforms: ['http://www.w3.org/2000/09/xmldsig#enveloped-signature', exclusive],
    digestAlgorithm: 'http://www.w3.org/2001/04/xmlenc#sha256',
  });
  signature.computeSignature(xml, {
    prefix: 'ds',
    location: { reference: `${element}/*[local-name()='Issuer']`, action: 'after' },
  });
  return signature.getSignedXml();
}

/** The assertion is signed first, so that the response's signature covers that one. */
export function successResponse(envelope: Envelope, statement: Statement): string {
  const { saml, signer } = envelope;
  const bare = responseOf(
    envelope,
    { '@Value': `${saml2}:status:Success` },
    { 'saml:Assertion': assertionOf(envelope, statement) },
  );
  const inner = saml.sign === 'response' ? bare : signed(bare, "/*/*[local-name()='Assertion']", signer);
  return saml.sign === 'assertion' ? inner : signed(inner, '/*', signer);
}

/** It has no assertion, so the response is signed whatever the client's setting. */
export function failureResponse(envelope: Envelope, failure: Failure): string {
  const status = {
    '@Value': `${saml2}:status:${failures[failure]}`,
    'samlp:StatusCode': { '@Value': `${saml2}:status:${failure}` },
  };
  return signed(responseOf(envelope, status), '/*', envelope.signer);
}
