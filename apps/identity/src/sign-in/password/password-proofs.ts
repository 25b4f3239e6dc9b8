import { setTimeout as sleep } from 'node:timers/promises';
import { fromBrowser, hasCode, type CallContext } from '@mellon/contracts';
import { Database, EventStore } from '@mellon/event-store';
import { Hashing, isCurrentHash } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { Acts } from '../../kernel/audit/acts.js';
import { ActiveApplications } from '../../tenancy/applications/active-applications.js';
import { hookAt } from '../../tenancy/applications/hook-state.js';
import type { ActiveClient } from '../../tenancy/clients/active-clients.js';
import { evenPaceMs } from '../../users/codes/even-pace.js';
import { Guesses } from '../../users/lockout/guesses.js';
import { signInFailed } from '../../users/lockout/sign-in-failed.js';
import { RefusalPace } from '../../users/passwords/refusal-pace.js';
import { UserDirectory } from '../../users/user/directory.js';
import { userStream } from '../../users/user/stream.js';
import { LegacyPasswords, mayHaveLegacyPassword } from './legacy-passwords.js';
import type { PasswordTarget } from './spraying.js';

export interface Credentials {
  email: string;
  password: string;
}

type Matcher = (hash: string | undefined) => Promise<boolean>;

type Target = PasswordTarget & { client: ActiveClient };

interface PasswordProof {
  userId: string;
  version: number;
}

/** Proves a user by their address and password. */
@Injectable()
export class PasswordProofs {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly users: UserDirectory,
    private readonly activeApplications: ActiveApplications,
    private readonly guesses: Guesses,
    private readonly pace: RefusalPace,
    private readonly hashing: Hashing,
    private readonly legacy: LegacyPasswords,
    private readonly acts: Acts,
  ) {}

  /** It resolves to nothing, after the same time, for an unknown address, a wrong password and a lockout. */
  async prove(target: Target, typed: Credentials, context: CallContext): Promise<PasswordProof | undefined> {
    const paceMs = await this.pace.millisecondsFor(target.organizationId, typed.password, context);
    // Otherwise the time that the old system takes would show whom Mellon has asked it about.
    const hookMs = hookAt(target.client.hooks, 'password')?.timeoutMs ?? 0;
    let refusalDue = performance.now() + Math.max(evenPaceMs, paceMs) + hookMs;
    const matches: Matcher = async (hash) => {
      const { isRight, waitedMs } = await this.hashing.matches(hash, typed.password, context);
      // Otherwise a long queue would use up the time that hides how long the hash took.
      refusalDue += waitedMs;
      return isRight;
    };
    let proven: PasswordProof | undefined;
    try {
      return (proven = await this.#check(target, typed, matches, context));
    } finally {
      if (!proven) await sleep(Math.max(0, refusalDue - performance.now()));
    }
  }

  async #check(
    target: Target,
    { email, password }: Credentials,
    matches: Matcher,
    context: CallContext,
  ): Promise<PasswordProof | undefined> {
    const row = await this.users.withAddress(target.organizationId, email);
    // Before the hash is read, so that a password which is changed meanwhile opens nothing.
    const user = row ? (await this.store.load(userStream, row.id)).state : undefined;
    const isLegacy = !!user && !!hookAt(target.client.hooks, 'password') && mayHaveLegacyPassword(user);
    if (user?.status !== 'active' || user.userType !== 'person' || !(user.hasPassword || isLegacy)) {
      await matches(undefined);
      const reason = !user ? 'user_not_found' : user.status === 'active' ? 'no_password' : 'user_inactive';
      await this.acts.record(
        signInFailed(target, { user, method: 'password', reason }),
        fromBrowser(context, target),
      );
      return undefined;
    }

    const [found] = await this.database.query<{ hash: string }>(
      'select hash from identity.passwords where user_id = $1',
      [user.id],
    );
    // A lockout also spares the threads an imported hash, which can be slow.
    const isLocked = (await this.guesses.lockedOutUntil(user.id, 'password')) !== null;
    // Before the guess is counted, so that one which finds no thread brings no lockout nearer.
    const isRight =
      isLegacy && !isLocked
        ? await this.legacy.isRight(user, password, target.client, context)
        : await matches(isLocked ? undefined : found?.hash);
    const application = await this.activeApplications.get(target.applicationId);
    const verdict = await this.guesses.judge(
      { kind: 'password', method: 'password', user, application },
      context,
      () => Promise.resolve(isRight),
    );
    if (verdict !== 'right') return undefined;

    if (isLegacy) {
      const version = await this.legacy.adopt(user, password, fromBrowser(context, target));
      // The other half of a double click has stored its hash, which now decides.
      return version === undefined
        ? this.#check(target, { email, password }, matches, context)
        : { userId: user.id, version };
    }
    if (found && !isCurrentHash(found.hash)) await this.#rehash(user.id, found.hash, password, context);
    return { userId: user.id, version: user.credentialsVersion };
  }

  async #rehash(userId: string, imported: string, password: string, context: CallContext): Promise<void> {
    try {
      const hash = await this.hashing.hash(password, context);
      await this.database.query('update identity.passwords set hash = $3 where user_id = $1 and hash = $2', [
        userId,
        imported,
        hash,
      ]);
    } catch (error) {
      // The next sign-in can do it.
      if (!hasCode(error, 'rate_limit_exceeded', 'service_unavailable')) throw error;
    }
  }
}
