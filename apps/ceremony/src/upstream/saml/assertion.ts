import { attributeOf, childOf, childrenOf, textOf, type Element } from '../../saml/xml.js';
import type { Expected } from './envelope.js';
import { SamlRefusal } from './refusal.js';

export const clockSkewMs = 120_000;

const bearer = 'urn:oasis:names:tc:SAML:2.0:cm:bearer';

export interface Statement {
  nameId: string;
  nameIdFormat: string | undefined;
  attributes: Map<string, string[]>;
}

const timeOf = (element: Element | undefined, name: string): number =>
  Date.parse(attributeOf(element, name) ?? '');

function faultOf(confirmation: Element, { acsUrl, requestId }: Expected, now: number): string | undefined {
  const data = childOf(confirmation, 'assertion', 'SubjectConfirmationData');
  const recipient = attributeOf(data, 'Recipient');
  if (recipient !== acsUrl) return `The Recipient is ${recipient ?? 'missing'}, and must be ${acsUrl}.`;
  if (!(timeOf(data, 'NotOnOrAfter') > now - clockSkewMs) || timeOf(data, 'NotBefore') > now + clockSkewMs)
    return 'The bearer confirmation is not valid now.';
  if (attributeOf(data, 'InResponseTo') !== requestId)
    return 'The bearer confirmation answers another request.';
  return undefined;
}

/** One and the same confirmation must pass every check (Profiles 4.1.4.3). */
function checkBearer(subject: Element | undefined, expected: Expected, now: number): void {
  const faults = childrenOf(subject, 'assertion', 'SubjectConfirmation')
    .filter((each) => attributeOf(each, 'Method') === bearer)
    .map((each) => faultOf(each, expected, now));
  if (!faults.includes(undefined))
    throw new SamlRefusal('assertion', faults[0] ?? 'The assertion has no bearer confirmation.');
}

/** Keycloak repeats an attribute for each of its values. */
function attributesIn(assertion: Element): Map<string, string[]> {
  const attributes = new Map<string, string[]>();
  for (const statement of childrenOf(assertion, 'assertion', 'AttributeStatement'))
    for (const attribute of childrenOf(statement, 'assertion', 'Attribute')) {
      const name = attributeOf(attribute, 'Name') ?? '';
      const values = childrenOf(attribute, 'assertion', 'AttributeValue').map((each) => textOf(each) ?? '');
      attributes.set(name, [...(attributes.get(name) ?? []), ...values.filter(Boolean)]);
    }
  return attributes;
}

/** Makes the checks that node-saml leaves out. `assertion` has been parsed from the very bytes that were signed. */
export function readAssertion(assertion: Element, expected: Expected, now: number): Statement {
  if (!(timeOf(assertion, 'IssueInstant') <= now + clockSkewMs))
    throw new SamlRefusal('assertion', "The assertion was issued in the future. Check the provider's clock.");
  const subject = childOf(assertion, 'assertion', 'Subject');
  checkBearer(subject, expected, now);
  if (childrenOf(assertion, 'assertion', 'AuthnStatement').length === 0)
    throw new SamlRefusal('assertion', 'The assertion has no AuthnStatement.');
  const name = childOf(subject, 'assertion', 'NameID');
  const nameId = textOf(name);
  if (!nameId) throw new SamlRefusal('assertion', 'The assertion has no NameID, or only an encrypted one.');
  return { nameId, nameIdFormat: attributeOf(name, 'Format'), attributes: attributesIn(assertion) };
}
