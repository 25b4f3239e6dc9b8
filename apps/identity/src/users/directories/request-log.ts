import { randomUUIDv7 } from 'node:crypto';
import type { DirectoryRequest } from '@mellon/contracts';
import { Database, Erasure, type Sql } from '@mellon/event-store';
import { addSeconds, Background, Clock, seconds } from '@mellon/service';
import { Injectable, type OnModuleInit } from '@nestjs/common';

// Of those that were refused, and as many of the others, so that a refusal is not pushed out by a large import.
const mostKept = 100;
const keptDays = 7;

const newest = `
  select id, method, path, status, subject, detail, created_at as "createdAt" from identity.directory_requests
  where directory_id = $1 and (status >= 400 or not $2) order by id desc limit ${mostKept}`;

const deleteOlder = `
  delete from identity.directory_requests where created_at < $1 or id in (
    select id from (
      select id, row_number() over (partition by directory_id, status >= 400 order by id desc) as place from identity.directory_requests) ranked
    where place > ${mostKept})`;

const isOver = `(d.is_deleted or (d.company_id is not null and not exists (select from identity.companies where id = d.company_id and not is_deleted)))`;

const deleteOfDeleted = `delete from identity.directory_requests r using identity.directories d where d.id = r.directory_id and ${isOver}`;

const recordsOfDeleted = `
  select r.id from identity.directories d, lateral (
    select id from identity.directory_users where directory_id = d.id
    union all select id from identity.directory_departures where directory_id = d.id
    union all select id from identity.directory_groups where directory_id = d.id) r
  where ${isOver} limit 500`;

const recordsOfUser = `
  select id, directory_id from identity.directory_users where user_id = $1
  union all select id, directory_id from identity.directory_departures where user_id = $1`;

// Only the events have the earlier names and addresses. A name that was refused is in none, but its path has the record's id.
// A name that is no address could be part of any word, so only addresses are looked for within a text.
const forget = `
  with records as (${recordsOfUser}), names as (
    select distinct lower(trim(name)) as name from identity.events, unnest(array[
      personal ->> 'email', personal ->> 'claimedEmail', personal #>> '{attributes,userName}', personal #>> '{attributes,displayName}'
    ] || array(select jsonb_array_elements_text(personal -> 'addresses'))) name
    where stream_id = any (array(select id from records) || $1::uuid) and name is not null)
  delete from identity.directory_requests r
  where directory_id in (select id from identity.directories where organization_id = $2) and (
    exists (select from records where r.subject is not null and strpos(lower(r.path), records.id::text) > 0)
    or exists (select from names where lower(r.subject) = name or lower(r.path) = '/users/' || name
      or (name like '%@%' and strpos(lower(replace(r.path, '%40', '@') || ' ' || coalesce(r.detail, '')), name) > 0)))`;

/** Takes each request that names a user, as they were ever called, out of the logs of their organization's directories. */
export async function forgetInLogs(sql: Sql, user: { id: string; organizationId: string }): Promise<void> {
  await sql.query(forget, [user.id, user.organizationId]);
}

/** What a directory has asked lately, and why it was refused. */
@Injectable()
export class DirectoryLog implements OnModuleInit {
  constructor(
    private readonly database: Database,
    private readonly erasure: Erasure,
    private readonly background: Background,
    private readonly clock: Clock,
  ) {}

  onModuleInit(): void {
    this.background.repeat('directory pruning', seconds.minute * 1000, () => this.prune());
  }

  async add(
    directoryId: string,
    { method, path, status, subject, detail }: Omit<DirectoryRequest, 'id' | 'createdAt'>,
  ): Promise<void> {
    const values = [randomUUIDv7(), directoryId, method, path, status, subject, detail, this.clock.now()];
    await this.database.query(
      'insert into identity.directory_requests values ($1, $2, $3, $4, $5, $6, $7, $8)',
      values,
    );
  }

  async list(directoryId: string, onlyRefused: boolean): Promise<DirectoryRequest[]> {
    const found = await this.database.query<Omit<DirectoryRequest, 'createdAt'> & { createdAt: Date }>(
      newest,
      [directoryId, onlyRefused],
    );
    return found.map((request) => ({ ...request, createdAt: request.createdAt.toISOString() }));
  }

  /** It also erases what deleted directories, and those of deleted companies, have said of people. */
  prune(): Promise<'more' | 'done' | undefined> {
    return this.database.unlessBusy('directory pruning', async (sql) => {
      await sql.query(deleteOlder, [addSeconds(this.clock.now(), -keptDays * seconds.day)]);
      await sql.query(deleteOfDeleted, []);
      const left = await sql.query<{ id: string }>(recordsOfDeleted, []);
      if (left.length > 0)
        await this.erasure.ofStreams(
          left.map(({ id }) => id),
          sql,
        );
      return left.length > 0 ? 'more' : 'done';
    });
  }
}
