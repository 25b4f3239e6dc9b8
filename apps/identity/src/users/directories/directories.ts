import { randomUUIDv7 } from 'node:crypto';
import { MellonError, type CallContext, type CompanyName, type ShownDirectory } from '@mellon/contracts';
import { change, Database, EventStore, existing, newStream, type Row } from '@mellon/event-store';
import { digestOf } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { IsNull } from 'typeorm';
import { IdentitySettings } from '../../kernel/settings.js';
import { UnitOfWork } from '../../kernel/unit-of-work.js';
import { holdCompany } from '../../tenancy/companies/directory.js';
import { companyStream } from '../../tenancy/companies/stream.js';
import { provedDomains } from '../../tenancy/domains/claims.js';
import { generateKey } from '../../tenancy/secrets/generate.js';
import type { Reach } from './reach.js';
import { countDirectories, createDirectory, scimUrl } from './rules.js';
import { directoryStream } from './streams.js';
import { DirectoryRow } from './tables.js';

interface Owner {
  id: string;
  slug: string;
}

const ofToken = `
  select d.id, d.company_id as "companyId" from identity.key_digests k join identity.directories d on d.id = k.key_id
  where k.digest = $1 and d.organization_id = $2 and not d.is_deleted`;

const sizes = `
  select (select count(*)::int from identity.directory_users where directory_id = $1) as users,
    (select count(*)::int from identity.directory_groups where directory_id = $1) as groups`;

const noSuchDirectory = (): MellonError => new MellonError('not_found', 'There is no such directory.');

/** Directories and their tokens. */
@Injectable()
export class Directories {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly unitOfWork: UnitOfWork,
    private readonly settings: IdentitySettings,
  ) {}

  async create(
    organization: Owner,
    company: CompanyName | undefined,
    name: string,
    context: CallContext,
  ): Promise<ShownDirectory & { token: string }> {
    const { id, plaintext: token, digestRow } = generateKey('directory-token', randomUUIDv7());
    const data = { organizationId: organization.id, companyId: company?.id ?? null, name };
    await this.unitOfWork.run(context, async (transaction) => {
      const { sql, now } = transaction;
      if (company) await holdCompany(sql, company);
      const created = createDirectory(data, await countDirectories(sql, data));
      await transaction.commit([change(newStream(directoryStream, id), created, now)], [digestRow]);
    });
    return { ...(await this.get(organization, id)), token };
  }

  async list(organization: Owner, company: CompanyName | undefined): Promise<ShownDirectory[]> {
    const where = { organizationId: organization.id, companyId: company?.id ?? IsNull(), isDeleted: false };
    const found = await this.database.read(DirectoryRow, (rows) =>
      rows.find({ where, order: { id: 'ASC' } }),
    );
    return found.map((row) => this.#show(organization, row));
  }

  async get(organization: Owner, id: string): Promise<ShownDirectory> {
    const found = await this.database.read(DirectoryRow, (rows) =>
      rows.findOneBy({ id, organizationId: organization.id, isDeleted: false }),
    );
    if (!found) throw noSuchDirectory();
    return this.#show(organization, found);
  }

  async sizesOf({ id }: ShownDirectory): Promise<{ users: number; groups: number }> {
    return existing((await this.database.query<{ users: number; groups: number }>(sizes, [id]))[0]);
  }

  async rotateToken(
    directory: ShownDirectory,
    context: CallContext,
  ): Promise<ShownDirectory & { token: string }> {
    const { plaintext: token, digestRow } = generateKey('directory-token', directory.id);
    await this.#endToken(directory, 'directory.token_rotated', context, [digestRow]);
    return { ...directory, token };
  }

  delete(directory: ShownDirectory, context: CallContext): Promise<void> {
    return this.#endToken(directory, 'directory.deleted', context);
  }

  /** The directory that a bearer token stands for, with what it may touch now. */
  async reachOf(organizationId: string, token: string): Promise<Reach | undefined> {
    const [found] = await this.database.query<{ id: string; companyId: string | null }>(ofToken, [
      digestOf(token),
      organizationId,
    ]);
    if (!found?.companyId) return found && { directoryId: found.id, organizationId };
    const company = existing((await this.store.load(companyStream, found.companyId)).state);
    return company.status === 'active'
      ? { directoryId: found.id, organizationId, company: { ...company, domains: provedDomains(company) } }
      : undefined;
  }

  #endToken(
    { id }: ShownDirectory,
    type: 'directory.token_rotated' | 'directory.deleted',
    context: CallContext,
    rows?: Row[],
  ): Promise<void> {
    return this.unitOfWork.run(context, async (transaction) => {
      const changed = await transaction.decide(directoryStream, id, ({ isDeleted }) => {
        if (isDeleted) throw noSuchDirectory();
        return [{ type, data: {} }];
      });
      await transaction.sql.query('delete from identity.key_digests where key_id = $1', [id]);
      await transaction.commit([changed], rows);
    });
  }

  #show(
    { slug }: Owner,
    { id, organizationId, companyId, name, createdAt, updatedAt }: DirectoryRow,
  ): ShownDirectory {
    const url = scimUrl(this.settings.MELLON_PUBLIC_URL, slug);
    return {
      id,
      organizationId,
      companyId,
      name,
      url,
      createdAt: createdAt.toISOString(),
      updatedAt: updatedAt.toISOString(),
    };
  }
}
