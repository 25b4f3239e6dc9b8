import { X509Certificate } from 'node:crypto';
import { childOf, textOf, type Element } from '../../saml/xml.js';
import { SamlRefusal } from './refusal.js';
import { everyNamed, nodesIn } from './structure.js';

// For each certificate the library parses and digests the document anew, in more than linear time, and a stranger can ask for that.
const mostNodesTried = 2000;

/**
 * The trusted certificates that are worth trying on the signature of `signed`. `KeyInfo` is
 * anybody's word: it can narrow the choice, and never adds to it.
 */
export function candidatesFor(signed: Element, trusted: string[]): string[] {
  const signature = childOf(signed, 'signature', 'Signature');
  const [named] = signature ? everyNamed(signature, 'X509Certificate') : [];
  const raw = Buffer.from(textOf(named) ?? '', 'base64');
  const certificates = trusted.map((pem) => new X509Certificate(pem));
  const match = certificates.find((each) => each.raw.equals(raw));
  const candidates = match ? [match] : certificates;
  const document = signed.ownerDocument?.documentElement ?? signed;
  if (candidates.length > 1 && candidates.length * nodesIn(document).length > mostNodesTried)
    throw new SamlRefusal(
      'signature',
      "The signature of so large a response must name a certificate of the provider's metadata.",
    );
  return candidates.map((each) => each.toString());
}
