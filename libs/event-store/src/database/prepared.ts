import { randomUUID } from 'node:crypto';
import pg from 'pg';

type Values = (string | null)[];
type Columns = { name: string; dataTypeID: Parameters<typeof pg.types.getTypeParser>[0] }[];

/** A statement on one connection. PostgreSQL refuses to run it once its columns have changed, so they are read once. */
interface Prepared {
  name: string;
  /** Behind a pooler it may be prepared anew on another session, which would not notice a change. */
  keepsColumns: boolean;
  read?: (values: Values) => object;
}

function readerOf(columns: Columns): Prepared['read'] {
  const parsers = columns.map(({ name, dataTypeID }) => ({
    name,
    parse: pg.types.getTypeParser(dataTypeID) as (text: string) => unknown,
  }));
  // Copies of one object share its layout, which keeps a wide row quick to make and to read.
  const blank: Record<string, unknown> = { ...Object.fromEntries(columns.map(({ name }) => [name, null])) };
  return (values) => {
    const row = { ...blank };
    parsers.forEach(({ name, parse }, index) => {
      const text = values[index];
      if (typeof text === 'string') row[name] = parse(text);
    });
    return row;
  };
}

const Query = pg.Query as unknown as new (
  config: pg.QueryConfig,
  done: (error?: Error | null) => void,
) => {
  submit(connection: object): void;
};

/** The driver would have the columns described again for every execution, which for a wide row costs more than the row. */
class Execution extends Query {
  readonly found: Values[] = [];

  constructor(
    private readonly prepared: Prepared,
    config: pg.QueryConfig,
    done: (error?: Error | null) => void,
  ) {
    super(config, done);
  }

  override submit(connection: object): void {
    const { keepsColumns, read } = this.prepared;
    return super.submit(keepsColumns && read ? withoutDescribing(connection) : connection);
  }

  handleRowDescription({ fields }: { fields: Columns }): void {
    this.prepared.read = readerOf(fields);
  }

  handleDataRow({ fields }: { fields: Values }): void {
    this.found.push(fields);
  }
}

const withoutDescribing = (connection: object): object =>
  Object.assign(Object.create(connection) as object, { describe: () => undefined });

const preparedOn = new WeakMap<pg.ClientBase, Map<string, Prepared>>();

/** Runs a statement, which is prepared when a connection first sees it. */
export async function runPrepared(
  client: pg.ClientBase,
  text: string,
  values: unknown[],
  keepsColumns: boolean,
): Promise<object[]> {
  let known = preparedOn.get(client);
  if (!known) preparedOn.set(client, (known = new Map<string, Prepared>()));
  // Names are random because the embedded database serves all connections from one session.
  const prepared = known.get(text) ?? { name: randomUUID(), keepsColumns };
  known.set(text, prepared);

  const found = await new Promise<Values[]>((resolve, reject) => {
    const execution: Execution = new Execution(prepared, { name: prepared.name, text, values }, (error) =>
      error ? reject(error) : resolve(execution.found),
    );
    client.query(execution);
  });
  return prepared.read ? found.map(prepared.read) : [];
}
