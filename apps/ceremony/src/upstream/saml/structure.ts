import type { Node } from '@xmldom/xmldom';
import { attributeOf, isNamed, type Element } from '../../saml/xml.js';
import { SamlRefusal } from './refusal.js';

// The libraries find elements by their local names in any namespace, so these checks do too.

const strongAlgorithms: Record<string, string[]> = {
  SignatureMethod: [
    'http://www.w3.org/2001/04/xmldsig-more#rsa-sha256',
    'http://www.w3.org/2001/04/xmldsig-more#rsa-sha512',
    'http://www.w3.org/2007/05/xmldsig-more#sha256-rsa-MGF1',
  ],
  DigestMethod: ['http://www.w3.org/2001/04/xmlenc#sha256', 'http://www.w3.org/2001/04/xmlenc#sha512'],
};

const most = { nodes: 1500, comments: 16 };

const everyElementOf = (root: Element): Element[] => [root, ...root.getElementsByTagName('*')];

export const everyNamed = (root: Element, ...names: string[]): Element[] =>
  everyElementOf(root).filter(({ localName }) => names.includes(localName ?? ''));

export const nodesIn = (root: Element): Node[] =>
  everyElementOf(root).flatMap(({ childNodes }) => [...childNodes]);

const holds = (root: Element, nodeType: number): boolean =>
  nodesIn(root).some((node) => node.nodeType === nodeType);

/** Tighter than the reader's own limits, since these are what make a signature slow to check. */
function checkSize(root: Element): void {
  const nodes = nodesIn(root);
  if (
    nodes.length > most.nodes ||
    nodes.filter(({ nodeType }) => nodeType === root.COMMENT_NODE).length > most.comments
  )
    throw new SamlRefusal(
      'response',
      `The response has more than ${most.nodes} elements and texts, or more than ${most.comments} comments.`,
    );
}

function checkSignatureForm(signature: Element): void {
  if (holds(signature, signature.COMMENT_NODE))
    throw new SamlRefusal('signature', 'The signature holds a comment.');
  // Each is digested before the key is tried, so a stranger could multiply the work.
  if (everyNamed(signature, 'Reference').length !== 1)
    throw new SamlRefusal('signature', 'The signature must have exactly one reference.');
  for (const [name, allowed] of Object.entries(strongAlgorithms))
    for (const method of everyNamed(signature, name)) {
      const algorithm = attributeOf(method, 'Algorithm') ?? '';
      if (!allowed.includes(algorithm))
        throw new SamlRefusal(
          'signature',
          `The signature uses ${algorithm}. Have the provider sign with RSA and SHA-256.`,
        );
    }
}

/**
 * Leaves a signature no second element to be mistaken for, and returns the one assertion. `root` is a response, or an
 * assertion that has been decrypted.
 */
export function checkStructure(root: Element): Element {
  checkSize(root);
  const [assertion, second] = everyNamed(root, 'Assertion', 'EncryptedAssertion');
  const isInPlace = assertion === root || assertion?.parentNode === root;
  if (!assertion || second || !isInPlace || !isNamed(assertion, 'assertion', assertion.localName ?? ''))
    throw new SamlRefusal('response', 'The response must have exactly one assertion, directly inside it.');
  if (everyNamed(root, 'Response').some((each) => each !== root))
    throw new SamlRefusal('response', 'The response holds another response.');

  const ids = everyElementOf(root).flatMap(({ attributes }) =>
    [...attributes].filter(({ localName }) => /^id$/i.test(localName ?? '')).map(({ value }) => value),
  );
  if (new Set(ids).size < ids.length) throw new SamlRefusal('response', 'Two elements have the same ID.');
  // The library also walks what stands before and after the root.
  const outside = [...(root.ownerDocument?.childNodes ?? [])];
  if (outside.length > most.comments)
    throw new SamlRefusal('response', 'Too much stands outside the response.');
  if (holds(root, root.PROCESSING_INSTRUCTION_NODE))
    throw new SamlRefusal('response', 'The response holds a processing instruction.');

  for (const signature of everyNamed(root, 'Signature')) {
    if (
      ![root, assertion].some((each) => each === signature.parentNode) ||
      !isNamed(signature, 'signature', 'Signature')
    )
      throw new SamlRefusal('signature', 'A signature belongs to neither the response nor the assertion.');
    checkSignatureForm(signature);
  }
  return assertion;
}
