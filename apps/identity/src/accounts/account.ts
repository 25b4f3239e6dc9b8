import type { CallContext } from '@mellon/contracts';
import { change, existing } from '@mellon/event-store';
import type {
  Change,
  DomainEvent,
  EventStore,
  Row,
  Sql,
  Stream,
  StreamState,
  StreamType,
} from '@mellon/event-store';
import { endToken } from '../admin-tokens/decider.js';
import { adminTokenStream } from '../admin-tokens/stream.js';
import { voidCode } from '../codes/decider.js';
import type { CodePurpose } from '../codes/events.js';
import { codeStream } from '../codes/stream.js';
import { methodsOf, revokeSession } from '../sessions/decider.js';
import type { Revoker, SignInMethod } from '../sessions/events.js';
import { sessionStream } from '../sessions/stream.js';
import { voidTicket } from '../tickets/decider.js';
import { ticketStream } from '../tickets/stream.js';
import type { UserEvent } from '../users/events.js';
import type { User } from '../users/state.js';
import { checkDispensable, checkNotLastSuperAdmin, isSuperAdmin } from './authority.js';

const liveSessions = `
  select id from identity.sessions where user_id = $1 and expires_at > $2 and ended_at is null
    and ($3::uuid is null or passkey_id = $3) and ($4::text[] is null or method = any ($4))`;
const liveCodes = `
  select id from identity.codes where user_id = $1 and expires_at > $2 and state in ('live', 'claimed')
    and ($3::text is null or purpose = $3)`;
const liveTokens = `
  select id from identity.admin_tokens where user_id = $1 and revoked_at is null and (expires_at is null or expires_at > $2)`;
const liveTickets = `select id from identity.tickets where user_id = $1 and expires_at > $2 and state = 'live'`;

interface SessionFilter {
  /** A passkey's id. */
  openedBy?: string;
  methods?: SignInMethod[];
  withoutMfa?: boolean;
  except?: string;
}

const distrustsAddress = (before: User, after: User): boolean =>
  before.email !== after.email || (before.emailVerified && !after.emailVerified);

const isStopped = (before: User, after: User): boolean =>
  before.status === 'active' && after.status !== 'active';

const isPromoted = (before: User, after: User): boolean =>
  after.adminRoles.some((role) => !before.adminRoles.includes(role));

export const hasConsequences = (before: User, after: User): boolean =>
  [isStopped, isPromoted, distrustsAddress].some((holds) => holds(before, after));

/**
 * A user whose row is locked, with everything that lets them in. Each read here is a later statement than the
 * lock, so it sees whatever a sign-in committed while the lock was waited for.
 */
export class Account {
  readonly user: User;

  constructor(
    private readonly store: EventStore,
    private readonly stream: Stream<User, UserEvent>,
    readonly sql: Sql,
    readonly now: string,
    readonly context: CallContext,
  ) {
    this.user = existing(stream.state);
  }

  /** It rises with every change to the user. */
  get version(): number {
    return this.stream.version;
  }

  change(events: UserEvent[]): Change<User> {
    return change(this.stream, events, this.now);
  }

  /** Decides on one more stream, within the same transaction. */
  async decide<State extends StreamState, Event extends DomainEvent>(
    type: StreamType<State, Event>,
    id: string,
    decide: (state: State) => NoInfer<Event>[],
  ): Promise<Change<State>> {
    const stream = await this.store.load(type, id, this.sql);
    return change(stream, decide(existing(stream.state)), this.now);
  }

  commit(changes: Change[], primaryRows?: Row[]): Promise<void> {
    return this.store.append(changes, this.context, { within: this.sql, primaryRows });
  }

  /** Commits the events with whatever must end because of them. */
  async update(events: UserEvent[], by: Revoker): Promise<User> {
    const changed = this.change(events);
    if (changed.state.status !== this.user.status) await checkDispensable(this.user, this.sql);
    if (!isSuperAdmin(changed.state)) await checkNotLastSuperAdmin(this.user, this.context, this.sql);
    await this.commit([changed, ...(await this.consequencesOf(changed.state, by))]);
    return changed.state;
  }

  async consequencesOf(after: User, by: Revoker): Promise<Change[]> {
    if (isStopped(this.user, after)) return this.shutOut(by);
    // A ticket or a code that was issued to an ordinary user must not open an administrator's account.
    // An invitation stays, since it went to the address on file and to nobody else.
    if (isPromoted(this.user, after))
      return [
        ...(await this.endSessions(by)),
        ...(await this.#each(codeStream, [liveCodes, null], undefined, (code) =>
          code.purpose === 'invitation' ? [] : voidCode(code),
        )),
        ...(await this.#each(ticketStream, [liveTickets], undefined, voidTicket)),
      ];
    // Whoever read the old mailbox keeps no code, link or session that one opened.
    return distrustsAddress(this.user, after)
      ? [
          ...(await this.voidCodes()),
          ...(await this.voidLinks()),
          ...(await this.endSessions(by, { methods: ['email_code', 'magic_link', 'device'] })),
        ]
      : [];
  }

  endSessions(by: Revoker, { openedBy, methods, withoutMfa, except }: SessionFilter = {}): Promise<Change[]> {
    return this.#each(sessionStream, [liveSessions, openedBy ?? null, methods ?? null], except, (session) =>
      withoutMfa && methodsOf(session).includes('mfa') ? [] : revokeSession(session, by),
    );
  }

  voidCodes({ purpose, except }: { purpose?: CodePurpose; except?: string } = {}): Promise<Change[]> {
    return this.#each(codeStream, [liveCodes, purpose ?? null], except, voidCode);
  }

  /** The tickets that were made to be mailed. */
  async voidLinks(except?: string): Promise<Change[]> {
    const changes = await this.#each(ticketStream, [liveTickets], except, (ticket) =>
      ticket.link ? voidTicket(ticket) : [],
    );
    return changes.filter(({ events }) => events.length > 0);
  }

  /** Ends every session, code, ticket and admin token, but for the one that is being spent. */
  async shutOut(by: Revoker, except?: string): Promise<Change[]> {
    return [
      ...(await this.endSessions(by)),
      ...(await this.voidCodes({ except })),
      ...(await this.#each(ticketStream, [liveTickets], except, voidTicket)),
      ...(await this.#each(adminTokenStream, [liveTokens], undefined, endToken)),
    ];
  }

  async countLiveTickets(): Promise<number> {
    return (await this.sql.query(liveTickets, [this.user.id, this.now])).length;
  }

  async #each<State extends StreamState, Event extends DomainEvent>(
    type: StreamType<State, Event>,
    [query, ...more]: [string, ...unknown[]],
    except: string | undefined,
    decide: (state: State) => NoInfer<Event>[],
  ): Promise<Change[]> {
    const rows = await this.sql.query<{ id: string }>(query, [this.user.id, this.now, ...more]);
    const ids = rows.map(({ id }) => id).filter((id) => id !== except);
    const streams = await this.store.loadAll(type, ids, this.sql);
    return streams.map((stream) => change(stream, decide(existing(stream.state)), this.now));
  }
}
