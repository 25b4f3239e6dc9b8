import { X509Certificate } from 'node:crypto';
import { MellonError, type SamlClientSettings } from '@mellon/contracts';

const leastKeyBits = 2048;

function isUsableCertificate(pem: string): boolean {
  if (!/^\s*-----BEGIN CERTIFICATE-----[\w+/=\s]+-----END CERTIFICATE-----\s*$/.test(pem)) return false;
  try {
    const { asymmetricKeyType, asymmetricKeyDetails } = new X509Certificate(pem).publicKey;
    return asymmetricKeyType === 'rsa' && (asymmetricKeyDetails?.modulusLength ?? 0) >= leastKeyBits;
  } catch {
    return false;
  }
}

export function checkSamlSettings(saml: SamlClientSettings): void {
  const refuse = (field: keyof SamlClientSettings, message: string): never => {
    throw MellonError.invalid([{ path: `saml.${field}`, message }]);
  };
  if (!saml.certificates.every(isUsableCertificate))
    refuse(
      'certificates',
      `must each be one certificate in PEM, with an RSA key of ${leastKeyBits} bits or more`,
    );
  if (saml.requireSignedRequests && saml.certificates.length === 0)
    refuse('certificates', 'must have one at least, since signed requests are required');
  if (saml.nameIdFormat === 'transient' && saml.nameIdFrom !== null)
    refuse('nameIdFrom', 'must be null for a transient NameID, which is always random');
  const indexes = saml.acsEndpoints.flatMap(({ index }) => index ?? []);
  if (new Set(indexes).size < indexes.length) refuse('acsEndpoints', 'must use each index once');
}
