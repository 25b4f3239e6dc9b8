import { isUuid, MellonError, type Listing, type ListQuery } from '@mellon/contracts';
import { Database, existing, type Sql } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { Not } from 'typeorm';
import { listRows } from '../../kernel/admin-api/listing.js';
import type { Reach } from '../../kernel/admin-api/reach.js';
import type { OrganizationStatus } from './events.js';
import { OrganizationRow } from './tables.js';

const ofApplications = 'application_id in (select id from identity.applications where organization_id = $1)';

const contentCounts = `
  select (select count(*)::int from identity.applications where organization_id = $1) as applications,
    (select count(*)::int from identity.clients where organization_id = $1) as clients,
    (select count(*)::int from identity.users where organization_id = $1) as users,
    (select count(*)::int from identity.passkeys where organization_id = $1) as passkeys,
    (select count(*)::int from identity.roles where ${ofApplications}) as roles,
    (select count(*)::int from identity.claim_definitions where ${ofApplications}) as claim_definitions`;

type Contents = Record<
  'applications' | 'clients' | 'users' | 'passkeys' | 'roles' | 'claim_definitions',
  number
>;

@Injectable()
export class OrganizationDirectory {
  constructor(private readonly database: Database) {}

  /** It finds deleted organizations too, since their slugs stay taken. */
  async find(idOrSlug: string): Promise<OrganizationRow | undefined> {
    const where = isUuid(idOrSlug) ? { id: idOrSlug } : { slug: idOrSlug };
    return (await this.database.read(OrganizationRow, (rows) => rows.findOneBy(where))) ?? undefined;
  }

  async get(idOrSlug: string, { confinedTo }: Reach): Promise<OrganizationRow> {
    const found = await this.find(idOrSlug);
    if (found && found.status !== 'deleted' && (confinedTo ?? found.id) === found.id) return found;
    throw new MellonError('organization_not_found', `There is no organization "${idOrSlug}".`);
  }

  /** The one organization that a request is about: the one it names, else the caller's. For an operator that can be none. */
  async narrow(idOrSlug: string | undefined, reach: Reach): Promise<string | undefined> {
    return idOrSlug === undefined ? reach.confinedTo : (await this.get(idOrSlug, reach)).id;
  }

  /** What would be deleted with it. */
  async countContents(id: string): Promise<Contents> {
    return existing((await this.database.query<Contents>(contentCounts, [id]))[0]);
  }

  /** Of every organization that has not been deleted. */
  async allIds(sql: Sql): Promise<string[]> {
    const found = await sql.query<{ id: string }>(
      `select id from identity.organizations where status <> 'deleted'`,
      [],
    );
    return found.map(({ id }) => id);
  }

  list(
    query: ListQuery & { status?: OrganizationStatus; sortBy?: 'created_at' | 'name' | 'slug' },
    { confinedTo }: Reach,
  ): Promise<Listing<OrganizationRow>> {
    return listRows(this.database, OrganizationRow, query, {
      where: { id: confinedTo, status: query.status ?? Not<OrganizationStatus>('deleted') },
      searchIn: `lower(r.name || ' ' || r.slug)`,
      sortKey: { created_at: undefined, name: 'lower(r.name)', slug: 'r.slug' }[query.sortBy ?? 'created_at'],
    });
  }
}
