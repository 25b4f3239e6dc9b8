import { routes, type AdminContext, type Input, type Output } from '@mellon/contracts';
import { generateSecret, Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { Connections } from '../../tenancy/connections/connections.js';
import type { Connection, ConnectionEvent } from '../../tenancy/connections/decider.js';
import { claimDomain, enforce, giveUpDomain, proveDomain } from '../../tenancy/connections/enterprise.js';
import { claimedDomain, recordOf } from '../../tenancy/domains/claims.js';
import { txtRecordsOf } from '../../tenancy/domains/txt-records.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import { UserDirectory } from '../../users/user/directory.js';
import { checkAdministratorsExempt } from './administrators.js';

type Decision = (connection: Connection, now: string) => ConnectionEvent[];

@Controller()
export class EnterpriseController {
  constructor(
    private readonly connections: Connections,
    private readonly organizations: OrganizationDirectory,
    private readonly users: UserDirectory,
  ) {}

  @Handles(routes.addConnectionDomain)
  add(
    { domain, ...named }: Input<'addConnectionDomain'>,
    context: AdminContext,
  ): Output<'addConnectionDomain'> {
    return this.#change(
      named,
      context,
      () => (connection) => claimDomain(connection, domain, generateSecret()),
    );
  }

  @Handles(routes.verifyConnectionDomain)
  verify(
    { domain, ...named }: Input<'verifyConnectionDomain'>,
    context: AdminContext,
  ): Output<'verifyConnectionDomain'> {
    const prepare = async (found: Connection): Promise<Decision> => {
      const records = await txtRecordsOf(recordOf(claimedDomain(found, domain)).recordName);
      return (connection, now) => proveDomain(connection, domain, records, now);
    };
    return this.#change(named, context, prepare, checkAdministratorsExempt);
  }

  @Handles(routes.removeConnectionDomain)
  remove(
    { domain, ...named }: Input<'removeConnectionDomain'>,
    context: AdminContext,
  ): Output<'removeConnectionDomain'> {
    return this.#change(named, context, () => (connection) => giveUpDomain(connection, domain));
  }

  @Handles(routes.setSsoOnly)
  enforce(
    { enabled: ssoOnly, exemptUsers, ...named }: Input<'setSsoOnly'>,
    context: AdminContext,
  ): Output<'setSsoOnly'> {
    const prepare = async ({ organizationId: orgId }: Connection): Promise<Decision> => {
      const users =
        exemptUsers &&
        (await Promise.all(
          exemptUsers.map((userId) => this.users.named({ orgId, userId }, context.principal)),
        ));
      return (connection) =>
        enforce(connection, { ssoOnly, exemptUserIds: users && [...new Set(users.map(({ id }) => id))] });
    };
    return this.#change(named, context, prepare, checkAdministratorsExempt);
  }

  /** `prepare` does what is slow, before the transaction. */
  async #change(
    { orgId, connectionId }: Input<'getConnection'>,
    context: AdminContext,
    prepare: (found: Connection) => Decision | Promise<Decision>,
    check?: typeof checkAdministratorsExempt,
  ): Output<'getConnection'> {
    const { id, slug } = await this.organizations.get(orgId, context.principal);
    const found = await this.connections.get(id, connectionId);
    return {
      data: this.connections.show(
        slug,
        await this.connections.decide(found, context, await prepare(found), check),
      ),
    };
  }
}
