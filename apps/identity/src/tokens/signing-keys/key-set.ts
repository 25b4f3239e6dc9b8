import { MellonError, operators, type SigningAlgorithm } from '@mellon/contracts';
import type { Recorded } from '@mellon/event-store';
import { addSeconds, seconds } from '@mellon/service';
import type { JWK } from 'jose';

export interface PublicKey {
  kid: string;
  algorithm: SigningAlgorithm;
  publicJwk: JWK & { kty: string };
}

export interface SigningKey extends PublicKey {
  createdAt: string;
  /** When it takes over. Until that is set, it stands by. */
  activatedAt: string | null;
  revokedAt: string | null;
}

export type KeySetEvent =
  | { type: 'key_set.published'; data: PublicKey }
  | { type: 'key_set.scheduled'; data: { kid: string; activatedAt: string } }
  | { type: 'key_set.revoked'; data: { kid: string } };

export interface KeySet {
  id: string;
  organizationId: string;
  keys: SigningKey[];
}

export interface KeyStanding extends SigningKey {
  status: 'published' | 'active' | 'retired' | 'revoked';
  retiredAt: string | null;
}

// The JWKS may be cached for an hour, by somebody who got it from a replica that was a second behind.
const noticeSeconds = seconds.hour + 5;
// No token lasts more than a day. The rest is for verifiers' clocks.
const afterlifeSeconds = seconds.day + seconds.hour;
const mostStandingBy = 5;

export function evolve(state: KeySet | undefined, event: Recorded<KeySetEvent>): KeySet {
  const { streamId: id, occurredAt: now } = event;
  const withKeys = (keys: SigningKey[]): KeySet => ({ id, organizationId: operators.id, keys });
  const keys = state?.keys ?? [];
  // At most one key is waiting to become the signing key.
  const unscheduled = (key: SigningKey): SigningKey =>
    key.activatedAt !== null && key.activatedAt > now ? { ...key, activatedAt: null } : key;
  switch (event.type) {
    case 'key_set.published':
      return withKeys([...keys, { ...event.data, createdAt: now, activatedAt: null, revokedAt: null }]);
    case 'key_set.scheduled':
      return withKeys(
        keys.map((key) => (key.kid === event.data.kid ? { ...key, ...event.data } : unscheduled(key))),
      );
    case 'key_set.revoked':
      return withKeys(
        keys.map((key) => (key.kid === event.data.kid ? { ...unscheduled(key), revokedAt: now } : key)),
      );
  }
}

/** A key's status follows from the time, so that every replica changes over at once without being told. */
export function standingsAt(keys: SigningKey[], now: string): KeyStanding[] {
  const signers = keys
    .filter(({ activatedAt }) => activatedAt !== null)
    .sort((a, b) => Date.parse(a.activatedAt ?? '') - Date.parse(b.activatedAt ?? ''));
  const due = Math.max(
    0,
    signers.findLastIndex(({ activatedAt }) => (activatedAt ?? '') <= now),
  );
  // On a replica whose clock is behind, the key that replaces a revoked one is not due yet.
  const active = signers.findIndex((key, index) => index >= due && key.revokedAt === null);

  return keys.map((key) => {
    const place = signers.indexOf(key);
    const retiredAt = place >= 0 && place < active ? (signers[place + 1]?.activatedAt ?? null) : null;
    if (key.revokedAt !== null) return { ...key, retiredAt, status: 'revoked' };
    return {
      ...key,
      retiredAt,
      status: retiredAt ? 'retired' : place >= 0 && place === active ? 'active' : 'published',
    };
  });
}

export function isTrusted({ status, retiredAt }: KeyStanding, now: string): boolean {
  return (
    status !== 'revoked' && (retiredAt === null || new Date(now) < addSeconds(retiredAt, afterlifeSeconds))
  );
}

const standingBy = (keys: SigningKey[], now: string): KeyStanding[] =>
  standingsAt(keys, now).filter(({ status }) => status === 'published');

export function publishKey(keys: SigningKey[], fresh: PublicKey, now: string): KeySetEvent[] {
  if (standingBy(keys, now).length >= mostStandingBy)
    throw new MellonError(
      'limit_reached',
      `${mostStandingBy} keys are standing by already. Rotate, or revoke one.`,
    );
  return [{ type: 'key_set.published', data: fresh }];
}

/** A key that is already published takes over if there is one, since verifiers know it. `fresh` is used otherwise. */
export function rotate(
  keys: SigningKey[],
  fresh: PublicKey,
  { atOnce, algorithm }: { atOnce: boolean; algorithm?: SigningAlgorithm },
  now: string,
): KeySetEvent[] {
  const suitable = standingBy(keys, now).filter((key) => (algorithm ?? key.algorithm) === key.algorithm);
  const known = suitable.find(({ activatedAt }) => activatedAt !== null) ?? suitable[0];
  if (known?.activatedAt && !atOnce) return [];

  const noticed = addSeconds(known?.createdAt ?? now, noticeSeconds).toISOString();
  const scheduled: KeySetEvent = {
    type: 'key_set.scheduled',
    data: { kid: (known ?? fresh).kid, activatedAt: atOnce || noticed < now ? now : noticed },
  };
  return known ? [scheduled] : [{ type: 'key_set.published', data: fresh }, scheduled];
}

export function revokeKey(keys: SigningKey[], kid: string, fresh: PublicKey, now: string): KeySetEvent[] {
  const key = standingsAt(keys, now).find((each) => each.kid === kid);
  if (!key) throw new MellonError('not_found', 'There is no such signing key.');
  if (key.status === 'revoked') return [];
  return [
    ...(key.status === 'active' ? rotate(keys, fresh, { atOnce: true }, now) : []),
    { type: 'key_set.revoked', data: { kid } },
  ];
}

/** Whether to begin a rotation now, so that the active key signs for no more than that many days. */
export function isRotationDue(keys: SigningKey[], days: number, now: string): boolean {
  const latest = keys
    .filter(({ revokedAt }) => revokedAt === null)
    .map(({ activatedAt }) => activatedAt ?? '')
    .sort()
    .at(-1);
  return (
    days > 0 &&
    Boolean(latest) &&
    addSeconds(latest ?? now, days * seconds.day - noticeSeconds) <= new Date(now)
  );
}
