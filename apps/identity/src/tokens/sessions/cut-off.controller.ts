import { routes, type AdminContext, type Input, type Output } from '@mellon/contracts';
import { change, Database, EventStore, retryOnConflict } from '@mellon/event-store';
import { Clock, Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { IsNull, MoreThan } from 'typeorm';
import { Applications } from '../../tenancy/applications/applications.js';
import { ApplicationDirectory, type Scope } from '../../tenancy/applications/directory.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import type { OrganizationEvent } from '../../tenancy/organizations/events.js';
import { organizationStream } from '../../tenancy/organizations/stream.js';
import { SessionSweep } from './sweep.js';
import { SessionRow } from './tables.js';

const sessionsEnded: OrganizationEvent = { type: 'organization.sessions_ended', data: {} };
const organizationsPerAppend = 500;

/** Ends all the sessions of an application, an organization or the server, each with one event. */
@Controller()
export class SessionCutOffController {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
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
      this.applications.change(id, context, () => [{ type: 'application.sessions_ended', data: {} }]),
    );
  }

  @Handles(routes.endOrganizationSessions)
  async ofOrganization(
    { orgId }: Input<'endOrganizationSessions'>,
    context: AdminContext,
  ): Output<'endOrganizationSessions'> {
    const { id } = await this.organizations.get(orgId, context.principal);
    return this.#endAll({ organizationId: id }, () =>
      this.store.execute(organizationStream, id, context, () => [sessionsEnded]),
    );
  }

  @Handles(routes.endAllSessions)
  ofServer(_: Input<'endAllSessions'>, context: AdminContext): Output<'endAllSessions'> {
    return this.#endAll({}, () => retryOnConflict(() => this.#cutOffEveryOrganization(context)));
  }

  /** One transaction, so that the caller's own session ends only together with all the others. */
  #cutOffEveryOrganization(context: AdminContext): Promise<void> {
    return this.database.transaction(async (sql) => {
      const ids = await this.organizations.allIds(sql);
      for (let start = 0; start < ids.length; start += organizationsPerAppend) {
        const streams = await this.store.loadAll(
          organizationStream,
          ids.slice(start, start + organizationsPerAppend),
          sql,
        );
        const now = this.clock.timestamp();
        await this.store.append(
          streams.map((stream) => change(stream, [sessionsEnded], now)),
          context,
          { within: sql },
        );
      }
    });
  }

  async #endAll(scope: Scope, cutOff: () => Promise<unknown>): Output<'endAllSessions'> {
    const revoked = await this.database.read(SessionRow, (rows) =>
      rows.countBy({ ...scope, endedAt: IsNull(), expiresAt: MoreThan(this.clock.now()) }),
    );
    await cutOff();
    await this.sweep.revokeSome();
    return { revoked };
  }
}
