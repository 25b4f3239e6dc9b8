import { authnRequest, type AuthnRequest, type SamlRequestProblem } from '@mellon/contracts';
import { attributeOf, childOf, flagOf, isNamed, readXml, textOf, type Element } from '../saml/xml.js';

/** A signed request with its certificate has about 3,000. */
export const mostRequestBytes = 20_000;

export class RefusedRequest extends Error {
  constructor(readonly problem: SamlRequestProblem) {
    super(problem);
  }
}

export const readRequestXml = (xml: string): Element => readXml(xml, mostRequestBytes);

export function authnRequestOf(
  root: Element,
  beside: Pick<AuthnRequest, 'relayState' | 'isSigned'>,
): AuthnRequest {
  const attribute = (name: string, element: Element | undefined): string | undefined =>
    attributeOf(element, name)?.trim() || undefined;
  const policy = childOf(root, 'protocol', 'NameIDPolicy');
  const index = attribute('AssertionConsumerServiceIndex', root);
  const { data } = authnRequest.safeParse({
    ...beside,
    id: attributeOf(root, 'ID'),
    issuer: textOf(childOf(root, 'assertion', 'Issuer')),
    issuedAt: attribute('IssueInstant', root),
    destination: attribute('Destination', root),
    acsUrl: attribute('AssertionConsumerServiceURL', root),
    acsIndex: index && Number(index),
    protocolBinding: attribute('ProtocolBinding', root),
    forceAuthn: flagOf(root, 'ForceAuthn'),
    isPassive: flagOf(root, 'IsPassive'),
    nameIdFormat: attribute('Format', policy),
    spNameQualifier: attribute('SPNameQualifier', policy),
    loginHint: textOf(childOf(childOf(root, 'assertion', 'Subject'), 'assertion', 'NameID')) || undefined,
  });
  if (!data || !isNamed(root, 'protocol', 'AuthnRequest') || attribute('Version', root) !== '2.0')
    throw new RefusedRequest('malformed');
  return data;
}
