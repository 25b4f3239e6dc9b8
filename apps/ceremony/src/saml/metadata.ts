import { X509Certificate } from 'node:crypto';
import {
  attributeOf,
  childrenOf,
  isNamed,
  namespaces,
  readXml,
  textOf,
  XmlError,
  type Element,
} from './xml.js';

export const bindings = {
  redirect: 'urn:oasis:names:tc:SAML:2.0:bindings:HTTP-Redirect',
  post: 'urn:oasis:names:tc:SAML:2.0:bindings:HTTP-POST',
} as const;

export interface Certificate {
  pem: string;
  /** SHA-256, in lower-case hexadecimal. */
  fingerprint: string;
  expiresAt: string;
}

export interface Endpoint {
  binding: keyof typeof bindings;
  url: string;
  element: Element;
}

/** What the metadata of an identity provider and of a service provider have in common. */
export interface Entity {
  entityId: string;
  /** The role's own element, for what only that role has. */
  descriptor: Element;
  signingCertificates: Certificate[];
  nameIdFormats: string[];
}

type Role = 'IDPSSODescriptor' | 'SPSSODescriptor';

const mostCertificates = 10;
const leastKeyBits = 2048;

const entitiesIn = (element: Element): Element[] =>
  isNamed(element, 'metadata', 'EntityDescriptor')
    ? [element]
    : [
        ...childrenOf(element, 'metadata', 'EntityDescriptor'),
        ...childrenOf(element, 'metadata', 'EntitiesDescriptor').flatMap(entitiesIn),
      ];

const speaksSaml2 = (descriptor: Element): boolean =>
  (attributeOf(descriptor, 'protocolSupportEnumeration') ?? '').split(/\s+/).includes(namespaces.protocol);

function certificateIn(base64: string): X509Certificate {
  try {
    return new X509Certificate(Buffer.from(base64, 'base64'));
  } catch {
    throw new XmlError('A certificate in the metadata cannot be read.');
  }
}

/** A key with no `use` serves for both purposes. Any key but RSA of 2048 bits or more is left out. */
export function certificatesOf(descriptor: Element, use: 'signing' | 'encryption'): Certificate[] {
  const texts = childrenOf(descriptor, 'metadata', 'KeyDescriptor')
    .filter((key) => (attributeOf(key, 'use') ?? use) === use)
    .flatMap((key) => childrenOf(key, 'signature', 'KeyInfo'))
    .flatMap((info) => childrenOf(info, 'signature', 'X509Data'))
    // Those after the first are its issuers, whose keys must not sign for the entity.
    .flatMap((data) => childrenOf(data, 'signature', 'X509Certificate').slice(0, 1))
    .map((element) => (textOf(element) ?? '').replace(/\s/g, ''));
  const distinct = [...new Set(texts)];
  if (distinct.length > mostCertificates)
    throw new XmlError(`The metadata has more than ${mostCertificates} certificates for ${use}.`);
  return distinct
    .map(certificateIn)
    .filter(
      ({ publicKey }) =>
        publicKey.asymmetricKeyType === 'rsa' &&
        (publicKey.asymmetricKeyDetails?.modulusLength ?? 0) >= leastKeyBits,
    )
    .map((certificate) => ({
      pem: certificate.toString(),
      fingerprint: certificate.fingerprint256.replaceAll(':', '').toLowerCase(),
      expiresAt: new Date(certificate.validTo).toISOString(),
    }));
}

/** Those of the two bindings that a browser carries, in the document's order. The caller judges each `url`. */
export const endpointsOf = (descriptor: Element, name: string): Endpoint[] =>
  childrenOf(descriptor, 'metadata', name).flatMap((element) => {
    const binding = (['redirect', 'post'] as const).find(
      (each) => bindings[each] === attributeOf(element, 'Binding'),
    );
    const url = attributeOf(element, 'Location')?.trim();
    return binding && url ? [{ binding, url, element }] : [];
  });

/** Other roles beside the wanted one, such as WS-Federation's, are ignored. */
export function readEntity(xml: string, role: Role): Entity {
  const [found, second] = entitiesIn(readXml(xml)).flatMap((entity) =>
    childrenOf(entity, 'metadata', role)
      .filter(speaksSaml2)
      .map((descriptor) => ({ entity, descriptor })),
  );
  if (!found) throw new XmlError(`The metadata has no ${role} for SAML 2.0.`);
  if (second) throw new XmlError(`The metadata has more than one ${role}. Give that of one entity.`);
  const { entity, descriptor } = found;
  const entityId = attributeOf(entity, 'entityID')?.trim();
  if (!entityId || entityId.length > 1024 || /\p{C}/u.test(entityId))
    throw new XmlError('The metadata needs an entityID of up to 1024 printable characters.');
  return {
    entityId,
    descriptor,
    signingCertificates: certificatesOf(descriptor, 'signing'),
    nameIdFormats: childrenOf(descriptor, 'metadata', 'NameIDFormat').flatMap((each) => textOf(each) ?? []),
  };
}
