import { routes, type AdminContext, type Input, type Output } from '@mellon/contracts';
import { Database, EventStore } from '@mellon/event-store';
import { Clock, Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { UnitOfWork } from '../../kernel/unit-of-work.js';
import { Applications } from '../../tenancy/applications/applications.js';
import { endApplicationSessions } from '../../tenancy/applications/decider.js';
import { ApplicationDirectory, type Scope } from '../../tenancy/applications/directory.js';
import { endOrganizationSessions } from '../../tenancy/organizations/decider.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import { organizationStream } from '../../tenancy/organizations/stream.js';
import { countOpenSessions } from './liveness.js';
import { SessionSweep } from './sweep.js';

const organizationsPerAppend = 500;

/** Ends all the sessions of an application, an organization or the server, each with one event. */
@Controller()
export class SessionCutOffController {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly unitOfWork: UnitOfWork,
    private readonly organizations: OrganizationDirectory,
    private readonly directory: ApplicationDirectory,
    private readonly applications: Applications,
    private readonly sweep: SessionSweep,
    private readonly clock: Clock,
  ) {}

  @Handles(routes.endApplicationSessions)
  async ofApplication(
    { appId }: Input<'endApplicationSessions'>,
    context: AdminContext,
  ): Output<'endApplicationSessions'> {
    const { id } = await this.directory.get(appId, context.principal);
    return this.#endAll({ applicationId: id }, () =>
      this.applications.change(id, context, endApplicationSessions),
    );
  }

  @Handles(routes.endOrganizationSessions)
  async ofOrganization(
    { orgId }: Input<'endOrganizationSessions'>,
    context: AdminContext,
  ): Output<'endOrganizationSessions'> {
    const { id } = await this.organizations.get(orgId, context.principal);
    return this.#endAll({ organizationId: id }, () =>
      this.store.execute(organizationStream, id, context, endOrganizationSessions),
    );
  }

  @Handles(routes.endAllSessions)
  ofServer(_: Input<'endAllSessions'>, context: AdminContext): Output<'endAllSessions'> {
    return this.#endAll({}, () => this.#cutOffEveryOrganization(context));
  }

  /** One transaction, so that the caller's own session ends only together with all the others. */
  #cutOffEveryOrganization(context: AdminContext): Promise<void> {
    return this.unitOfWork.run(context, async (transaction) => {
      const ids = await this.organizations.allIds(transaction.sql);
      for (let start = 0; start < ids.length; start += organizationsPerAppend) {
        const batch = ids.slice(start, start + organizationsPerAppend);
        await transaction.commit(
          await transaction.decideAll(organizationStream, batch, endOrganizationSessions),
        );
      }
    });
  }

  async #endAll(scope: Scope, cutOff: () => Promise<unknown>): Output<'endAllSessions'> {
    const revoked = await countOpenSessions(this.database, scope, this.clock.now());
    await cutOff();
    await this.sweep.revokeSome();
    return { revoked };
  }
}
