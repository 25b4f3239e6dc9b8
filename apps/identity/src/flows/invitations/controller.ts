import {
  checkPermissions,
  MellonError,
  routes,
  type AdminContext,
  type Context,
  type Input,
  type Output,
} from '@mellon/contracts';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { reachOfKey } from '../../kernel/admin-api/reach.js';
import { ApplicationDirectory } from '../../tenancy/applications/directory.js';
import { HostedApplications } from '../../tenancy/applications/hosted.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import { Invitations, type Assignment } from './invitations.js';

@Controller()
export class InvitationsController {
  constructor(
    private readonly organizations: OrganizationDirectory,
    private readonly applications: ApplicationDirectory,
    private readonly hosted: HostedApplications,
    private readonly invitations: Invitations,
  ) {}

  @Handles(routes.inviteUser)
  async invite(input: Input<'inviteUser'>, context: AdminContext): Output<'inviteUser'> {
    const { email, roles, claims } = input;
    if (roles.length > 0) checkPermissions(context.principal, ['role:assign']);
    if (claims.length > 0) checkPermissions(context.principal, ['claim:update']);

    const organization = await this.organizations.get(input.orgId, context.principal);
    const idOf = async (reference: string): Promise<string> =>
      (await this.applications.get(reference, { confinedTo: organization.id })).id;
    const applicationId = await (input.applicationId === undefined
      ? this.hosted.usual(organization.id)
      : idOf(input.applicationId));
    if (!applicationId)
      throw new MellonError('application_not_found', 'The organization has no application to be invited to.');
    const assignments: Assignment[] = [];
    for (const each of [...roles, ...claims])
      assignments.push({ ...each, applicationId: await idOf(each.applicationId) });

    const { userId, created, canSignIn, expiresAt } = await this.invitations.send(
      {
        organization,
        applicationId,
        email,
        origin: 'admin',
        profile: { givenName: input.displayName, locale: input.locale },
        message: input.personalMessage,
        returnUrl: { url: input.returnUrl, field: 'returnUrl' },
        assignments,
      },
      context,
    );
    return { data: { userId, email, created, canSignIn, invitationSent: true, expiresAt } };
  }

  @Handles(routes.sendInvitation)
  async inviteForBackend(
    input: Input<'sendInvitation'>,
    context: Context<'sendInvitation'>,
  ): Output<'sendInvitation'> {
    const { id: applicationId, organizationId } = context.principal.application;
    const sent = await this.invitations.send(
      {
        organization: await this.organizations.get(organizationId, reachOfKey(context.principal)),
        applicationId,
        email: input.email,
        externalId: input.external_user_id,
        origin: 'backend',
        profile: { givenName: input.display_name, locale: input.locale },
        message: input.personal_message,
        returnUrl: { url: input.return_url, field: 'return_url' },
        assignments: [
          ...input.roles.map((roleId) => ({ applicationId, roleId })),
          ...Object.entries(input.claims).map(([claimDefinitionId, value]) => ({
            applicationId,
            claimDefinitionId,
            value,
          })),
        ],
      },
      context,
    );
    return {
      user_id: sent.userId,
      external_user_id: sent.externalUserId,
      email: input.email,
      created: sent.created,
      can_sign_in: sent.canSignIn,
      expires_at: sent.expiresAt,
    };
  }
}
