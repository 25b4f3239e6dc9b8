import type { HookCall } from '@mellon/contracts';
import { Database, type Sql } from '@mellon/event-store';
import { addSeconds, Background, seconds } from '@mellon/service';
import { Injectable, type OnModuleInit } from '@nestjs/common';

export interface LoggedCall extends HookCall {
  applicationId: string;
  hookId: string;
  /** Whether the user was stored when the call was made. */
  userExisted: boolean;
}

// Of each outcome, so that a rare failure is not pushed out by the calls that went well.
const mostKept = 100;
const keptDays = 7;

// A hook or a user may have been deleted since the call, and nothing of either may come back.
const insertCalls = `
  insert into identity.hook_calls
  select id, "applicationId", "hookId", "userId", outcome, test, "durationMs", status, answer, problem, "requestId", "createdAt"
  from json_to_recordset($1) as c (
    id uuid, "applicationId" uuid, "hookId" uuid, "userId" uuid, outcome text, test boolean, "durationMs" integer,
    status integer, answer text, problem text, "requestId" text, "createdAt" timestamptz, "userExisted" boolean)
  where exists (select from identity.applications a where a.id = "applicationId" and hooks @> jsonb_build_array(jsonb_build_object('id', "hookId")))
    and (not "userExisted" or exists (select from identity.users u where u.id = "userId"))`;

const deleteOlder = `
  delete from identity.hook_calls where id in (
    select id from identity.hook_calls where id in (
      select id from (
        select id, row_number() over (partition by hook_id, outcome order by created_at desc, id desc) as place
        from identity.hook_calls where hook_id = any ($1)) ranked
      where place > ${mostKept})
    for update skip locked)`;

const callsOfHook = `
  select id, outcome, user_id as "userId", test, duration_ms as "durationMs", status, answer, problem,
    request_id as "requestId", created_at as "createdAt"
  from identity.hook_calls
  where hook_id = $1 and outcome = coalesce($2, outcome) order by created_at desc, id desc`;

/** The recent calls of each hook. They are written once a second, so that no sign-in waits for its log. */
@Injectable()
export class HookCallLog implements OnModuleInit {
  readonly #unwritten = new Map<string, LoggedCall[]>();
  #writing: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly database: Database,
    private readonly background: Background,
  ) {}

  onModuleInit(): void {
    this.background.repeat('hook log', 1000, () => this.flush());
  }

  add(call: LoggedCall): void {
    const key = `${call.hookId} ${call.outcome}`;
    const calls = this.#unwritten.get(key) ?? [];
    if (calls.push(call) > mostKept) calls.shift();
    this.#unwritten.set(key, calls);
  }

  /** Resolves once all that this replica has added so far is written. */
  flush(): Promise<void> {
    const written = this.#writing.then(() => this.#write());
    this.#writing = written.catch(() => undefined);
    return written;
  }

  async list(hookId: string, outcome: HookCall['outcome'] | undefined): Promise<HookCall[]> {
    await this.flush();
    const calls = await this.database.query<Omit<HookCall, 'createdAt'> & { createdAt: Date }>(callsOfHook, [
      hookId,
      outcome,
    ]);
    return calls.map((call) => ({ ...call, createdAt: call.createdAt.toISOString() }));
  }

  async forget(hookId: string): Promise<void> {
    await this.database.query('delete from identity.hook_calls where hook_id = $1', [hookId]);
  }

  async #write(): Promise<void> {
    const calls = [...this.#unwritten.values()].flat();
    if (calls.length === 0) return;
    this.#unwritten.clear();
    await this.database.query(insertCalls, [JSON.stringify(calls)]);
    await this.database.query(deleteOlder, [[...new Set(calls.map(({ hookId }) => hookId))]]);
  }
}

export async function pruneHookCalls(sql: Sql, now: Date): Promise<void> {
  await sql.query('delete from identity.hook_calls where created_at < $1', [
    addSeconds(now, -keptDays * seconds.day),
  ]);
}
