import { MellonError } from '@mellon/contracts';
import { existing, row, type Row, type Sql } from '@mellon/event-store';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Application } from './state.js';

/** A registered API, or an application's `apiAudience`. They share a table, so that one index keeps all of them unique. */
@Entity('audiences')
export class AudienceRow {
  /** For an `apiAudience`, the application's. */
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') organizationId!: string;
  @Column('uuid') applicationId!: string;
  @Column('text') audience!: string;
  /** Only a registered API has one. */
  @Column('text', { nullable: true }) name!: string | null;
  @Column('text', { array: true }) scopes!: string[];
}

/** An archived application never comes back, so its audiences are free for another. */
export function audienceRows(application: Application): Row[] {
  const { id: applicationId, organizationId, status, apiAudience, definitions } = application;
  if (status === 'archived') return [];
  const own = apiAudience ? [{ id: applicationId, slug: apiAudience, name: null, scopes: [] }] : [];
  return [...own, ...definitions.resource].map(({ id, slug, name, scopes }) =>
    row(AudienceRow, { id, organizationId, applicationId, audience: slug, name, scopes }),
  );
}

const registered =
  'select audience from identity.audiences where organization_id = $1 and audience = any ($2) and name is not null';

/** Those of the audiences that no API of the organization has. */
async function unregisteredAmong(sql: Sql, organizationId: string, audiences: string[]): Promise<string[]> {
  const found = await sql.query<{ audience: string }>(registered, [organizationId, audiences]);
  return audiences.filter((each) => !found.some(({ audience }) => audience === each));
}

const listing = `
  select exists (select from identity.clients where organization_id = $1 and status <> 'revoked' and $2 = any (resources))
    or exists (select from identity.applications where organization_id = $1 and status <> 'archived' and $2 = any (dynamic_client_resources)) as listed`;

export async function isListedByClient(sql: Sql, organizationId: string, audience: string): Promise<boolean> {
  return existing((await sql.query<{ listed: boolean }>(listing, [organizationId, audience]))[0]).listed;
}

// From the log, so that nobody who waits with the same audience inherits it when the first clears the setting.
const firstHolder = `
  select organization_id as "organizationId" from identity.events
  where stream_type = 'application' and data->>'apiAudience' = $1 order by occurred_at limit 1`;

/** The organization that an audience stands for when no issuer is named: the first that ever had it as an `apiAudience`. */
export async function firstHolderOf(sql: Sql, audience: string): Promise<string | undefined> {
  return (await sql.query<{ organizationId: string }>(firstHolder, [audience]))[0]?.organizationId;
}

/** For a setting that lists APIs. What it had before may stay, although that API has been deleted since. */
export async function checkRegistered(
  sql: Sql,
  organizationId: string,
  { path, wanted = [], before = [] }: { path: string; wanted?: string[]; before?: string[] },
): Promise<void> {
  const added = wanted.filter((each) => !before.includes(each));
  const [unknown] = added.length > 0 ? await unregisteredAmong(sql, organizationId, added) : [];
  if (unknown)
    throw MellonError.invalid([{ path, message: `${unknown} is not a registered API of the organization` }]);
}
