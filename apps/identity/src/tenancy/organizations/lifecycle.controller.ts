import {
  checkPermissions,
  routes,
  type AdminContext,
  type Input,
  type OrganizationAction,
  type Output,
} from '@mellon/contracts';
import { change, Database, Erasure, EventStore, existing, retryOnConflict } from '@mellon/event-store';
import { Clock, Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { eachOnItsOwn, type Moved } from '../../kernel/admin-api/bulk.js';
import { changeOrganizationStatus, checkDispensable, deleteOrganization } from './decider.js';
import { OrganizationDirectory } from './directory.js';
import { organizationStream } from './stream.js';

const ofApplications = 'application_id in (select id from identity.applications where organization_id = $1)';

const cascadeCounts = `
  select (select count(*)::int from identity.applications where organization_id = $1) as applications,
    (select count(*)::int from identity.clients where organization_id = $1) as clients,
    (select count(*)::int from identity.users where organization_id = $1) as users,
    (select count(*)::int from identity.passkeys where organization_id = $1) as passkeys,
    (select count(*)::int from identity.roles where ${ofApplications}) as roles,
    (select count(*)::int from identity.claim_definitions where ${ofApplications}) as claim_definitions`;

@Controller()
export class OrganizationLifecycleController {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly organizations: OrganizationDirectory,
    private readonly erasure: Erasure,
    private readonly clock: Clock,
  ) {}

  @Handles(routes.suspendOrganization)
  async suspend(
    { orgId, action, reason }: Input<'suspendOrganization'>,
    context: AdminContext,
  ): Output<'suspendOrganization'> {
    await this.#move(orgId, action, reason, context);
    return {};
  }

  @Handles(routes.archiveOrganization)
  async archive(
    { orgId, action, reason }: Input<'archiveOrganization'>,
    context: AdminContext,
  ): Output<'archiveOrganization'> {
    await this.#move(orgId, action, reason, context);
    return {};
  }

  @Handles(routes.changeOrganizationStatuses)
  moveMany(
    { ids, action, reason }: Input<'changeOrganizationStatuses'>,
    context: AdminContext,
  ): Output<'changeOrganizationStatuses'> {
    if (action === 'archive' || action === 'restore') checkPermissions(context.principal, ['org:archive']);
    return eachOnItsOwn(ids, (orgId) => this.#move(orgId, action, reason, context));
  }

  @Handles(routes.deleteOrganization)
  async delete(
    { orgId, 'dry-run': dryRun }: Input<'deleteOrganization'>,
    context: AdminContext,
  ): Output<'deleteOrganization'> {
    const organization = await this.organizations.get(orgId, context.principal);
    checkDispensable(organization);
    const [counts] = await this.database.query<Record<string, number>>(cascadeCounts, [organization.id]);
    if (!dryRun) await retryOnConflict(() => this.#delete(organization.id, context));
    return { data: { dryRun, cascadeCounts: existing(counts) } };
  }

  #delete(id: string, context: AdminContext): Promise<void> {
    return this.database.transaction(async (sql) => {
      const stream = await this.store.load(organizationStream, id, sql);
      await this.store.append(
        [change(stream, deleteOrganization(existing(stream.state)), this.clock.timestamp())],
        context,
        { within: sql },
      );
      await this.erasure.ofOrganization(id, sql);
    });
  }

  async #move(
    orgId: string,
    action: OrganizationAction,
    reason: string | undefined,
    context: AdminContext,
  ): Promise<Moved> {
    const { id, status: previousStatus } = await this.organizations.get(orgId, context.principal);
    const { status } = await this.store.execute(organizationStream, id, context, (state) =>
      changeOrganizationStatus(existing(state), action, reason),
    );
    return { previousStatus, newStatus: status };
  }
}
