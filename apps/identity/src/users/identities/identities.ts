import { MellonError } from '@mellon/contracts';
import { Database, EventStore, type Sql } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { soleConnectionFor } from '../../tenancy/connections/sso-only.js';
import type { Account } from '../accounts/account.js';
import type { RevocationReason } from '../user/events.js';
import { identityAt, unlinkIdentity, type NewIdentity } from '../user/identities.js';
import type { LinkedIdentity, User } from '../user/state.js';
import { userStream } from '../user/stream.js';
import { UserIdentityRow } from '../user/tables.js';
import { LastWayIn } from '../ways-in/last-way-in.js';

export type NamedIdentity = LinkedIdentity & { slug: string; name: string };

interface Unlinking {
  by: RevocationReason;
  /** The application in whose name the user is told by mail. */
  applicationId?: string;
  /** The session that asks. */
  except?: string;
  force?: boolean;
}

/** Users' accounts at upstream providers. */
@Injectable()
export class Identities {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly lastWayIn: LastWayIn,
  ) {}

  async holderOf({ connectionId, subject }: NewIdentity): Promise<User | undefined> {
    const found = await this.database.read(UserIdentityRow, (rows) =>
      rows.findOneBy({ connectionId, subject }),
    );
    const user = found && (await this.store.load(userStream, found.userId)).state;
    // It may have been unlinked between the two reads.
    return user && identityAt(user, connectionId)?.subject === subject ? user : undefined;
  }

  isLinked(userId: string, connectionId: string): Promise<boolean> {
    return this.database.read(UserIdentityRow, (rows) => rows.existsBy({ userId, connectionId }));
  }

  /** Those of a deleted connection open nothing, and are left out. */
  async of({ identities }: User, sql: Sql = this.database): Promise<NamedIdentity[]> {
    const connections = await sql.query<{ id: string; slug: string; name: string }>(
      'select id, slug, name from identity.connections where id = any ($1)',
      [identities.map(({ connectionId }) => connectionId)],
    );
    return identities.flatMap((identity) =>
      connections
        .filter(({ id }) => id === identity.connectionId)
        .map(({ slug, name }) => ({ ...identity, slug, name })),
    );
  }

  async unlink(
    account: Account,
    connection: string,
    { by, applicationId, except, force }: Unlinking,
  ): Promise<void> {
    const identity = (await this.of(account.user, account.sql)).find(({ slug, connectionId }) =>
      [slug, connectionId].includes(connection),
    );
    if (!identity)
      throw new MellonError('not_found', `The user is not linked to a connection "${connection}".`);
    if (
      by === 'user' &&
      (await soleConnectionFor(account.sql, account.user))?.connectionId === identity.connectionId
    )
      throw new MellonError('last_way_in', `Under "SSO only", ${identity.name} is the user's only way in.`);
    const events = unlinkIdentity(account.user, identity, by, applicationId);
    await this.lastWayIn.check(account, events, { force, what: 'provider' });
    await account.commit([
      account.change(events),
      ...(await account.consequencesOf({ type: 'identity_unlinked', by, except })),
    ]);
  }
}
