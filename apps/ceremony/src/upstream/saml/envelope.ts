import { attributeOf, childOf, isNamed, textOf, type Element } from '../../saml/xml.js';
import { SamlRefusal } from './refusal.js';

export interface Expected {
  idpEntityId: string;
  acsUrl: string;
  /** A sign-in that began at the provider has none. */
  requestId: string | undefined;
}

const statusPrefix = 'urn:oasis:names:tc:SAML:2.0:status:';

export const isSigned = (element: Element): boolean =>
  childOf(element, 'signature', 'Signature') !== undefined;

function checkStatus(response: Element): void {
  const status = childOf(response, 'protocol', 'Status');
  const code = childOf(status, 'protocol', 'StatusCode');
  if (attributeOf(code, 'Value') === `${statusPrefix}Success`) return;
  const said = [
    ...[code, childOf(code, 'protocol', 'StatusCode')].map((each) =>
      attributeOf(each, 'Value')?.replace(statusPrefix, ''),
    ),
    textOf(childOf(status, 'protocol', 'StatusMessage')),
  ].filter(Boolean);
  throw new SamlRefusal('authorization', `The provider answered ${said.join(': ') || 'with no status'}`);
}

/** What stands around the assertion. It may be unsigned, so it can refuse a sign-in and never grants one. */
export function checkEnvelope(response: Element, { idpEntityId, acsUrl, requestId }: Expected): void {
  if (!isNamed(response, 'protocol', 'Response') || attributeOf(response, 'Version') !== '2.0')
    throw new SamlRefusal('response', 'The message is no SAML 2.0 response.');
  checkStatus(response);

  const issuer = textOf(childOf(response, 'assertion', 'Issuer')) ?? idpEntityId;
  if (issuer !== idpEntityId)
    throw new SamlRefusal('response', `The issuer is ${issuer}, and must be ${idpEntityId}.`);
  // Bindings 3.5.5.2.
  const destination = attributeOf(response, 'Destination');
  if (destination === undefined ? isSigned(response) : destination !== acsUrl)
    throw new SamlRefusal(
      'response',
      `The Destination is ${destination ?? 'missing'}, and must be ${acsUrl}.`,
    );
  if (attributeOf(response, 'InResponseTo') !== requestId)
    throw new SamlRefusal('response', 'The InResponseTo is not the request of this sign-in.');
}
