import { randomUUIDv7 } from 'node:crypto';
import {
  adminConnection,
  connectionPath,
  isUuid,
  MellonError,
  serviceProviderUrls,
  type CallContext,
  type ConnectionSettings,
  type RoleMapping,
} from '@mellon/contracts';
import { change, Database, EventStore, existing, newStream, type Sql } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import { present } from '../../kernel/admin-api/present.js';
import { MasterKeyring } from '../../kernel/master-keyring.js';
import { reseal } from '../../kernel/reseal.js';
import { IdentitySettings } from '../../kernel/settings.js';
import { UnitOfWork } from '../../kernel/unit-of-work.js';
import { checkNotLastOfCompany, getCompany, takeConnectionsTurn } from '../companies/directory.js';
import { shownDomains } from '../domains/claims.js';
import {
  createConnection,
  deleteConnection,
  noSuchConnection,
  replaceSecret,
  updateConnection,
  type Connection,
  type ConnectionEvent,
  type NewConnection,
} from './decider.js';
import { findMappedRoles } from './mapped-roles.js';
import { checkKnown, checkRoomIn, checkSecret } from './rules.js';
import { factsOf } from './saml-certificates.js';
import { warnOfExpiry } from './saml-upkeep.js';
import { connectionStream } from './stream.js';
import { ConnectionRow, ConnectionSecretRow } from './tables.js';

type Urls = Pick<z.infer<typeof adminConnection>, 'callbackUrl' | 'acsUrl' | 'entityId' | 'spMetadataUrl'>;

const storeSecret = `
  insert into identity.connection_secrets values ($1, $2) on conflict (connection_id) do update set sealed = excluded.sealed`;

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

  async create(wanted: NewConnection, secret: string | undefined, context: CallContext): Promise<Connection> {
    const created = createConnection(wanted);
    checkSecret(wanted.type, secret);
    const sealed = secret && (await this.keyring.seal(secret));
    return this.unitOfWork.run(context, async (transaction) => {
      await takeConnectionsTurn(transaction.sql, wanted.organizationId);
      const { organizationId, company = null } = wanted;
      if (company) await getCompany(transaction.sql, organizationId, company);
      checkRoomIn(
        organizationId,
        (await this.#idsIn(organizationId, company, transaction.sql)).length,
        company,
      );
      const { now } = transaction;
      const stream = newStream(connectionStream, randomUUIDv7());
      const warnings = warnOfExpiry(change(stream, created, now).state, now);
      const connection = change(stream, [...created, ...warnings], now);
      await transaction.commit([connection]);
      if (sealed) await transaction.sql.query(storeSecret, [connection.state.id, sealed]);
      return connection.state;
    });
  }

  /** `check` may refuse the connection as it is found. */
  async update(
    { id, organizationId, type }: Connection,
    { clientSecret, ...wanted }: Partial<ConnectionSettings> & { clientSecret?: string },
    context: CallContext,
    check?: (connection: Connection) => void,
  ): Promise<Connection> {
    if (clientSecret) checkSecret(type, clientSecret);
    const sealed = clientSecret && (await this.keyring.seal(clientSecret));
    return this.unitOfWork.run(context, async (transaction) => {
      if (wanted.enabled === false) await checkNotLastOfCompany(transaction.sql, { id, organizationId });
      const changed = await transaction.decide(connectionStream, id, (connection) => {
        check?.(connection);
        return [...updateConnection(connection, wanted), ...(sealed ? replaceSecret() : [])];
      });
      await transaction.commit([changed]);
      if (sealed) await transaction.sql.query(storeSecret, [id, sealed]);
      return changed.state;
    });
  }

  delete({ id, organizationId }: Connection, force: boolean, context: CallContext): Promise<void> {
    return this.unitOfWork.run(context, async (transaction) => {
      await checkNotLastOfCompany(transaction.sql, { id, organizationId });
      const [users] = await transaction.sql.query<{ linked: number; stranded: number }>(linkedUsers, [id]);
      await transaction.commit([
        await transaction.decide(connectionStream, id, (connection) =>
          deleteConnection(connection, { ...existing(users), force }),
        ),
      ]);
      await transaction.sql.query('delete from identity.connection_secrets where connection_id = $1', [id]);
      await transaction.sql.query('delete from identity.saml_checks where connection_id = $1', [id]);
    });
  }

  /** `check` sees the connection as it would be, and may refuse that. */
  decide(
    { id }: Pick<Connection, 'id'>,
    context: CallContext,
    decide: (connection: Connection, now: string) => ConnectionEvent[],
    check?: (after: Connection, sql: Sql) => Promise<void>,
  ): Promise<Connection> {
    return this.unitOfWork.run(context, async (transaction) => {
      const changed = await transaction.decide(connectionStream, id, (connection) =>
        decide(connection, transaction.now),
      );
      await check?.(changed.state, transaction.sql);
      await transaction.commit([changed]);
      return changed.state;
    });
  }

  show(organizationSlug: string, connection: Connection): z.infer<typeof adminConnection> {
    return present(adminConnection, {
      ...connection,
      domains: shownDomains(connection),
      certificates: connection.idpCertificates.map(factsOf),
      ...this.urlsOf(organizationSlug, connection),
    });
  }

  /** Each must name a role that exists. One that is deleted later is passed over. */
  async checkRoles(organizationId: string, mappings: RoleMapping[] = []): Promise<void> {
    const roles = await findMappedRoles(this.database, organizationId, mappings);
    const problems = mappings.flatMap(({ application, role }, index) =>
      roles.some((each) => each.application === application && each.role === role)
        ? []
        : [
            {
              path: `roleMappings.${index}`,
              message: `names no role: the organization has no "${role}" in an application "${application}"`,
            },
          ],
    );
    if (problems.length > 0) throw MellonError.invalid(problems);
  }

  /** The organization's own, or those of one company. */
  async list(organizationId: string, company: string | null = null): Promise<Connection[]> {
    const streams = await this.store.loadAll(
      connectionStream,
      await this.#idsIn(organizationId, company, this.database),
    );
    return streams
      .map(({ state }) => existing(state))
      .sort((one, other) => one.slug.localeCompare(other.slug));
  }

  async find(organizationId: string, idOrSlug: string): Promise<Connection | undefined> {
    const named = isUuid(idOrSlug) ? { id: idOrSlug } : { slug: idOrSlug };
    const found = await this.database.read(ConnectionRow, (rows) =>
      rows.findOneBy({ organizationId, ...named }),
    );
    return found ? (await this.store.load(connectionStream, found.id)).state : undefined;
  }

  async get(organizationId: string, idOrSlug: string): Promise<Connection> {
    const found = await this.find(organizationId, idOrSlug);
    if (!found) throw noSuchConnection(idOrSlug);
    return found;
  }

  async hasUsers({ id }: Connection): Promise<boolean> {
    return (
      (
        await this.database.query('select from identity.user_identities where connection_id = $1 limit 1', [
          id,
        ])
      ).length > 0
    );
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

  urlsOf(organizationSlug: string, { slug, type }: Connection): Urls {
    const { MELLON_PUBLIC_URL: publicUrl } = this.settings;
    const urls = serviceProviderUrls(publicUrl, organizationSlug, slug);
    if (type === 'saml') return { ...urls, callbackUrl: urls.acsUrl };
    const callbackUrl = publicUrl + connectionPath(organizationSlug, slug, 'callback');
    return { callbackUrl, acsUrl: null, entityId: null, spMetadataUrl: null };
  }

  reencrypt(): Promise<number> {
    return reseal(this.database, this.keyring, ConnectionSecretRow);
  }

  async #idsIn(organizationId: string, company: string | null, sql: Sql): Promise<string[]> {
    const found = await sql.query<{ id: string }>(
      'select id from identity.connections where organization_id = $1 and (company = $2 or (company is null and $2 is null))',
      [organizationId, company],
    );
    return found.map(({ id }) => id);
  }
}
