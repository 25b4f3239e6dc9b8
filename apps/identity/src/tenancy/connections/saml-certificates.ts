import { X509Certificate } from 'node:crypto';

export interface CertificateFacts {
  fingerprint: string;
  expiresAt: string;
}

const leastKeyBits = 2048;

export function factsOf(pem: string): CertificateFacts {
  const { fingerprint256, validTo } = new X509Certificate(pem);
  return {
    fingerprint: fingerprint256.replaceAll(':', '').toLowerCase(),
    expiresAt: new Date(validTo).toISOString(),
  };
}

export function isUsable(pem: string): boolean {
  try {
    const { asymmetricKeyType, asymmetricKeyDetails } = new X509Certificate(pem).publicKey;
    // It throws on a date that cannot be read.
    factsOf(pem);
    return asymmetricKeyType === 'rsa' && (asymmetricKeyDetails?.modulusLength ?? 0) >= leastKeyBits;
  } catch {
    return false;
  }
}
