import {
  routes,
  type AdminContext,
  type CompanyName,
  type Input,
  type Output,
  type ShownDirectory,
} from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { getCompany } from '../../tenancy/companies/directory.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import { Directories } from './directories.js';
import { DirectoryLog } from './request-log.js';

@Controller()
export class DirectoriesController {
  constructor(
    private readonly database: Database,
    private readonly organizations: OrganizationDirectory,
    private readonly directories: Directories,
    private readonly log: DirectoryLog,
  ) {}

  @Handles(routes.createDirectory)
  async create(
    { orgId, name, company }: Input<'createDirectory'>,
    context: AdminContext,
  ): Output<'createDirectory'> {
    const organization = await this.organizations.get(orgId, context.principal);
    return {
      data: await this.directories.create(
        organization,
        await this.#company(organization.id, company),
        name,
        context,
      ),
    };
  }

  @Handles(routes.listDirectories)
  async list(
    { orgId, company }: Input<'listDirectories'>,
    { principal }: AdminContext,
  ): Output<'listDirectories'> {
    const organization = await this.organizations.get(orgId, principal);
    return { data: await this.directories.list(organization, await this.#company(organization.id, company)) };
  }

  @Handles(routes.getDirectory)
  async get(named: Input<'getDirectory'>, context: AdminContext): Output<'getDirectory'> {
    const directory = await this.#directory(named, context);
    return { data: { ...directory, ...(await this.directories.sizesOf(directory)) } };
  }

  @Handles(routes.rotateDirectoryToken)
  async rotate(named: Input<'rotateDirectoryToken'>, context: AdminContext): Output<'rotateDirectoryToken'> {
    return { data: await this.directories.rotateToken(await this.#directory(named, context), context) };
  }

  @Handles(routes.listDirectoryRequests)
  async requests(
    query: Input<'listDirectoryRequests'>,
    context: AdminContext,
  ): Output<'listDirectoryRequests'> {
    return { data: await this.log.list((await this.#directory(query, context)).id, query.refused) };
  }

  @Handles(routes.deleteDirectory)
  async delete(named: Input<'deleteDirectory'>, context: AdminContext): Output<'deleteDirectory'> {
    await this.directories.delete(await this.#directory(named, context), context);
    return {};
  }

  async #company(organizationId: string, reference: string | undefined): Promise<CompanyName | undefined> {
    return reference === undefined ? undefined : getCompany(this.database, organizationId, reference);
  }

  async #directory(
    { orgId, directoryId }: Input<'getDirectory'>,
    { principal }: AdminContext,
  ): Promise<ShownDirectory> {
    return this.directories.get(await this.organizations.get(orgId, principal), directoryId);
  }
}
