import { adminSecret, checkNewNames, MellonError } from '@mellon/contracts';
import type { z } from 'zod';

/** An application's secret key or a client's secret, as events know it. */
export interface SecretFacts {
  id: string;
  label: string | null;
  expiresAt: string | null;
}

export interface Secret extends SecretFacts {
  createdAt: string;
  revokedAt: string | null;
}

const mostActive = 20;

export function statusOf(
  { revokedAt, expiresAt }: Pick<Secret, 'revokedAt' | 'expiresAt'>,
  now: string,
): 'active' | 'expired' | 'revoked' {
  if (revokedAt !== null) return 'revoked';
  return expiresAt !== null && expiresAt <= now ? 'expired' : 'active';
}

export function checkFuture(expiresAt: string | null | undefined, now: string): void {
  if (expiresAt && expiresAt <= now)
    throw MellonError.invalid([{ path: 'expiresAt', message: 'must lie in the future' }]);
}

export function newSecret(
  others: Secret[],
  { id, label, expiresAt }: Partial<SecretFacts> & { id: string },
  now: string,
): SecretFacts {
  checkNewNames({ label });
  checkFuture(expiresAt, now);
  if (others.filter((secret) => statusOf(secret, now) === 'active').length >= mostActive)
    throw new MellonError('limit_reached', `${mostActive} secrets are active already. Revoke one first.`);
  return { id, label: label ?? null, expiresAt: expiresAt ?? null };
}

export function needsRevoking(secrets: Secret[], id: string): boolean {
  const secret = secrets.find((each) => each.id === id.toLowerCase());
  if (!secret) throw new MellonError('not_found', 'There is no such secret.');
  return secret.revokedAt === null;
}

export function withRevoked(secrets: Secret[], id: string, revokedAt: string): Secret[] {
  return secrets.map((secret) => (secret.id === id.toLowerCase() ? { ...secret, revokedAt } : secret));
}

export function presentSecret(secret: Secret, now: string): z.infer<typeof adminSecret> {
  return adminSecret.parse({ ...secret, status: statusOf(secret, now) });
}
