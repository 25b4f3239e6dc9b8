import {
  checkPermissions,
  routes,
  type AdminContext,
  type Input,
  type OrganizationAction,
  type Output,
} from '@mellon/contracts';
import { Erasure, EventStore, existing } from '@mellon/event-store';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { eachOnItsOwn, type Moved } from '../../kernel/admin-api/bulk.js';
import { UnitOfWork } from '../../kernel/unit-of-work.js';
import { changeOrganizationStatus, checkDispensable, deleteOrganization } from './decider.js';
import { OrganizationDirectory } from './directory.js';
import { organizationStream } from './stream.js';

@Controller()
export class OrganizationLifecycleController {
  constructor(
    private readonly unitOfWork: UnitOfWork,
    private readonly store: EventStore,
    private readonly organizations: OrganizationDirectory,
    private readonly erasure: Erasure,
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
    const cascadeCounts = await this.organizations.countContents(organization.id);
    if (!dryRun)
      await this.unitOfWork.run(context, async (transaction) => {
        await transaction.commit([
          await transaction.decide(organizationStream, organization.id, deleteOrganization),
        ]);
        await this.erasure.ofOrganization(organization.id, transaction.sql);
      });
    return { data: { dryRun, cascadeCounts } };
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
