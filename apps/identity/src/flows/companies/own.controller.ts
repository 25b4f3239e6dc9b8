import { routes, type Context, type Input, type Output } from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { ActiveApplications } from '../../tenancy/applications/active-applications.js';
import type { RoleIds } from '../../tenancy/companies/decider.js';
import { replacing, RoleSets } from '../../users/assignments/role-sets.js';
import { CompanyInvitations } from '../../users/company-invitations/invitations.js';
import { MemberDirectory, nextCursorOf, stretchQuery } from '../../users/memberships/directory.js';
import { wireInvitation, wireMember, wireMembership } from '../../users/memberships/wire.js';
import { SelfService, type CurrentUser } from '../account/self-service.js';
import { checkedReturnUrl } from '../invitations/return-url.js';
import { CompanyAdministration, type Administered } from './administration.js';
import { CompanyFounding } from './founding.js';
import { CompanySwitching } from './switching.js';
import { readTrail } from './trail.js';

type Caller = Context<'listOwnCompanies'>;

@Controller()
export class OwnCompaniesController {
  constructor(
    private readonly database: Database,
    private readonly selfService: SelfService,
    private readonly activeApplications: ActiveApplications,
    private readonly roleSets: RoleSets,
    private readonly members: MemberDirectory,
    private readonly invitations: CompanyInvitations,
    private readonly administration: CompanyAdministration,
    private readonly founding: CompanyFounding,
    private readonly switching: CompanySwitching,
  ) {}

  @Handles(routes.listOwnCompanies)
  async list(query: Input<'listOwnCompanies'>, context: Caller): Output<'listOwnCompanies'> {
    const { userId, applicationId } = await this.#self(context);
    const found = await this.members.ofUser(userId, stretchQuery(query));
    return {
      companies: found.data.map((member) => wireMembership(member, applicationId)),
      next_cursor: nextCursorOf(found),
      can_create: (await this.activeApplications.get(applicationId)).companyCreationEnabled,
    };
  }

  @Handles(routes.createOwnCompany)
  async create(wanted: Input<'createOwnCompany'>, context: Caller): Output<'createOwnCompany'> {
    const self = await this.#self(context);
    return wireMembership(await this.founding.found(self, wanted), self.applicationId);
  }

  @Handles(routes.switchCompany)
  async switch({ company, ...options }: Input<'switchCompany'>, context: Caller): Output<'switchCompany'> {
    return this.switching.switch(await this.#self(context), { ...options, company: company ?? undefined });
  }

  @Handles(routes.leaveCompany)
  async leave({ company }: Input<'leaveCompany'>, context: Caller): Output<'leaveCompany'> {
    await this.administration.leave(await this.#self(context), company);
    return {};
  }

  @Handles(routes.listOwnMembers)
  async listMembers(
    { company: reference, ...query }: Input<'listOwnMembers'>,
    context: Caller,
  ): Output<'listOwnMembers'> {
    const { company, applicationId, grantable } = await this.#open(reference, context);
    const found = await this.members.ofCompany(company.id, stretchQuery(query));
    const roles = await this.roleSets.describe(Object.keys(grantable));
    return {
      members: found.data.map((member) => wireMember(member, applicationId)),
      next_cursor: nextCursorOf(found),
      grantable_roles: roles
        .filter((role) => role.applicationId === applicationId)
        .map(({ slug, name }) => ({ slug, name })),
    };
  }

  @Handles(routes.updateOwnMember)
  async updateMember(
    { company, user_id, roles, admin }: Input<'updateOwnMember'>,
    context: Caller,
  ): Output<'updateOwnMember'> {
    const administered = await this.#open(company, context);
    const { applicationId } = administered;
    const wanted = roles && (await this.#roles(administered, roles));
    const changes = {
      isAdmin: admin,
      roles: wanted && ((before: RoleIds) => replacing(before, applicationId, wanted)),
    };
    return wireMember(
      await this.administration.update(administered, user_id.toLowerCase(), changes),
      applicationId,
    );
  }

  @Handles(routes.removeOwnMember)
  async removeMember(
    { company, user_id }: Input<'removeOwnMember'>,
    context: Caller,
  ): Output<'removeOwnMember'> {
    await this.administration.remove(await this.#open(company, context), user_id.toLowerCase());
    return {};
  }

  @Handles(routes.inviteOwnMember)
  async invite(
    { company, email, roles, admin, return_url }: Input<'inviteOwnMember'>,
    context: Caller,
  ): Output<'inviteOwnMember'> {
    const administered = await this.#open(company, context);
    const { applicationId } = administered;
    const returnUrl = await checkedReturnUrl(this.database, applicationId, return_url, 'return_url');
    const wanted = { isAdmin: admin, roleIds: await this.#roles(administered, roles), returnUrl };
    return wireInvitation(await this.administration.invite(administered, email, wanted), applicationId);
  }

  @Handles(routes.listOwnInvitations)
  async listInvitations(named: Input<'listOwnInvitations'>, context: Caller): Output<'listOwnInvitations'> {
    const { company, applicationId } = await this.#open(named.company, context);
    return {
      invitations: (await this.invitations.list(company)).map((each) => wireInvitation(each, applicationId)),
    };
  }

  @Handles(routes.resendOwnInvitation)
  async resend(
    { company, invitation_id }: Input<'resendOwnInvitation'>,
    context: Caller,
  ): Output<'resendOwnInvitation'> {
    const administered = await this.#open(company, context);
    return wireInvitation(
      await this.administration.resend(administered, invitation_id.toLowerCase()),
      administered.applicationId,
    );
  }

  @Handles(routes.revokeOwnInvitation)
  async revoke(
    { company, invitation_id }: Input<'revokeOwnInvitation'>,
    context: Caller,
  ): Output<'revokeOwnInvitation'> {
    const administered = await this.#open(company, context);
    await this.invitations.revoke(administered.company, invitation_id, administered.context);
    return {};
  }

  @Handles(routes.readCompanyTrail)
  async trail({ company, ...query }: Input<'readCompanyTrail'>, context: Caller): Output<'readCompanyTrail'> {
    return readTrail(this.database, (await this.#open(company, context)).company.id, query);
  }

  #self(context: Caller): Promise<CurrentUser> {
    return this.selfService.identify(context.principal.token, context);
  }

  async #open(reference: string, context: Caller): Promise<Administered> {
    return this.administration.open(await this.#self(context), reference);
  }

  #roles(
    { company: { organizationId }, applicationId }: Administered,
    references: string[],
  ): Promise<RoleIds> {
    return this.roleSets.named(references, { organizationId, applicationId }, this.database);
  }
}
