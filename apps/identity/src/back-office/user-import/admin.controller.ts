import { Readable } from 'node:stream';
import {
  checkPermissions,
  hasCode,
  routes,
  type AdminContext,
  type Input,
  type Output,
} from '@mellon/contracts';
import { Database, EventStore } from '@mellon/event-store';
import { Clock, Handles, Streams } from '@mellon/service';
import { Controller } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Acts } from '../../kernel/audit/acts.js';
import { ApplicationDirectory } from '../../tenancy/applications/directory.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import { exportStarted } from '../audit/announcements.js';
import { secretsFor, UserExporter } from './exporter.js';
import { UserImporter } from './importer.js';
import { progressOf } from './progress.js';

@Controller()
export class AdminMigrationController {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly acts: Acts,
    private readonly organizations: OrganizationDirectory,
    private readonly applications: ApplicationDirectory,
    private readonly importer: UserImporter,
    private readonly exporter: UserExporter,
    private readonly clock: Clock,
  ) {}

  @Handles(routes.importOrganizationUsers)
  async import(
    { orgId, users, applicationId, ...options }: Input<'importOrganizationUsers'>,
    context: AdminContext,
  ): Output<'importOrganizationUsers'> {
    const { id: organizationId } = await this.organizations.get(orgId, context.principal);
    // Only a row with roles or claims needs an application, and such a row fails with its own error.
    const application = await this.applications
      .within(organizationId, applicationId)
      .catch((error: unknown) => {
        if (applicationId !== undefined || !hasCode(error, 'validation_error')) throw error;
      });
    return {
      data: await this.importer.run(
        users,
        {
          ...options,
          organizationId,
          applicationId: application?.id,
          verifiedByDefault: false,
        },
        context,
      ),
    };
  }

  @Streams(routes.exportOrganizationUsers)
  async export(
    input: Input<'exportOrganizationUsers'>,
    context: AdminContext,
    reply: FastifyReply,
  ): Promise<void> {
    const { id, slug } = await this.organizations.get(input.orgId, context.principal);
    if (input.passwordHashes) checkPermissions(context.principal, ['user:update']);
    const kind = input.passwordHashes ? 'users_with_password_hashes' : 'users_with_passkeys';
    await this.acts.record(exportStarted(id, kind), context);
    await reply
      .type('application/x-ndjson')
      .header('content-disposition', `attachment; filename="${slug}-users.ndjson"`)
      .send(
        Readable.from(this.exporter.lines(id, secretsFor(input, context.principal)), { objectMode: false }),
      );
  }

  @Handles(routes.getOrganizationProgress)
  async progress(
    { orgId, applicationId }: Input<'getOrganizationProgress'>,
    { principal }: AdminContext,
  ): Output<'getOrganizationProgress'> {
    const { id } = await this.organizations.get(orgId, principal);
    const application =
      applicationId === undefined
        ? undefined
        : await this.applications.get(applicationId, { confinedTo: id });
    return { data: await progressOf(this.database, id, application?.rpId) };
  }
}
