import {
  MellonError,
  routes,
  type AdminContext,
  type Context,
  type Input,
  type Output,
} from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { ApplicationDirectory } from '../../tenancy/applications/directory.js';
import { HostedApplications } from '../../tenancy/applications/hosted.js';
import { getCompany, type ActiveCompany } from '../../tenancy/companies/directory.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import { RoleSets } from '../../users/assignments/role-sets.js';
import { CompanyInvitations } from '../../users/company-invitations/invitations.js';
import { wireInvitation } from '../../users/memberships/wire.js';
import { checkedReturnUrl } from '../invitations/return-url.js';

type Backend = Context<'listBackendInvitations'>;

/** For the organization's administrators and backends. */
@Controller()
export class CompanyInvitationsController {
  constructor(
    private readonly database: Database,
    private readonly organizations: OrganizationDirectory,
    private readonly applications: ApplicationDirectory,
    private readonly hosted: HostedApplications,
    private readonly roleSets: RoleSets,
    private readonly invitations: CompanyInvitations,
  ) {}

  @Handles(routes.inviteToCompany)
  async invite(input: Input<'inviteToCompany'>, context: AdminContext): Output<'inviteToCompany'> {
    const company = await this.#company(input, context);
    const { organizationId } = company;
    const applicationId =
      input.applicationId === undefined
        ? await this.hosted.usual(organizationId)
        : (await this.applications.get(input.applicationId, { confinedTo: organizationId })).id;
    if (!applicationId)
      throw new MellonError('application_not_found', 'The organization has no application to be invited to.');
    const wanted = {
      ...{ applicationId, isAdmin: input.admin, invitedBy: null },
      roleIds: await this.roleSets.named(
        input.roleIds,
        { organizationId, applicationId: undefined },
        this.database,
      ),
      returnUrl: await checkedReturnUrl(this.database, applicationId, input.returnUrl, 'returnUrl'),
    };
    return { data: await this.invitations.send(company, input.email, wanted, context) };
  }

  @Handles(routes.listCompanyInvitations)
  async list(
    named: Input<'listCompanyInvitations'>,
    context: AdminContext,
  ): Output<'listCompanyInvitations'> {
    return { data: await this.invitations.list(await this.#company(named, context)) };
  }

  @Handles(routes.resendCompanyInvitation)
  async resend(
    named: Input<'resendCompanyInvitation'>,
    context: AdminContext,
  ): Output<'resendCompanyInvitation'> {
    return {
      data: await this.invitations.resend(
        await this.#company(named, context),
        named.invitationId.toLowerCase(),
        context,
      ),
    };
  }

  @Handles(routes.revokeCompanyInvitation)
  async revoke(
    named: Input<'revokeCompanyInvitation'>,
    context: AdminContext,
  ): Output<'revokeCompanyInvitation'> {
    await this.invitations.revoke(await this.#company(named, context), named.invitationId, context);
    return {};
  }

  @Handles(routes.inviteBackendMember)
  async inviteForBackend(
    input: Input<'inviteBackendMember'>,
    context: Backend,
  ): Output<'inviteBackendMember'> {
    const { id: applicationId, organizationId } = context.principal.application;
    const company = await this.#ofBackend(input, context);
    const wanted = {
      ...{ applicationId, isAdmin: input.admin, invitedBy: null },
      roleIds: await this.roleSets.named(input.roles, { organizationId, applicationId }, this.database),
      returnUrl: await checkedReturnUrl(this.database, applicationId, input.return_url, 'return_url'),
    };
    return wireInvitation(await this.invitations.send(company, input.email, wanted, context), applicationId);
  }

  @Handles(routes.listBackendInvitations)
  async listForBackend(
    named: Input<'listBackendInvitations'>,
    context: Backend,
  ): Output<'listBackendInvitations'> {
    const open = await this.invitations.list(await this.#ofBackend(named, context));
    return { invitations: open.map((each) => wireInvitation(each, context.principal.application.id)) };
  }

  @Handles(routes.revokeBackendInvitation)
  async revokeForBackend(
    named: Input<'revokeBackendInvitation'>,
    context: Backend,
  ): Output<'revokeBackendInvitation'> {
    await this.invitations.revoke(await this.#ofBackend(named, context), named.invitation_id, context);
    return {};
  }

  async #company(
    { orgId, companyId }: Input<'getCompany'>,
    { principal }: AdminContext,
  ): Promise<ActiveCompany> {
    return getCompany(this.database, (await this.organizations.get(orgId, principal)).id, companyId);
  }

  #ofBackend({ company }: { company: string }, { principal }: Backend): Promise<ActiveCompany> {
    return getCompany(this.database, principal.application.organizationId, company);
  }
}
