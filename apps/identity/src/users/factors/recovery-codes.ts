import { randomBytes, randomInt } from 'node:crypto';
import type { CallContext } from '@mellon/contracts';
import type { Sql } from '@mellon/event-store';
import type { Hashing } from '@mellon/service';

export interface RecoveryCodes {
  codes: string[];
  salt: Buffer;
  hashes: string[];
}

// The alphabet has no characters that look alike. A code of ten has 49 bits.
const alphabet = 'abcdefghjkmnpqrstuvwxyz23456789';

const bare = (typed: string): string => typed.toLowerCase().replace(/[\s-]/g, '');
const group = (): string => Array.from({ length: 5 }, () => alphabet[randomInt(alphabet.length)]).join('');

export const looksLikeRecoveryCode = (typed: string): boolean => bare(typed).length === 10;

/** A user's codes share a salt, so that a guess costs one hash and not ten. */
export async function generateRecoveryCodes(hashing: Hashing, context: CallContext): Promise<RecoveryCodes> {
  const codes = Array.from({ length: 10 }, () => `${group()}-${group()}`);
  const salt = randomBytes(16);
  return { codes, salt, hashes: await hashing.hashAll(codes.map(bare), context, salt) };
}

/** In hex. Each set of codes has its own. */
export async function saltOfRecoveryCodes(sql: Sql, userId: string): Promise<string | undefined> {
  const [found] = await sql.query<{ salt: string }>(
    `select encode(recovery_salt, 'hex') as salt from identity.factors where user_id = $1`,
    [userId],
  );
  return found?.salt;
}

/**
 * The hash of what was typed, if that is one of the codes that the user has left. Call it before the guess is counted,
 * so that one which finds no thread counts for nothing.
 */
export async function findRecoveryCode(
  sql: Sql,
  hashing: Hashing,
  { userId, typed }: { userId: string; typed: string },
  context: CallContext,
): Promise<string | undefined> {
  const [found] = await sql.query<{ salt: Buffer; hashes: string[] }>(
    'select recovery_salt as salt, recovery_hashes as hashes from identity.factors where user_id = $1',
    [userId],
  );
  if (!found) return undefined;
  const hash = await hashing.hash(bare(typed), context, found.salt);
  return found.hashes.find((each) => each === hash);
}

/** Resolves to whether it was still there. */
export async function spendRecoveryCode(sql: Sql, userId: string, hash: string): Promise<boolean> {
  const spent = await sql.query(
    'update identity.factors set recovery_hashes = array_remove(recovery_hashes, $2) where user_id = $1 and $2 = any (recovery_hashes) returning 1',
    [userId, hash],
  );
  return spent.length > 0;
}

export async function countRecoveryCodes(sql: Sql, userId: string): Promise<number> {
  const [found] = await sql.query<{ count: number }>(
    'select cardinality(recovery_hashes) as count from identity.factors where user_id = $1',
    [userId],
  );
  return found?.count ?? 0;
}
