import { insertSessionCopies } from '@mellon/testing';

/** As if the session's user had signed in that often just now. */
export async function copySession(mellon, sessionId, count) {
  mellon.clock.advance(1);
  await insertSessionCopies(mellon.environment.DATABASE_URL, sessionId, count, mellon.clock.now());
  await mellon.query('analyze identity.sessions');
  mellon.clock.advance(2);
}

export const sessionIdOf = ({ session_token }) =>
  JSON.parse(Buffer.from(session_token.split('.')[1], 'base64url').toString()).sid;

/** Sessions then stay behind their users' cut-offs. */
export const holdSweep = (mellon) => mellon.holdLock('mellon.user session sweep');
