import { MellonError } from '@mellon/contracts';
import { setting, settingsFrom, StartupError, type Environment } from '@mellon/service';
import pg from 'pg';
import { DataSource, QueryFailedError, type ObjectLiteral, type Repository } from 'typeorm';
import type { Entity } from '../stream.js';
import { DiskWatch } from './disk-watch.js';
import { schemaName, type Schema } from './schema.js';
import { SnakeCaseNaming } from './snake-case-naming.js';
import { classifyFailure, Connection, passingFailure, type Sql } from './sql.js';
import { Table } from './table.js';

export class DatabaseSettings extends settingsFrom({
  DATABASE_URL: setting.url(['postgres', 'postgresql']),
  MELLON_DATABASE_POOL_SIZE: setting.wholeNumber(4, 500).default(10),
}) {}

export interface DatabaseAddress {
  url: string;
  /** 1 for the embedded database, which has a single session and a single process as its user. */
  poolSize: number;
  /** Where the embedded database has its files. */
  folder?: string;
}

export function addressIn(environment: Environment): DatabaseAddress {
  const settings = new DatabaseSettings(environment);
  return { url: settings.DATABASE_URL, poolSize: settings.MELLON_DATABASE_POOL_SIZE };
}

const timeoutMs = 5000;

// How long a replica that has frozen, or lost its network, can keep a lock from the others.
const abandonedAfterMs = 30_000;

/** One service's schema in PostgreSQL. */
export class Database implements Sql {
  /** The schema's name, for statements. */
  readonly name: string;
  readonly disk: DiskWatch;
  readonly #pool: pg.Pool;
  readonly #tables: Map<Entity, Table>;

  private constructor(
    readonly schema: Schema,
    readonly dataSource: DataSource,
    private readonly address: DatabaseAddress,
  ) {
    this.name = schemaName(schema);
    this.disk = new DiskWatch(address.folder);
    this.#pool = (dataSource.driver as unknown as { master: pg.Pool }).master;
    this.#tables = new Map(
      dataSource.entityMetadatas.map((meta) => [meta.target as Entity, new Table(meta)]),
    );
  }

  /** `patient` removes the statement timeout, for migrations and replays. */
  static async connect(
    schema: Schema,
    address: DatabaseAddress,
    { patient = false } = {},
  ): Promise<Database> {
    const dataSource = new DataSource({
      type: 'postgres',
      driver: pg,
      url: address.url,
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
        ...(patient
          ? {}
          : {
              statement_timeout: timeoutMs,
              query_timeout: timeoutMs + 1000,
              idle_in_transaction_session_timeout: abandonedAfterMs,
            }),
      },
    });
    try {
      await dataSource.initialize();
    } catch (error) {
      const { message, code = '' } = error as NodeJS.ErrnoException;
      throw new StartupError(`Cannot connect to PostgreSQL at DATABASE_URL: ${message || code}`);
    }
    return new Database(schema, dataSource, address);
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
   * Does the work unless another replica is doing it. Its statements run on the connection that holds the
   * lock, so a replica that has lost the lock can change nothing.
   */
  async unlessBusy<Result>(task: string, work: (sql: Sql) => Promise<Result>): Promise<Result | undefined> {
    // The embedded database has no other replica, and its one connection cannot be spared.
    if (this.address.poolSize === 1) return work(this);

    const lock = [`mellon.${this.name}.${task}`];
    return this.withConnection(async (connection) => {
      const won = await connection.query(
        `select set_config('idle_session_timeout', '${abandonedAfterMs}', false)
         where pg_try_advisory_lock(hashtextextended($1, 0))`,
        lock,
      );
      if (won.length === 0) return undefined;
      try {
        return await work(connection);
      } finally {
        await connection
          .query(
            `select pg_advisory_unlock(hashtextextended($1, 0)), set_config('idle_session_timeout', '0', false)`,
            lock,
          )
          .catch(() => (connection.broken = true));
      }
    });
  }

  async withConnection<Result>(work: (connection: Connection) => Promise<Result>): Promise<Result> {
    const client = await this.#pool.connect().catch((error: unknown) => {
      throw passingFailure(error as Error);
    });
    const connection = new Connection(client);
    // Without a listener, a connection that drops between two statements would end the process.
    const markBroken = (): void => void (connection.broken = true);
    client.on('error', markBroken);
    try {
      return await work(connection);
    } catch (error) {
      this.disk.notice(error);
      throw error;
    } finally {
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
}
