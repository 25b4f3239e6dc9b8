import { decodeJwt } from 'jose';

/**
 * What clients were told. A passkey, a session, a client's grant or a directory's user is `live` or `revoked` once
 * that was acknowledged, and `unknown` from when a request that would end it is sent until it is answered.
 */
export class Ledger {
  passkeys = [];
  sessions = [];
  grants = [];
  staff = [];
  /** In the order in which they were acknowledged. */
  events = [];
  /** Those that have yet to be sent a third time. */
  spent = [];
  replayed = 0;
  acceptedTwice = [];
  /** What validation said of a session during the run, against what had been acknowledged. */
  misjudged = [];
  judged = 0;
  failures = [];

  failed(name, { status, code, headers, message }) {
    const answer = status
      ? `${status} ${code}${headers.has('retry-after') ? ' with Retry-After' : ''}`
      : message;
    this.failures.push({ name, message, answer });
  }

  session(user, { session_token: token }, type = 'auth.authenticated') {
    const session = { token, id: decodeJwt(token).sid, state: 'live' };
    this.sessions.push(session);
    user.sessions.push(session);
    if (type) this.event(type, session.id, user);
  }

  grant(user, { refresh_token: token, id_token }) {
    const grant = { token, id: decodeJwt(id_token).sid, state: 'live' };
    this.grants.push(grant);
    user.grants.push(grant);
    return grant;
  }

  passkey(user, passkey) {
    user.key = { passkey, state: 'live' };
    this.passkeys.push(user.key);
  }

  /** `id` is that of the session or the passkey. The events that name one `user` must arrive in this order. */
  event(type, id, user?) {
    this.events.push({ type, id, userId: user?.id });
  }

  async revoking(things, request) {
    const ending = things.filter(({ state }) => state !== 'revoked');
    for (const thing of ending) thing.state = 'unknown';
    const answer = await request();
    for (const thing of ending) thing.state = 'revoked';
    return answer;
  }

  /** Holds each answer against the session's state, unless that was unknown or changed while the request was under way. */
  async judging(sessions, validate) {
    const judge = async (session) => {
      const { state } = session;
      if (state === 'unknown') return;
      const outcome = await validate(session).then(
        () => 'accepted',
        (error) => (error.status < 500 ? error.code : Promise.reject(error)),
      );
      if (session.state !== state) return;
      this.judged++;
      if (outcome !== (state === 'live' ? 'accepted' : 'invalid_session_token'))
        this.misjudged.push(
          `${state === 'live' ? 'lost' : 'revived'}: a session during the run (${outcome})`,
        );
    };
    const failed = (await Promise.allSettled(sessions.map(judge))).find(({ reason }) => reason);
    if (failed) throw failed.reason;
  }

  /** Sends what works once twice at once, and keeps it to be sent a third time. */
  async spend(what, send) {
    const outcomes = await Promise.allSettled([send(), send()]);
    const accepted = outcomes.filter(({ status }) => status === 'fulfilled');
    const refusals = outcomes.flatMap(({ reason }) => reason ?? []);
    if (accepted.length === 2) this.acceptedTwice.push(what);
    if (accepted.length > 0) this.spent.push({ what, send });

    const failure = refusals.find(({ status }) => !(status < 500));
    if (accepted.length === 0) throw failure ?? refusals[0];
    // What was acknowledged counts, however its twin fared.
    if (failure) this.failed(what, failure);
    return accepted[0].value;
  }
}
