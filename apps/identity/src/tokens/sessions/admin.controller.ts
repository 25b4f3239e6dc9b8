import { isUuid, routes, type AdminContext, type Input, type Output } from '@mellon/contracts';
import { Database, withoutUndefined } from '@mellon/event-store';
import { Clock, Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { listRows } from '../../kernel/admin-api/listing.js';
import { ApplicationDirectory } from '../../tenancy/applications/directory.js';
import { Accounts } from '../../users/accounts/accounts.js';
import { UserDirectory } from '../../users/user/directory.js';
import { revokeSession, sessionNotFound } from './decider.js';
import { beingOpen, countOpenSessionsOfUser } from './liveness.js';
import { presentSession } from './present.js';
import { sessionStream } from './stream.js';
import { SessionRow } from './tables.js';
import { endSessions, everySession } from './user-cut-off.js';

@Controller()
export class AdminSessionsController {
  constructor(
    private readonly database: Database,
    private readonly directory: ApplicationDirectory,
    private readonly users: UserDirectory,
    private readonly accounts: Accounts,
    private readonly clock: Clock,
  ) {}

  @Handles(routes.listSessions)
  async list(query: Input<'listSessions'>, { principal }: AdminContext): Output<'listSessions'> {
    const scope = await this.directory.scope(query, principal);
    const user =
      query.userId === undefined
        ? undefined
        : await this.users.named({ userId: query.userId }, { confinedTo: scope.organizationId });
    const where = {
      ...scope,
      userId: user?.id,
      clientId: query.clientId,
    };
    const found = await listRows(this.database, SessionRow, query, {
      where,
      condition: query.activeOnly ? beingOpen(this.clock.now()) : undefined,
    });
    return { ...found, data: found.data.map(presentSession) };
  }

  @Handles(routes.getSession)
  async get({ sessionId: id }: Input<'getSession'>, { principal }: AdminContext): Output<'getSession'> {
    const where = withoutUndefined({ id, organizationId: principal.confinedTo });
    const found = isUuid(id) && (await this.database.read(SessionRow, (rows) => rows.findOneBy(where)));
    if (!found) throw sessionNotFound();
    return { data: presentSession(found) };
  }

  @Handles(routes.endSession)
  async end(input: Input<'endSession'>, context: AdminContext): Output<'endSession'> {
    const { sessionId, userId, revokedAt, expiresAt } = (await this.get(input, context)).data;
    if (revokedAt !== null || expiresAt <= this.clock.timestamp()) return {};
    await this.accounts.lock(userId, context, async (account) =>
      account.commit([
        await account.decide(sessionStream, sessionId, (session) => revokeSession(session, 'administrator')),
      ]),
    );
    return {};
  }

  @Handles(routes.endUserSessions)
  async endOfUser(named: Input<'endUserSessions'>, context: AdminContext): Output<'endUserSessions'> {
    const { id } = await this.users.named(named, context.principal);
    // Before the lock, since counting takes longer the more there are.
    const revoked = await countOpenSessionsOfUser(this.database, id, this.clock.timestamp());
    await this.accounts.lock(id, context, async (account) =>
      account.commit(await endSessions(account, 'administrator', everySession)),
    );
    return { revoked };
  }
}
