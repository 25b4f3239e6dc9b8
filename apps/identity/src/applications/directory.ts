import { isUuid, MellonError, type PageQuery } from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { newestFirst } from '../admin/paging.js';
import { OrganizationDirectory } from '../organizations/directory.js';
import { ApplicationRow } from './tables.js';

@Injectable()
export class ApplicationDirectory {
  constructor(
    private readonly database: Database,
    private readonly organizations: OrganizationDirectory,
  ) {}

  async get(idOrSlug: string, organization?: string): Promise<ApplicationRow> {
    const where = {
      ...(isUuid(idOrSlug) ? { id: idOrSlug } : { slug: idOrSlug }),
      ...(await this.#within(organization)),
    };
    const [found, another] = await this.database.read(ApplicationRow, (rows) =>
      rows.find({ where, take: 2 }),
    );
    if (!found) throw new MellonError('application_not_found', `There is no application "${idOrSlug}".`);
    if (another) {
      const message = `several organizations have an application "${idOrSlug}": give its id or its organization`;
      throw MellonError.invalid([{ path: 'appId', message }]);
    }
    return found;
  }

  async list(page: PageQuery, organization?: string): Promise<[ApplicationRow[], number]> {
    const where = await this.#within(organization);
    return this.database.read(ApplicationRow, (rows) => rows.findAndCount({ where, ...newestFirst(page) }));
  }

  async #within(organization: string | undefined): Promise<{ organizationId?: string }> {
    return organization ? { organizationId: (await this.organizations.get(organization)).id } : {};
  }
}
