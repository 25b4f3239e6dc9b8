import { setting, settingsFrom, StartupError, type Environment } from '@mellon/service';
import pg from 'pg';
import { namesUser, rolesIn, type Roles } from './role.js';

const postgresUrl = setting.url(['postgres', 'postgresql']);

export class DatabaseSettings extends settingsFrom({
  DATABASE_URL: postgresUrl,
  DATABASE_DIRECT_URL: postgresUrl.optional(),
  MELLON_DATABASE_POOL_SIZE: setting.wholeNumber(4, 500).default(10),
  MELLON_DATABASE_PREPARE: setting.flag.optional(),
}) {}

export interface DatabaseAddress {
  url: string;
  /** The same database, past any pooler. */
  directUrl?: string;
  /** 1 for the embedded database, which has a single session and a single process as its user. */
  poolSize: number;
  /** Whether statements are prepared once on each connection. By default they are, except behind a pooler. */
  prepares?: boolean;
  /** Where the embedded database has its files. */
  folder?: string;
  /** Where the URL names no user, each service's schema is opened as that service's role. */
  roles?: Roles;
}

export function addressIn(environment: Environment): DatabaseAddress {
  const settings = new DatabaseSettings(environment);
  const roles = rolesIn(environment);
  return {
    url: settings.DATABASE_URL,
    directUrl: settings.DATABASE_DIRECT_URL,
    poolSize: settings.MELLON_DATABASE_POOL_SIZE,
    prepares: settings.MELLON_DATABASE_PREPARE,
    ...(Object.values(roles).some(Boolean) && !namesUser(settings.DATABASE_URL) && { roles }),
  };
}

export const timeoutMs = 5000;

const unknownAuthority = /SELF_SIGNED|UNABLE_TO_(VERIFY_LEAF_SIGNATURE|GET_ISSUER_CERT)/;

function adviceOn({ code = '', message }: NodeJS.ErrnoException): string {
  if (unknownAuthority.test(code))
    return " Mellon checks the server's certificate also under sslmode=require, and does not know who issued this one. Download your provider's CA certificate, and add sslrootcert=<its path> to the URL.";
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID')
    return ' The certificate is for another name. Use the host name that your provider gives, or else add uselibpqcompat=true&sslmode=verify-ca beside sslrootcert.';
  return /no encryption|SSL off|SSL.*required/i.test(message)
    ? ' The server may want TLS: add sslmode=verify-full to the URL.'
    : '';
}

export function cannotConnect(variable: string, error: unknown): StartupError {
  const cause = error as NodeJS.ErrnoException;
  const reason = cause.message || (cause.code ?? '');
  const advice = adviceOn(cause);
  return new StartupError(
    `Cannot connect to PostgreSQL at ${variable}: ${advice ? reason.replace(/\.?$/, '.') : reason}${advice}`,
  );
}

/**
 * Whether a pooler such as PgBouncer stands at this URL. It makes up the process id that it greets a client with, since
 * each transaction may get another process.
 */
export async function isPooled(url: string): Promise<boolean> {
  const client = new pg.Client({
    connectionString: url,
    connectionTimeoutMillis: timeoutMs,
    query_timeout: timeoutMs,
  });
  await client.on('error', () => undefined).connect();
  try {
    const { rows } = await client.query<{ pid: number }>('select pg_backend_pid() as pid');
    return rows[0]?.pid !== Reflect.get(client, 'processID');
  } finally {
    await client.end();
  }
}
