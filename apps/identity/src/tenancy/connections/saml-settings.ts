import type { ConnectionSettings, FieldProblem } from '@mellon/contracts';
import { isUsable } from './saml-certificates.js';

/** They say whose signature Mellon believes, and where it sends people. */
export const trustFields = ['metadataUrl', 'idpEntityId', 'idpSsoUrl', 'idpCertificates'];

export const otherEntity = (known: string): string =>
  `names another provider than ${known}. Give the other provider a connection of its own`;

/** A `metadataUrl` may stand alone until `ceremony` has read it. */
export function samlProblems(settings: ConnectionSettings): FieldProblem[] {
  const { metadataUrl, idpEntityId, idpSsoUrl, idpCertificates, scopes } = settings;
  const given = { idpEntityId, idpSsoUrl, idpCertificates: idpCertificates[0] };
  const lacking = Object.entries(given).flatMap(([path, value]) => (value ? [] : [path]));
  const problems = idpCertificates.flatMap((pem, index) =>
    isUsable(pem)
      ? []
      : [
          {
            path: `idpCertificates.${index}`,
            message: 'must be a certificate in PEM form, with an RSA key of 2048 bits or more',
          },
        ],
  );
  if (scopes.length > 0) problems.push({ path: 'scopes', message: 'is not for the type saml' });
  if (lacking.length < Object.keys(given).length)
    problems.push(...lacking.map((path) => ({ path, message: 'is required for the type saml' })));
  else if (!metadataUrl)
    problems.push({
      path: 'metadataUrl',
      message: "or the provider's metadata is required for the type saml",
    });
  return problems;
}
