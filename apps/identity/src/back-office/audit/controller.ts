import {
  isUuid,
  routes,
  snakeKeys,
  type AdminContext,
  type Context,
  type Input,
  type Output,
} from '@mellon/contracts';
import { EventStore } from '@mellon/event-store';
import { Clock, Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { Acts } from '../../kernel/audit/acts.js';
import { ApplicationDirectory } from '../../tenancy/applications/directory.js';
import { ClientDirectory } from '../../tenancy/clients/directory.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import { UserDirectory } from '../../users/user/directory.js';
import { auditCleaned } from './announcements.js';
import { AuditRetention } from './retention.js';
import { AuditTrail, type AuditPage } from './trail.js';

@Controller()
export class AuditController {
  constructor(
    private readonly trail: AuditTrail,
    private readonly retention: AuditRetention,
    private readonly store: EventStore,
    private readonly acts: Acts,
    private readonly organizations: OrganizationDirectory,
    private readonly applications: ApplicationDirectory,
    private readonly clients: ClientDirectory,
    private readonly users: UserDirectory,
    private readonly clock: Clock,
  ) {}

  @Handles(routes.listAudit)
  async search(query: Input<'listAudit'>, { principal }: AdminContext): Output<'listAudit'> {
    const { event, actor: actorId, requestId, since, until } = query;
    const scope = await this.applications.scope(
      { organizationId: query.org, applicationId: query.app },
      principal,
    );
    const targetId = (await this.#userId(query.user, scope.organizationId)) ?? query.target;
    const filter = { ...scope, companyId: query.company, event, actorId, targetId, requestId, since, until };
    return { ...(await this.trail.page(filter, query)), total: await this.trail.count(filter) };
  }

  @Handles(routes.listAuditLogs)
  async searchForBackend(
    { limit, cursor, user, ...query }: Input<'listAuditLogs'>,
    { principal }: Context<'listAuditLogs'>,
  ): Output<'listAuditLogs'> {
    const { id: seenBy, organizationId } = principal.application;
    const filter = { ...query, organizationId, seenBy, targetId: await this.#userId(user, organizationId) };
    const { data, nextCursor } = await this.trail.page(filter, { limit, after: cursor });
    return { logs: data.map(snakeKeys), next_cursor: nextCursor ?? undefined };
  }

  @Handles(routes.cleanUpAudit)
  async cleanUp(
    { retentionDays: given, dryRun }: Input<'cleanUpAudit'>,
    context: AdminContext,
  ): Output<'cleanUpAudit'> {
    const retentionDays = given ?? (await this.retention.usualDays());
    if (dryRun)
      return {
        data: {
          retentionDays,
          dryRun,
          entriesFound: await this.retention.countOld(retentionDays),
          deleted: 0,
        },
      };

    await this.acts.record(auditCleaned(retentionDays), context);
    const deleted = await this.retention.deleteOld(retentionDays);
    return { data: { retentionDays, dryRun, entriesFound: deleted, deleted } };
  }

  @Handles(routes.organizationHistory)
  async ofOrganization(
    query: Input<'organizationHistory'>,
    { principal }: AdminContext,
  ): Output<'organizationHistory'> {
    const { id } = await this.organizations.get(query.orgId, principal);
    return this.#history({ id, organizationId: id }, query);
  }

  @Handles(routes.applicationHistory)
  async ofApplication(
    query: Input<'applicationHistory'>,
    { principal }: AdminContext,
  ): Output<'applicationHistory'> {
    return this.#history(await this.applications.get(query.appId, principal), query);
  }

  @Handles(routes.clientHistory)
  async ofClient(query: Input<'clientHistory'>, { principal }: AdminContext): Output<'clientHistory'> {
    const { clientId, organizationId } = await this.clients.get(query.id, principal);
    return this.#history({ id: clientId, organizationId }, query);
  }

  @Handles(routes.userHistory)
  async ofUser(query: Input<'userHistory'>, { principal }: AdminContext): Output<'userHistory'> {
    return this.#history(await this.users.named(query, principal), query);
  }

  #history(
    { id: targetId, organizationId }: { id: string; organizationId: string },
    query: Omit<Input<'userHistory'>, 'userId'>,
  ): Promise<AuditPage> {
    return this.trail.page({ organizationId, targetId, event: query.event_type }, query);
  }

  /** An id is used without looking the user up, since entries remain after their user is deleted. */
  async #userId(
    reference: string | undefined,
    organizationId: string | undefined,
  ): Promise<string | undefined> {
    if (reference === undefined) return undefined;
    if (!isUuid(reference))
      return (await this.users.named({ userId: reference }, { confinedTo: organizationId })).id;
    const found = organizationId === undefined ? undefined : await this.users.find(organizationId, reference);
    return found?.id ?? reference.toLowerCase();
  }
}
