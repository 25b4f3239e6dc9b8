import { isUuid, MellonError, type PageQuery } from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { newestFirst } from '../admin/paging.js';
import { OrganizationRow } from './tables.js';

@Injectable()
export class OrganizationDirectory {
  constructor(private readonly database: Database) {}

  async get(idOrSlug: string): Promise<OrganizationRow> {
    const where = isUuid(idOrSlug) ? { id: idOrSlug } : { slug: idOrSlug };
    const found = await this.database.read(OrganizationRow, (rows) => rows.findOneBy(where));
    if (!found) throw new MellonError('organization_not_found', `There is no organization "${idOrSlug}".`);
    return found;
  }

  list(page: PageQuery): Promise<[OrganizationRow[], number]> {
    return this.database.read(OrganizationRow, (rows) => rows.findAndCount(newestFirst(page)));
  }
}
