import { verify } from 'node:crypto';
import { SignedXml } from 'xml-crypto';
import {
  attributeOf,
  childOf,
  childrenOf,
  decodePosted,
  decodeRedirected,
  type Element,
} from '../saml/xml.js';
import { mostRequestBytes, readRequestXml, RefusedRequest } from './authn-request.js';

export interface Received {
  /** Nothing has verified it. */
  root: Element;
  relayState?: string;
  /** Only a signed message has it. It gives what this certificate has signed, or nothing. */
  signedBy?: (certificate: string) => Element | undefined;
}

const hashes = new Map([
  ['http://www.w3.org/2001/04/xmldsig-more#rsa-sha256', 'sha256'],
  ['http://www.w3.org/2001/04/xmldsig-more#rsa-sha512', 'sha512'],
]);

const names = ['SAMLRequest', 'RelayState', 'SigAlg', 'Signature'] as const;
type Fields = Partial<Record<(typeof names)[number], { pair: string; value: string }>>;

/** One that comes twice is refused, since the signature could cover one and Mellon read the other. */
function fieldsIn(parameters: string): Fields {
  const pairs = parameters.split('&');
  const fields: Fields = {};
  for (const name of names) {
    const [pair, second] = pairs.filter((each) => each.startsWith(`${name}=`));
    if (second) throw new RefusedRequest('malformed');
    if (pair) fields[name] = { pair, value: new URLSearchParams(pair).get(name) ?? '' };
  }
  return fields;
}

/** Bindings 3.4.4.1: the signature is over the parameters as they were encoded, in this order. */
function fromRedirect({ SAMLRequest, RelayState, SigAlg, Signature }: Fields): Received {
  const root = readRequestXml(decodeRedirected(SAMLRequest?.value ?? '', mostRequestBytes));
  if (!Signature) return { root };
  const hash = hashes.get(SigAlg?.value ?? '');
  const signed = Buffer.from(
    [SAMLRequest, RelayState, SigAlg].flatMap((field) => field?.pair ?? []).join('&'),
  );
  const signature = Buffer.from(Signature.value, 'base64');
  return { root, signedBy: (pem) => (hash && verify(hash, signed, pem, signature) ? root : undefined) };
}

/** Core 5.4: one reference, to the root, with at most the two usual transforms. That also bounds the work. */
function coversOnly(root: Element, signature: Element): boolean {
  const [reference, second] = childrenOf(
    childOf(signature, 'signature', 'SignedInfo'),
    'signature',
    'Reference',
  );
  return (
    !second &&
    attributeOf(reference, 'URI') === `#${attributeOf(root, 'ID') ?? ''}` &&
    // The library finds these by their local names.
    signature.getElementsByTagNameNS('*', 'Reference').length === 1 &&
    signature.getElementsByTagNameNS('*', 'Transform').length <= 2
  );
}

function signedPartOf(xml: string, signature: Element, publicCert: string): Element | undefined {
  const checker = new SignedXml({ publicCert, getCertFromKeyInfo: () => null });
  checker.SignatureAlgorithms = Object.fromEntries(
    Object.entries(checker.SignatureAlgorithms).filter(([name]) => hashes.has(name)),
  );
  Reflect.deleteProperty(checker.HashAlgorithms, 'http://www.w3.org/2000/09/xmldsig#sha1');
  try {
    checker.loadSignature(signature);
    const [covered] = checker.checkSignature(xml) ? checker.getSignedReferences() : [];
    return covered === undefined ? undefined : readRequestXml(covered);
  } catch {
    return undefined;
  }
}

function fromPost({ SAMLRequest }: Fields): Received {
  const encoded = SAMLRequest?.value ?? '';
  const plain = decodePosted(encoded, mostRequestBytes);
  // node-saml compresses a posted request too, unless it is told not to.
  const xml = /^\s*</.test(plain) ? plain : decodeRedirected(encoded, mostRequestBytes);
  const root = readRequestXml(xml);
  const signature = childOf(root, 'signature', 'Signature');
  if (!signature) return { root };
  return {
    root,
    signedBy: (pem) => (coversOnly(root, signature) ? signedPartOf(xml, signature, pem) : undefined),
  };
}

export function receive(binding: 'redirect' | 'post', parameters: string): Received {
  const fields = fieldsIn(parameters);
  const received = binding === 'redirect' ? fromRedirect(fields) : fromPost(fields);
  return { ...received, relayState: fields.RelayState?.value || undefined };
}
