import { MellonError } from '@mellon/contracts';
import { gather } from '@mellon/service';
import pg from 'pg';
import { DataSource, QueryFailedError, type ObjectLiteral, type Repository } from 'typeorm';
import type { Entity } from '../stream.js';
import { cannotConnect, isPooled, timeoutMs, type DatabaseAddress } from './address.js';
import { DiskWatch } from './disk-watch.js';
import { urlAs } from './role.js';
import { schemaName, type Layout, type Schema } from './schema.js';
import { SnakeCaseNaming } from './snake-case-naming.js';
import {
  afterCommit,
  classifyFailure,
  Connection,
  passingFailure,
  tryTurn,
  type Manner,
  type PendingStatement,
  type Sql,
} from './sql.js';
import { Table } from './table.js';

// How long a replica that has frozen, or lost its network, can keep a lock from the others.
const abandonedAfterMs = 30_000;

const mostPipelined = 64;

const limits = { statement_timeout: timeoutMs, idle_in_transaction_session_timeout: abandonedAfterMs };

// PostgreSQL compiles a statement that it expects to be long anew each time, which took a second for a sweep that found nothing.
const withoutJit = 'jit = off';

// A pooler refuses these as start-up parameters, and a session's settings would pass to its other clients.
const settingsOfTransaction = [withoutJit, ...Object.entries(limits).map(([name, ms]) => `${name} = ${ms}`)]
  .map((setting) => `; set local ${setting}`)
  .join('');

/** One service's schema in PostgreSQL. */
export class Database<Own extends Layout = Schema> implements Sql {
  /** The schema's name, for statements. */
  readonly name: string;
  readonly disk: DiskWatch;
  /**
   * For statements that are over at once and wait for no disk, such as reads by a key. Those of one turn of the event
   * loop share a round trip, so a slow one would hold up the others.
   */
  readonly brief: Sql;
  onAnnouncement = (): void => undefined;
  /** How many statements and transactions have ended. */
  uses = 0;
  readonly #pool: pg.Pool;
  readonly #tables: Map<Entity, Table>;

  private constructor(
    readonly schema: Own,
    readonly dataSource: DataSource,
    private readonly address: DatabaseAddress,
    private readonly manner: Manner,
  ) {
    this.name = schemaName(schema);
    this.disk = new DiskWatch(address.folder);
    this.brief = manner.ownsSession ? this.#pipeline() : this;
    this.#pool = (dataSource.driver as unknown as { master: pg.Pool }).master;
    this.#tables = new Map(
      dataSource.entityMetadatas.map((meta) => [meta.target as Entity, new Table(meta)]),
    );
  }

  /** `patient` removes the statement timeout, for migrations and replays. They take the direct URL if there is one. */
  static async connect<Own extends Layout>(
    schema: Own,
    address: DatabaseAddress,
    { patient = false } = {},
  ): Promise<Database<Own>> {
    const directUrl = patient ? address.directUrl : undefined;
    const role = address.roles?.[schema.service];
    const url = role ? urlAs(directUrl ?? address.url, role) : (directUrl ?? address.url);
    const refuse = (error: unknown): never => {
      throw cannotConnect(directUrl ? 'DATABASE_DIRECT_URL' : 'DATABASE_URL', error);
    };
    const pooled = address.folder === undefined && (await isPooled(url).catch(refuse));
    const ownsSession = address.folder === undefined && !pooled;
    const dataSource = new DataSource({
      type: 'postgres',
      driver: pg,
      url,
      schema: schemaName(schema),
      applicationName: `mellon-${schema.service}`,
      entities: [...schema.streams.flatMap(({ tables }) => tables), ...schema.primaryTables],
      migrations: schema.migrations,
      namingStrategy: new SnakeCaseNaming(),
      installExtensions: false,
      poolSize: address.poolSize,
      connectTimeoutMS: timeoutMs,
      extra: {
        // Closing an idle connection would throw its prepared statements away.
        idleTimeoutMillis: 0,
        keepAlive: true,
        pipeline: ownsSession,
        ...(!pooled && { onConnect: (client: pg.ClientBase) => client.query(`set ${withoutJit}`) }),
        ...(!patient && { query_timeout: timeoutMs + 1000, ...(!pooled && limits) }),
      },
    });
    await dataSource.initialize().catch(refuse);
    return new Database(schema, dataSource, address, {
      prepares: address.prepares ?? !pooled,
      ownsSession,
      afterBegin: pooled && !patient ? settingsOfTransaction : '',
    });
  }

  table(entity: Entity): Table {
    const table = this.#tables.get(entity);
    if (!table) throw new Error(`${entity.name} is not part of the ${this.name} schema.`);
    return table;
  }

  /** Reads through TypeORM, for paths that are not hot. Writes belong to the event store. */
  async read<Row extends ObjectLiteral, Result>(
    entity: new () => Row,
    find: (rows: Repository<Row>) => Promise<Result>,
  ): Promise<Result> {
    try {
      return await find(this.dataSource.getRepository(entity));
    } catch (error) {
      if (error instanceof MellonError) throw error;
      throw classifyFailure((error instanceof QueryFailedError ? error.driverError : error) as Error);
    }
  }

  query<Row extends object = never>(text: string, values?: unknown[]): Promise<Row[]> {
    return this.withConnection((connection) => connection.query<Row>(text, values));
  }

  transaction<Result>(work: (sql: Sql) => Promise<Result>): Promise<Result> {
    return this.withConnection((connection) => connection.transaction(work));
  }

  /**
   * Does the work unless another replica is doing it. `sql` is the transaction that holds the lock, so a replica that
   * has lost the lock can change nothing with it, and a pooler cannot part the two.
   */
  async unlessBusy<Result>(task: string, work: (sql: Sql) => Promise<Result>): Promise<Result | undefined> {
    // The embedded database has no other replica, and its one connection cannot be spared.
    if (this.address.poolSize === 1) return work(this);
    return this.transaction(async (sql) =>
      (await tryTurn(sql, `${this.name}.${task}`)) ? work(sql) : undefined,
    );
  }

  /** Has the relay look at the outbox, once what `sql` has written there is committed. */
  announce(sql: Sql): void {
    afterCommit(sql, this.onAnnouncement);
  }

  async withConnection<Result>(work: (connection: Connection) => Promise<Result>): Promise<Result> {
    const client = await this.#pool.connect().catch((error: unknown) => {
      throw passingFailure(error as Error);
    });
    const connection = new Connection(client, this.manner);
    // Without a listener, a connection that drops between two statements would end the process.
    const markBroken = (): void => void (connection.broken = true);
    client.on('error', markBroken);
    try {
      return await work(connection);
    } catch (error) {
      this.disk.notice(error);
      throw error;
    } finally {
      this.uses++;
      client.off('error', markBroken).release(connection.broken);
    }
  }

  connections(): Record<'busy' | 'idle' | 'waiting', number> {
    const { totalCount, idleCount, waitingCount } = this.#pool;
    return { busy: totalCount - idleCount, idle: idleCount, waiting: waitingCount };
  }

  close(): Promise<void> {
    return this.dataSource.destroy();
  }

  #pipeline(): Sql {
    const send = gather<PendingStatement>(
      (statements) =>
        this.withConnection((connection) => connection.pipeline(statements)).catch((error: unknown) => {
          for (const { reject } of statements) reject(error);
        }),
      mostPipelined,
    );
    return {
      query: <Row>(text: string, values?: unknown[]) =>
        new Promise<object[]>((resolve, reject) => send({ text, values, resolve, reject })) as Promise<Row[]>,
    };
  }
}
