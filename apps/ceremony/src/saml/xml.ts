import { inflateRawSync } from 'node:zlib';
import { DOMParser, type Element } from '@xmldom/xmldom';

export type { Element };

export const namespaces = {
  assertion: 'urn:oasis:names:tc:SAML:2.0:assertion',
  protocol: 'urn:oasis:names:tc:SAML:2.0:protocol',
  metadata: 'urn:oasis:names:tc:SAML:2.0:metadata',
  signature: 'http://www.w3.org/2000/09/xmldsig#',
  encryption: 'http://www.w3.org/2001/04/xmlenc#',
} as const;

type Namespace = keyof typeof namespaces;

/** Checking a signature costs more than linear time in the number of nodes, so the size alone is no bound. */
export const xmlLimits = { bytes: 256_000, depth: 32, nodes: 4000, attributesOfOne: 64 };

/** Its message is a sentence for an administrator, and quotes nothing from the document. */
export class XmlError extends Error {}

const tooLarge = (mostBytes: number): XmlError => new XmlError(`The XML is larger than ${mostBytes} bytes.`);
const malformed = (): XmlError => new XmlError('The XML is not well formed.');

const skipped = [
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
  ['<?', '?>'],
] as const;

/** Finds the `>` of the tag at `start`. One inside a quoted value does not end it. */
function scanTag(xml: string, start: number): { end: number; attributes: number } {
  let attributes = 0;
  for (let at = start + 1; at < xml.length; at++) {
    const character = xml[at];
    if (character === '>') return { end: at, attributes };
    if (character === '<') break;
    if (character !== '"' && character !== "'") continue;
    attributes++;
    at = xml.indexOf(character, at + 1);
    if (at < 0) break;
  }
  throw malformed();
}

/** One pass that builds nothing, so that a refusal costs less than parsing would. */
function checkShape(xml: string): void {
  let depth = 0;
  let nodes = 0;
  for (let at = xml.indexOf('<'); at >= 0; at = xml.indexOf('<', at)) {
    const marks = skipped.find(([opening]) => xml.startsWith(opening, at));
    if (marks) {
      at = xml.indexOf(marks[1], at + marks[0].length);
      if (at < 0) throw malformed();
      nodes++;
    } else {
      const { end, attributes } = scanTag(xml, at);
      if (attributes > xmlLimits.attributesOfOne)
        throw new XmlError(`An element of the XML has more than ${xmlLimits.attributesOfOne} attributes.`);
      if (xml[at + 1] === '/') depth--;
      else {
        nodes += 1 + attributes;
        if (xml[end - 1] !== '/') depth++;
      }
      at = end;
    }
    if (depth < 0) throw malformed();
    if (depth > xmlLimits.depth) throw new XmlError(`The XML is more than ${xmlLimits.depth} levels deep.`);
    if (nodes > xmlLimits.nodes)
      throw new XmlError(`The XML has more than ${xmlLimits.nodes} elements, attributes and comments.`);
  }
}

/** The one way in for foreign XML. Call it before handing the same text to a library. It returns the root element. */
export function readXml(xml: string, mostBytes = xmlLimits.bytes): Element {
  if (Buffer.byteLength(xml) > mostBytes) throw tooLarge(mostBytes);
  // Even inside a comment, so that no parser's idea of where a comment ends matters.
  if (/<!(?!--|\[CDATA\[)/.test(xml)) throw new XmlError('The XML has a DOCTYPE, which is not allowed.');
  checkShape(xml);
  const parser = new DOMParser({
    locator: false,
    // The default also rewrites U+0085 and U+2028, as XML 1.1 does, which would change signed text.
    normalizeLineEndings: (source) => source.replace(/\r\n?/g, '\n'),
    onError: (_level, message) => {
      // A name in a directory may really hold U+FFFD.
      if (!message.includes('Unicode replacement character')) throw malformed();
    },
  });
  try {
    const root = parser.parseFromString(xml.replace(/^\uFEFF/, ''), 'text/xml').documentElement;
    if (root) return root;
  } catch {
    // The parser's own message quotes the document.
  }
  throw malformed();
}

/** The text of a message in the POST binding. */
export function decodePosted(base64: string, mostBytes = xmlLimits.bytes): string {
  const bytes = Buffer.from(base64, 'base64');
  if (bytes.length > mostBytes) throw tooLarge(mostBytes);
  return bytes.toString('utf8');
}

/** The text of a message in the Redirect binding. Inflating stops at the limit. */
export function decodeRedirected(base64: string, mostBytes = xmlLimits.bytes): string {
  try {
    return inflateRawSync(Buffer.from(base64, 'base64'), { maxOutputLength: mostBytes }).toString('utf8');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') throw tooLarge(mostBytes);
    throw new XmlError('The message is not compressed with DEFLATE.');
  }
}

export const isNamed = (element: Element, namespace: Namespace, name: string): boolean =>
  element.namespaceURI === namespaces[namespace] && element.localName === name;

/** Direct children only, matched by namespace and never by prefix. */
export const childrenOf = (parent: Element | undefined, namespace: Namespace, name: string): Element[] =>
  [...(parent?.childNodes ?? [])]
    .filter((node): node is Element => node.nodeType === node.ELEMENT_NODE)
    .filter((element) => isNamed(element, namespace, name));

/** Refuses a second one, since two readers might each pick another. */
export function childOf(
  parent: Element | undefined,
  namespace: Namespace,
  name: string,
): Element | undefined {
  const [only, second] = childrenOf(parent, namespace, name);
  if (second) throw new XmlError(`The XML has more than one ${name} where one is allowed.`);
  return only;
}

/** All of the text. The first text node alone could be cut short by a comment, which a signature does not cover. */
export const textOf = (element: Element | undefined): string | undefined =>
  element?.textContent?.replace(/^[ \t\r\n]+/, '').replace(/(?<![ \t\r\n])[ \t\r\n]+$/, '');

export const attributeOf = (element: Element | undefined, name: string): string | undefined =>
  element?.getAttribute(name) ?? undefined;

/** An `xs:boolean`. */
export const flagOf = (element: Element | undefined, name: string): boolean =>
  ['true', '1'].includes(attributeOf(element, name)?.trim() ?? '');
