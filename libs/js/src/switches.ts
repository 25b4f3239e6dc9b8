import { MellonError } from './errors.js';
import type { SignedIn } from './passkeys.js';

/** The switches that are under way for one token. */
interface Line {
  last: Promise<unknown>;
  reached?: { wish: string; session: SignedIn };
}

const lines = new Map<string, Line>();

/**
 * A switch ends the session that it is sent with. So those that overlap take turns, each with the token that the one
 * before it got, and none answers until all are done. That way nobody is handed a token that has ended already.
 */
export async function switchInTurn(
  token: string,
  wish: string,
  send: (token: string) => Promise<SignedIn>,
): Promise<SignedIn> {
  const line = lines.get(token) ?? { last: Promise.resolve() };
  lines.set(token, line);
  const own = line.last.then(async () => {
    if (line.reached?.wish !== wish)
      line.reached = { wish, session: await send(line.reached?.session.sessionToken ?? token) };
    return line.reached.session;
  });
  line.last = own.catch(() => undefined);

  let awaited: Promise<unknown> | undefined;
  while (awaited !== line.last) await (awaited = line.last);
  if (lines.get(token) === line) lines.delete(token);

  const session = await own;
  if (session !== line.reached?.session)
    throw new MellonError('ABORT_ERROR', 'A later switch has the session.');
  return session;
}
