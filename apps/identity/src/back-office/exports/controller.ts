import {
  adminOrganization,
  operators,
  routes,
  type AdminContext,
  type Input,
  type Output,
} from '@mellon/contracts';
import { Database, EventStore } from '@mellon/event-store';
import { Clock, Handles, Streams } from '@mellon/service';
import { Controller } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { inBatches } from '../../kernel/admin-api/listing.js';
import { present } from '../../kernel/admin-api/present.js';
import { Acts } from '../../kernel/audit/acts.js';
import { Applications } from '../../tenancy/applications/applications.js';
import { ClientDirectory } from '../../tenancy/clients/directory.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import { UserDirectory } from '../../users/user/directory.js';
import { exportStarted } from '../audit/announcements.js';
import { AuditTrail } from '../audit/trail.js';
import { secretsFor } from '../user-import/exporter.js';
import { sendDownload, type Download } from './download.js';
import { omissionsOfRows } from './omissions.js';

@Controller()
export class ExportsController {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly acts: Acts,
    private readonly organizations: OrganizationDirectory,
    private readonly applications: Applications,
    private readonly clients: ClientDirectory,
    private readonly users: UserDirectory,
    private readonly trail: AuditTrail,
    private readonly clock: Clock,
  ) {}

  @Streams(routes.exportOrganizations)
  ofOrganizations(
    { format }: Input<'exportOrganizations'>,
    context: AdminContext,
    reply: FastifyReply,
  ): Promise<void> {
    return this.#send(context.principal.confinedTo ?? operators.id, context, reply, {
      name: 'organizations',
      format,
      fields: ['id', 'name', 'slug', 'status', 'isSuperAdmin', 'defaultLocale', 'createdAt', 'updatedAt'],
      batches: inBatches(async (query) => {
        const found = await this.organizations.list(query, context.principal);
        return { ...found, data: found.data.map((row) => present(adminOrganization, row)) };
      }),
    });
  }

  @Streams(routes.exportUsers)
  async ofUsers(input: Input<'exportUsers'>, context: AdminContext, reply: FastifyReply): Promise<void> {
    const { id: organizationId } = await this.organizations.get(input.organizationId, context.principal);
    await this.#send(organizationId, context, reply, {
      name: 'users',
      format: input.format,
      fields: [
        'id',
        'externalUserId',
        'email',
        'status',
        'givenName',
        'familyName',
        'nickname',
        'locale',
        'emailVerified',
        'phoneNumber',
        'createdAt',
        'updatedAt',
        'lastLoginAt',
        'loginCount',
        'userType',
        'selfRegistered',
        'statusReason',
        'hasPassword',
        'twoFactorMethod',
        'adminRoles',
        'middleName',
        'preferredUsername',
        'profileUrl',
        'pictureUrl',
        'websiteUrl',
        'gender',
        'birthdate',
        'zoneinfo',
        'phoneNumberVerified',
        'addressStreet',
        'addressLocality',
        'addressRegion',
        'addressPostalCode',
        'addressCountry',
      ],
      batches: inBatches((query) => this.users.listForAdmin(query, { where: { organizationId } })),
    });
  }

  @Handles(routes.listExportOmissions)
  async omissions(
    input: Input<'listExportOmissions'>,
    { principal }: AdminContext,
  ): Output<'listExportOmissions'> {
    const { id } = await this.organizations.get(input.orgId, principal);
    return { data: await omissionsOfRows(this.database, id, secretsFor(input, principal)) };
  }

  @Streams(routes.exportClients)
  async ofClients(input: Input<'exportClients'>, context: AdminContext, reply: FastifyReply): Promise<void> {
    const { id: organizationId } = await this.organizations.get(input.organizationId, context.principal);
    await this.#send(organizationId, context, reply, {
      name: 'clients',
      format: input.format,
      fields: [
        'id',
        'clientId',
        'clientName',
        'clientType',
        'status',
        'applicationType',
        'grantTypes',
        'redirectUris',
        'createdAt',
        'updatedAt',
      ],
      batches: inBatches((query) => this.clients.list(query, { organizationId })),
    });
  }

  @Streams(routes.exportRoles)
  async ofRoles(input: Input<'exportRoles'>, context: AdminContext, reply: FastifyReply): Promise<void> {
    const { organizationId, definitions } = await this.applications.load(
      input.applicationId,
      context.principal,
    );
    await this.#send(organizationId, context, reply, {
      name: 'roles',
      format: input.format,
      fields: ['id', 'name', 'slug', 'description', 'createdAt'],
      batches: [definitions.role],
    });
  }

  @Streams(routes.exportAudit)
  async ofAudit(input: Input<'exportAudit'>, context: AdminContext, reply: FastifyReply): Promise<void> {
    const { id: organizationId } = await this.organizations.get(input.organizationId, context.principal);
    await this.#send(organizationId, context, reply, {
      name: 'audit',
      format: input.format,
      fields: [
        'id',
        'createdAt',
        'eventType',
        'eventCategory',
        'applicationId',
        'actorType',
        'actorId',
        'targetType',
        'targetId',
        'ipAddress',
        'userAgent',
        'requestId',
        'description',
        'metadata',
      ],
      batches: this.trail.everything({ organizationId, since: input.startDate, until: input.endDate }),
    });
  }

  async #send<Item>(
    organizationId: string,
    context: AdminContext,
    reply: FastifyReply,
    download: Omit<Download<Item>, 'exportedAt'>,
  ): Promise<void> {
    const exportedAt = this.clock.timestamp();
    await this.acts.record(exportStarted(organizationId, download.name), context);
    await sendDownload(reply, { ...download, exportedAt });
  }
}
