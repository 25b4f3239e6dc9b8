import { X509Certificate } from 'node:crypto';

const longestChain = 8;

const vouchesFor = (issuer: X509Certificate, subject: X509Certificate): boolean =>
  issuer.ca && subject.checkIssued(issuer) && subject.verify(issuer.publicKey);

/**
 * Whether an attestation's certificates, its own first, lead to one of the roots. The library could say so too, but
 * would fetch revocation lists from wherever a tenant's certificate points.
 */
export function leadsToRoot(x5c: Uint8Array[], rootsInPem: string[], now: Date): boolean {
  const inForce = ({ validFromDate, validToDate }: X509Certificate): boolean =>
    validFromDate <= now && now <= validToDate;
  const roots = rootsInPem.map((pem) => new X509Certificate(pem)).filter(inForce);
  const chain = x5c.slice(0, longestChain).map((der) => new X509Certificate(der));

  for (const [index, certificate] of chain.entries()) {
    if (!inForce(certificate)) return false;
    if (roots.some((root) => root.raw.equals(certificate.raw) || vouchesFor(root, certificate))) return true;
    const issuer = chain[index + 1];
    if (!issuer || !vouchesFor(issuer, certificate)) return false;
  }
  return false;
}
