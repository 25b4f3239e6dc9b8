import { randomUUIDv7 } from 'node:crypto';
import { connectionPath, isUuid, type CallContext, type ConnectionSettings } from '@mellon/contracts';
import { change, Database, EventStore, existing, newStream, takeTurn, type Sql } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { MasterKeyring } from '../../kernel/master-keyring.js';
import { IdentitySettings } from '../../kernel/settings.js';
import { UnitOfWork } from '../../kernel/unit-of-work.js';
import {
  createConnection,
  deleteConnection,
  noSuchConnection,
  replaceSecret,
  updateConnection,
  type Connection,
  type NewConnection,
} from './decider.js';
import { checkKnown, checkRoomIn, checkSecret } from './rules.js';
import { connectionStream } from './stream.js';
import { ConnectionRow, ConnectionSecretRow } from './tables.js';

export const takeConnectionsTurn = (sql: Sql, organizationId: string): Promise<unknown> =>
  takeTurn(sql, `connections of ${organizationId}`);

const storeSecret = `
  insert into identity.connection_secrets values ($1, $2) on conflict (connection_id) do update set sealed = excluded.sealed`;

const resealSecret = `
  update identity.connection_secrets set sealed = $3 where connection_id = $1 and sealed = $2 `;

const linkedUsers = `
  select count(*)::int as linked, (count(*) filter (where not u.has_password
    and not exists (select from identity.passkeys where user_id = u.id and revoked_at is null)
    and not exists (select from identity.user_identities other join identity.connections c on c.id = other.connection_id
      where other.user_id = u.id and c.id <> $1 and c.enabled)))::int as stranded
  from identity.user_identities i join identity.users u on u.id = i.user_id where i.connection_id = $1`;

@Injectable()
export class Connections {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly unitOfWork: UnitOfWork,
    private readonly keyring: MasterKeyring,
    private readonly settings: IdentitySettings,
  ) {}

  async create(wanted: NewConnection, secret: string, context: CallContext): Promise<Connection> {
    const created = createConnection(wanted);
    checkSecret(wanted.type, secret);
    const sealed = await this.keyring.seal(secret);
    return this.unitOfWork.run(context, async (transaction) => {
      await takeConnectionsTurn(transaction.sql, wanted.organizationId);
      checkRoomIn(wanted.organizationId, (await this.#idsIn(wanted.organizationId, transaction.sql)).length);
      const connection = change(newStream(connectionStream, randomUUIDv7()), created, transaction.now);
      await transaction.commit([connection]);
      await transaction.sql.query(storeSecret, [connection.state.id, sealed]);
      return connection.state;
    });
  }

  /** `check` may refuse the connection as it is found. */
  async update(
    { id, type }: Connection,
    { clientSecret, ...wanted }: Partial<ConnectionSettings> & { clientSecret?: string },
    context: CallContext,
    check?: (connection: Connection) => void,
  ): Promise<Connection> {
    if (clientSecret) checkSecret(type, clientSecret);
    const sealed = clientSecret && (await this.keyring.seal(clientSecret));
    return this.unitOfWork.run(context, async (transaction) => {
      const changed = await transaction.decide(connectionStream, id, (connection) => {
        check?.(connection);
        return [...updateConnection(connection, wanted), ...(sealed ? replaceSecret() : [])];
      });
      await transaction.commit([changed]);
      if (sealed) await transaction.sql.query(storeSecret, [id, sealed]);
      return changed.state;
    });
  }

  delete({ id }: Connection, force: boolean, context: CallContext): Promise<void> {
    return this.unitOfWork.run(context, async (transaction) => {
      const [users] = await transaction.sql.query<{ linked: number; stranded: number }>(linkedUsers, [id]);
      await transaction.commit([
        await transaction.decide(connectionStream, id, (connection) =>
          deleteConnection(connection, { ...existing(users), force }),
        ),
      ]);
      await transaction.sql.query('delete from identity.connection_secrets where connection_id = $1', [id]);
    });
  }

  async list(organizationId: string): Promise<Connection[]> {
    const streams = await this.store.loadAll(
      connectionStream,
      await this.#idsIn(organizationId, this.database),
    );
    return streams
      .map(({ state }) => existing(state))
      .sort((one, other) => one.slug.localeCompare(other.slug));
  }

  async get(organizationId: string, idOrSlug: string): Promise<Connection> {
    const named = isUuid(idOrSlug) ? { id: idOrSlug } : { slug: idOrSlug };
    const found = await this.database.read(ConnectionRow, (rows) =>
      rows.findOneBy({ organizationId, ...named }),
    );
    if (!found) throw noSuchConnection(idOrSlug);
    return existing((await this.store.load(connectionStream, found.id)).state);
  }

  async checkListed(
    organizationId: string,
    wanted?: string[] | null,
    before?: string[] | null,
  ): Promise<void> {
    if (!wanted?.length) return;
    const found = await this.database.read(ConnectionRow, (rows) => rows.findBy({ organizationId }));
    checkKnown(
      found.map(({ slug }) => slug),
      wanted,
      before,
    );
  }

  /** Only for `ceremony`. */
  async secretOf({ id: connectionId, slug }: Connection): Promise<string> {
    const stored = await this.database.read(ConnectionSecretRow, (rows) => rows.findOneBy({ connectionId }));
    if (!stored) throw noSuchConnection(slug);
    return this.keyring.open(stored.sealed);
  }

  callbackUrlOf(organizationSlug: string, { slug }: Connection): string {
    return this.settings.MELLON_PUBLIC_URL + connectionPath(organizationSlug, slug, 'callback');
  }

  /** After the master key has been rotated. */
  async reencrypt(): Promise<number> {
    const secrets = await this.database.read(ConnectionSecretRow, (rows) => rows.find());
    for (const { connectionId, sealed } of secrets)
      await this.database.query(resealSecret, [
        connectionId,
        sealed,
        await this.keyring.seal(await this.keyring.open(sealed)),
      ]);
    return secrets.length;
  }

  async #idsIn(organizationId: string, sql: Sql): Promise<string[]> {
    const found = await sql.query<{ id: string }>(
      'select id from identity.connections where organization_id = $1',
      [organizationId],
    );
    return found.map(({ id }) => id);
  }
}
