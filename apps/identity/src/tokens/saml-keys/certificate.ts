import { KeyObject } from 'node:crypto';
import { addSeconds, seconds } from '@mellon/service';

const algorithm = {
  name: 'RSASSA-PKCS1-v1_5',
  hash: 'SHA-256',
  modulusLength: 2048,
  publicExponent: new Uint8Array([1, 0, 1]),
};

// Service providers pin it, and each change is manual work at every one of them.
const lifetimeSeconds = 3650 * seconds.day;

/** A new key with its self-signed certificate, both in PEM. */
export async function generateCertifiedKey(
  name: string,
  now: Date,
): Promise<{ privateKey: string; certificate: string }> {
  // Most processes never make one.
  const { X509CertificateGenerator } = await import('@peculiar/x509');
  const keys = await crypto.subtle.generateKey(algorithm, true, ['sign', 'verify']);
  const certificate = await X509CertificateGenerator.createSelfSigned({
    name: [{ CN: [name] }],
    notBefore: now,
    notAfter: addSeconds(now, lifetimeSeconds),
    signingAlgorithm: algorithm,
    keys,
  });
  return {
    privateKey: KeyObject.from(keys.privateKey).export({ type: 'pkcs8', format: 'pem' }).toString(),
    certificate: `${certificate.toString('pem')}\n`,
  };
}
