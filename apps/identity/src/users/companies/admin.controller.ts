import {
  adminCompany,
  checkPermissions,
  companySlug,
  routes,
  type AdminContext,
  type Input,
  type Output,
  type OutputOf,
} from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { deriveSlug } from '../../kernel/admin-api/derived-slug.js';
import { checkUnchanged } from '../../kernel/admin-api/if-match.js';
import { present } from '../../kernel/admin-api/present.js';
import type { Company, CompanyChanges, RoleIds } from '../../tenancy/companies/decider.js';
import { shownDomains, withoutClaim } from '../../tenancy/domains/claims.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import { existingRoleIds, RoleSets } from '../assignments/role-sets.js';
import { MemberDirectory } from '../memberships/directory.js';
import { UserDirectory } from '../user/directory.js';
import { Companies } from './companies.js';

type Shown = OutputOf<typeof routes.getCompany>['data'];

const show = (company: Company, deletedRoleIds: string[]): Shown =>
  present(adminCompany, {
    ...company,
    joinRoleIds: Object.keys(company.joinRoleIds).filter((id) => !deletedRoleIds.includes(id)),
    domains: shownDomains(company),
  });

@Controller()
export class AdminCompaniesController {
  constructor(
    private readonly database: Database,
    private readonly organizations: OrganizationDirectory,
    private readonly users: UserDirectory,
    private readonly roleSets: RoleSets,
    private readonly companies: Companies,
    private readonly members: MemberDirectory,
  ) {}

  @Handles(routes.createCompany)
  async create(
    { orgId, joinRoleIds, ...wanted }: Input<'createCompany'>,
    context: AdminContext,
  ): Output<'createCompany'> {
    const { id: organizationId } = await this.organizations.get(orgId, context.principal);
    const slug = wanted.slug ?? deriveSlug(wanted.name, companySlug);
    const roleIds = await this.#roles(organizationId, joinRoleIds, context);
    return {
      data: await this.#show(
        await this.companies.create({ ...wanted, organizationId, slug, joinRoleIds: roleIds }, context),
      ),
    };
  }

  @Handles(routes.listCompanies)
  async list(query: Input<'listCompanies'>, { principal }: AdminContext): Output<'listCompanies'> {
    const found = await this.companies.list((await this.organizations.get(query.orgId, principal)).id, query);
    return { ...found, data: await Promise.all(found.data.map((each) => this.#show(each))) };
  }

  @Handles(routes.getCompany)
  async get(named: Input<'getCompany'>, context: AdminContext): Output<'getCompany'> {
    return { data: await this.#show(await this.#company(named, context)) };
  }

  @Handles(routes.updateCompany)
  async update(
    { orgId, companyId, ifMatch, joinRoleIds, ...wanted }: Input<'updateCompany'>,
    context: AdminContext,
  ): Output<'updateCompany'> {
    const found = await this.#company({ orgId, companyId }, context);
    const roleIds = await this.#roles(found.organizationId, joinRoleIds, context);
    const deleted = await this.#deletedRoles(found);
    return this.#change(found, context, (company) => {
      checkUnchanged(ifMatch, show(company, deleted));
      if (wanted.autoJoin && !company.autoJoin)
        checkPermissions(context.principal, ['role:assign'], 'To let people join, one');
      return { ...wanted, joinRoleIds: roleIds };
    });
  }

  @Handles(routes.deleteCompany)
  async delete(named: Input<'deleteCompany'>, context: AdminContext): Output<'deleteCompany'> {
    await this.companies.delete(await this.#company(named, context), context);
    return {};
  }

  @Handles(routes.addCompanyDomain)
  async addDomain(input: Input<'addCompanyDomain'>, context: AdminContext): Output<'addCompanyDomain'> {
    const company = await this.companies.claimDomain(
      await this.#company(input, context),
      input.domain,
      context,
    );
    return { data: await this.#show(company) };
  }

  @Handles(routes.verifyCompanyDomain)
  async verifyDomain(
    input: Input<'verifyCompanyDomain'>,
    context: AdminContext,
  ): Output<'verifyCompanyDomain'> {
    const company = await this.companies.proveDomain(
      await this.#company(input, context),
      input.domain,
      context,
    );
    return { data: await this.#show(company) };
  }

  @Handles(routes.removeCompanyDomain)
  async removeDomain(
    input: Input<'removeCompanyDomain'>,
    context: AdminContext,
  ): Output<'removeCompanyDomain'> {
    return this.#change(await this.#company(input, context), context, (company) => ({
      domains: withoutClaim(company, input.domain),
    }));
  }

  @Handles(routes.listMembers)
  async listMembers(query: Input<'listMembers'>, context: AdminContext): Output<'listMembers'> {
    return this.members.ofCompany((await this.#company(query, context)).id, query);
  }

  @Handles(routes.getMember)
  async getMember(named: Input<'getMember'>, context: AdminContext): Output<'getMember'> {
    const { id } = await this.#company(named, context);
    return { data: await this.members.get(id, (await this.users.named(named, context.principal)).id) };
  }

  @Handles(routes.putMember)
  async putMember(input: Input<'putMember'>, context: AdminContext): Output<'putMember'> {
    const company = await this.#company(input, context);
    const { id } = await this.users.named(input, context.principal);
    const wanted = {
      isAdmin: input.admin,
      roleIds: await this.#roles(company.organizationId, input.roleIds, context),
    };
    return {
      data: await this.companies.putMember(company, { id, namedAs: input.userId }, () => wanted, context),
    };
  }

  @Handles(routes.removeMember)
  async removeMember(named: Input<'removeMember'>, context: AdminContext): Output<'removeMember'> {
    const { id } = await this.#company(named, context);
    await this.companies.removeMember(id, (await this.users.named(named, context.principal)).id, context);
    return {};
  }

  @Handles(routes.listUserCompanies)
  async ofUser(query: Input<'listUserCompanies'>, { principal }: AdminContext): Output<'listUserCompanies'> {
    return this.members.ofUser((await this.users.named(query, principal)).id, query);
  }

  async #company({ orgId, companyId }: Input<'getCompany'>, { principal }: AdminContext): Promise<Company> {
    return this.companies.get((await this.organizations.get(orgId, principal)).id, companyId);
  }

  async #show(company: Company): Promise<Shown> {
    return show(company, await this.#deletedRoles(company));
  }

  async #deletedRoles({ joinRoleIds }: Company): Promise<string[]> {
    const ids = Object.keys(joinRoleIds);
    const known = ids.length > 0 ? await existingRoleIds(this.database, ids) : [];
    return ids.filter((id) => !known.includes(id));
  }

  async #roles(
    organizationId: string,
    references: string[] | undefined,
    { principal }: AdminContext,
  ): Promise<RoleIds | undefined> {
    if (!references) return undefined;
    checkPermissions(principal, ['role:assign'], 'To name roles, one');
    return this.roleSets.named(references, { organizationId, applicationId: undefined }, this.database);
  }

  async #change(
    company: Company,
    context: AdminContext,
    wanted: (company: Company, now: string) => Partial<CompanyChanges>,
  ): Output<'getCompany'> {
    return { data: await this.#show(await this.companies.update(company, context, wanted)) };
  }
}
