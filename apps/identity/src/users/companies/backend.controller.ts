import {
  camelKeys,
  companySlug,
  routes,
  snakeKeys,
  type Context,
  type Input,
  type Member,
  type Output,
  type OutputOf,
} from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { deriveSlug } from '../../kernel/admin-api/derived-slug.js';
import type { Company } from '../../tenancy/companies/decider.js';
import { replacing, RoleSets } from '../assignments/role-sets.js';
import { MemberDirectory, nextCursorOf, stretchQuery } from '../memberships/directory.js';
import { wireMember, wireMembership } from '../memberships/wire.js';
import { UserDirectory } from '../user/directory.js';
import { Companies } from './companies.js';

type Backend = Context<'getBackendCompany'>;

function show({
  id,
  slug,
  name,
  logoUrl,
  twoFactorPolicy,
  ssoOnly,
  autoJoin,
  vouches,
  createdAt,
}: Company): OutputOf<typeof routes.getBackendCompany> {
  return snakeKeys({
    companyId: id,
    slug,
    name,
    logoUrl,
    twoFactorPolicy,
    ssoOnly,
    autoJoin,
    vouches,
    createdAt,
  });
}

const showMember = (member: Member, { principal }: Backend): OutputOf<typeof routes.putBackendMember> => ({
  ...wireMember(member, principal.application.id),
  external_user_id: member.externalUserId,
});

@Controller()
export class BackendCompaniesController {
  constructor(
    private readonly database: Database,
    private readonly users: UserDirectory,
    private readonly roleSets: RoleSets,
    private readonly companies: Companies,
    private readonly members: MemberDirectory,
  ) {}

  @Handles(routes.createBackendCompany)
  async create(input: Input<'createBackendCompany'>, context: Backend): Output<'createBackendCompany'> {
    const { organizationId } = context.principal.application;
    const slug = input.slug ?? deriveSlug(input.name, companySlug);
    return show(await this.companies.create({ ...camelKeys(input), organizationId, slug }, context));
  }

  @Handles(routes.listBackendCompanies)
  async list(query: Input<'listBackendCompanies'>, { principal }: Backend): Output<'listBackendCompanies'> {
    const found = await this.companies.list(principal.application.organizationId, stretchQuery(query));
    return { companies: found.data.map(show), next_cursor: nextCursorOf(found) };
  }

  @Handles(routes.getBackendCompany)
  async get({ company }: Input<'getBackendCompany'>, context: Backend): Output<'getBackendCompany'> {
    return show(await this.#company(company, context));
  }

  @Handles(routes.updateBackendCompany)
  async update(
    { company, ...wanted }: Input<'updateBackendCompany'>,
    context: Backend,
  ): Output<'updateBackendCompany'> {
    return show(
      await this.companies.update(await this.#company(company, context), context, () => camelKeys(wanted)),
    );
  }

  @Handles(routes.deleteBackendCompany)
  async delete({ company }: Input<'deleteBackendCompany'>, context: Backend): Output<'deleteBackendCompany'> {
    await this.companies.delete(await this.#company(company, context), context);
    return {};
  }

  @Handles(routes.listBackendMembers)
  async listMembers(
    { company, ...query }: Input<'listBackendMembers'>,
    context: Backend,
  ): Output<'listBackendMembers'> {
    const found = await this.members.ofCompany(
      (await this.#company(company, context)).id,
      stretchQuery(query),
    );
    return {
      members: found.data.map((member) => showMember(member, context)),
      next_cursor: nextCursorOf(found),
    };
  }

  @Handles(routes.putBackendMember)
  async putMember(
    { user, roles, admin, ...named }: Input<'putBackendMember'>,
    context: Backend,
  ): Output<'putBackendMember'> {
    const { id: applicationId, organizationId } = context.principal.application;
    const company = await this.#company(named.company, context);
    const { id } = await this.users.get(organizationId, user);
    const roleIds =
      roles && (await this.roleSets.named(roles, { organizationId, applicationId }, this.database));
    const member = await this.companies.putMember(
      company,
      { id, namedAs: user },
      (before) => ({
        isAdmin: admin,
        roleIds: roleIds && replacing(before?.roleIds ?? {}, applicationId, roleIds),
      }),
      context,
    );
    return showMember(member, context);
  }

  @Handles(routes.removeBackendMember)
  async removeMember(
    { company, user }: Input<'removeBackendMember'>,
    context: Backend,
  ): Output<'removeBackendMember'> {
    const { id, organizationId } = await this.#company(company, context);
    await this.companies.removeMember(id, (await this.users.get(organizationId, user)).id, context);
    return {};
  }

  @Handles(routes.listBackendMemberships)
  async ofUser(
    { user, ...query }: Input<'listBackendMemberships'>,
    { principal }: Backend,
  ): Output<'listBackendMemberships'> {
    const { id: applicationId, organizationId } = principal.application;
    const found = await this.members.ofUser(
      (await this.users.get(organizationId, user)).id,
      stretchQuery(query),
    );
    return {
      companies: found.data.map((member) => wireMembership(member, applicationId)),
      next_cursor: nextCursorOf(found),
    };
  }

  #company(reference: string, { principal }: Backend): Promise<Company> {
    return this.companies.get(principal.application.organizationId, reference);
  }
}
