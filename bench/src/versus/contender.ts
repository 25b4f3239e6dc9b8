import { queryOnce } from '@mellon/testing';
import { UnexpectedStatus } from '../clients/http.js';
import type { RelyingParty, Tokens, User } from '../clients/relying-party.js';
import { inParallel, inTurn, type Operation } from '../load.js';
import type { Meter, Parts } from '../process-usage.js';

export const userCount = 1000;
export const inFlight = 32;
const liveSessions = 200;

export type Work =
  | 'sign-in through /v1'
  | 'sign-in through OIDC'
  | 'client credentials'
  | 'refresh'
  | 'validation'
  | 'validation of a known token'
  | 'introspection';

export interface Contender extends AsyncDisposable {
  name: string;
  operations: Partial<Record<Work, Operation>>;
  /** Its own processes, without the databases and the broker. */
  pids: Parts;
  meter: Meter;
  databaseUrl?: string;
  /** Waits for whatever it does after it has answered. */
  settle: () => Promise<void>;
}

/** A server that skipped the passkey's signature would be faster, so each has to turn down a wrong one first. */
export async function requireRefusalOfForgery(
  signIn: (user: User) => Promise<unknown>,
  [user, other]: User[],
): Promise<void> {
  if (!user || !other) throw new Error('A forgery takes two users.');
  const assert: User['assert'] = (...asked) => {
    const assertion = user.assert(...asked);
    const { signature } = other.assert(...asked).response;
    return { ...assertion, response: { ...assertion.response, signature } };
  };
  try {
    await signIn({ id: user.id, assert });
  } catch (error) {
    if (error instanceof UnexpectedStatus && error.status < 500) return;
    throw error;
  }
  throw new Error("A sign-in with another passkey's signature was accepted.");
}

/** What any OIDC server can be asked. */
export async function oidcOperations(client: RelyingParty, users: User[]): Promise<Contender['operations']> {
  const nextUser = inTurn(users);
  const openSessions = async (): Promise<[User, Tokens][]> => {
    const sessions: [User, Tokens][] = [];
    await inParallel(liveSessions, 8, async () => {
      const user = nextUser();
      sessions.push([user, await client.signIn(user)]);
    });
    return sessions;
  };
  const toRefresh = await openSessions();
  const nextToCheck = inTurn(await openSessions());
  return {
    'sign-in through OIDC': () => client.signIn(nextUser()),
    'client credentials': () => client.getOwnToken(),
    async refresh() {
      const [user, tokens] = toRefresh.shift() ?? [];
      if (!user || !tokens) throw new Error(`More than ${liveSessions} refreshes are under way.`);
      toRefresh.push([user, await client.refresh(user, tokens)]);
    },
    introspection: () => client.introspect(...nextToCheck()),
  };
}

/** Tables and indexes, without the outbox and the short-lived state, whose rows do not stay. */
export async function storedBytesOf({ databaseUrl }: Contender): Promise<number> {
  if (!databaseUrl) return 0;
  const text = `select sum(pg_total_relation_size(relid))::float as bytes from pg_stat_user_tables where relname <> 'outbox' and schemaname <> 'short_lived'`;
  return (await queryOnce<{ bytes: number }>(databaseUrl, text))[0]?.bytes ?? NaN;
}
