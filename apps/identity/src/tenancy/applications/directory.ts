import { isUuid, MellonError, type Listing, type ListQuery } from '@mellon/contracts';
import { Database, withoutUndefined } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { Not } from 'typeorm';
import { listRows } from '../../kernel/admin-api/listing.js';
import type { Reach } from '../../kernel/admin-api/reach.js';
import { OrganizationDirectory } from '../organizations/directory.js';
import type { ApplicationStatus } from './events.js';
import { ApplicationRow } from './tables.js';

export interface Scope {
  organizationId?: string;
  applicationId?: string;
}

@Injectable()
export class ApplicationDirectory {
  constructor(
    private readonly database: Database,
    private readonly organizations: OrganizationDirectory,
  ) {}

  /** By id, by slug, or by `organization:slug`. */
  async get(reference: string, reach: Reach): Promise<ApplicationRow> {
    const colon = reference.indexOf(':');
    const own = reference.slice(colon + 1);
    const organizationId = await this.organizations.narrow(
      colon < 0 ? undefined : reference.slice(0, colon),
      reach,
    );
    const where = withoutUndefined({ ...(isUuid(own) ? { id: own } : { slug: own }), organizationId });
    const [found, another] = await this.database.read(ApplicationRow, (rows) =>
      rows.find({ where, take: 2 }),
    );
    if (!found) throw new MellonError('application_not_found', `There is no application "${own}".`);
    if (!another) return found;
    const message = `several organizations have an application "${own}": give its id, or <organization>:${own}`;
    throw MellonError.invalid([{ path: 'appId', message }]);
  }

  /** The one that is named, or else the only one that the organization has. */
  async within(organizationId: string, reference: string | undefined): Promise<ApplicationRow> {
    if (reference !== undefined) return this.get(reference, { confinedTo: organizationId });
    const [only, another] = await this.database.read(ApplicationRow, (rows) =>
      rows.find({ where: { organizationId, status: 'active', createdBy: Not('mellon') }, take: 2 }),
    );
    if (only && !another) return only;
    throw MellonError.invalid([
      { path: 'applicationId', message: 'is required unless the organization has exactly one' },
    ]);
  }

  /** Turns a list's filters into ids, and adds the caller's own limit. */
  async scope(named: Scope, reach: Reach): Promise<Scope> {
    const organizationId = await this.organizations.narrow(named.organizationId, reach);
    if (named.applicationId === undefined) return { organizationId };
    const application = await this.get(named.applicationId, { confinedTo: organizationId });
    return { organizationId: application.organizationId, applicationId: application.id };
  }

  list(
    query: ListQuery & { status?: ApplicationStatus; sortBy?: 'created_at' | 'name' | 'slug' },
    organizationId: string | undefined,
  ): Promise<Listing<ApplicationRow>> {
    return listRows(this.database, ApplicationRow, query, {
      where: { organizationId, status: query.status },
      searchIn: `lower(r.name || ' ' || r.slug)`,
      sortKey: { created_at: undefined, name: 'lower(r.name)', slug: 'r.slug' }[query.sortBy ?? 'created_at'],
    });
  }
}
