import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseEnv } from 'node:util';
import { serviceNames, type ServiceName } from '@mellon/contracts';
import { freePort, urlVariable, type Environment } from '@mellon/service';
import { dropRoles, withoutUser } from './database-roles.js';
import { createNamespace } from './infrastructure/namespace.js';
import { launch, run, type Launched } from './launch.js';
import { MailCatcher } from './mail-catcher.js';

export const workspaceRoot = fileURLToPath(new URL('../../..', import.meta.url));
export const mellonScript = join(workspaceRoot, 'scripts/mellon.js');

/** Lets a process that is given a bare environment use the code that others have compiled in this run. */
export const compileCache: Environment = { NODE_COMPILE_CACHE: process.env.NODE_COMPILE_CACHE };

export interface Cluster extends AsyncDisposable {
  url: string;
  adminToken: string;
  /** What all five share, which is everything but their secrets. Its DATABASE_URL is the owner's, which they lack. */
  environment: Environment;
  mail: MailCatcher;
  processes: Map<ServiceName, Launched>;
  /** Starts a service again after it was stopped. */
  start(service: ServiceName): Promise<void>;
  /** Starts one more replica of a service, on a port of its own. */
  addReplica(service: ServiceName, settings?: Environment): Promise<Launched & { url: string }>;
}

export interface ClusterOptions {
  /** Those to start at once. By default, all. */
  services?: ServiceName[];
  port?: number;
  echo?: boolean;
  settings?: Environment;
}

// Each cluster makes up its own, and its data would otherwise mix with that of whatever the shell was set up for.
const ownVariables = ['MELLON_KAFKA_PREFIX', 'MELLON_REDIS_PREFIX', ...serviceNames.map(urlVariable)];
const forTheCli = ['MELLON_URL', 'MELLON_TOKEN', 'MELLON_APP_ID', 'MELLON_SECRET_KEY'];

/** The variables of a shell that are settings of the services. `secrets` names those that no two services may share. */
export function settingsAmong(shell: Environment, secrets: string[]): Environment {
  const leftOut = [...ownVariables, ...forTheCli, ...secrets];
  return Object.fromEntries(
    Object.entries(shell).filter(
      ([name, value]) =>
        /^(MELLON|SMTP|KAFKA|REDIS|OTEL)_|^LOG_LEVEL$/.test(name) && value?.trim() && !leftOut.includes(name),
    ),
  );
}

/** Runs the built `mellon` command with no environment but the one given. */
export async function mellon(args: string[], environment: Environment, cwd?: string): Promise<string> {
  const env = { PATH: process.env.PATH, ...compileCache, ...environment };
  return (await run(process.execPath, [mellonScript, ...args], { env, cwd })).stdout;
}

/** The five services as processes of the built command, each with only its own secrets, on a fresh database. */
export async function startCluster(
  infrastructure: Environment,
  options: ClusterOptions = {},
): Promise<Cluster> {
  await using exit = new AsyncDisposableStack();

  const secrets = exit.adopt(await mkdtemp(join(tmpdir(), 'mellon-secrets-')), (path) =>
    rm(path, { recursive: true }),
  );

  await mellon(['secrets', '--split', secrets], {});
  const roles = parseEnv(await readFile(join(secrets, 'migrate.env'), 'utf8'));
  exit.defer(() => dropRoles(infrastructure.DATABASE_URL, roles));
  const namespace = exit.use(await createNamespace(infrastructure));

  const ports = new Map<ServiceName, number>();
  for (const name of serviceNames)
    ports.set(name, (name === 'gateway' && options.port) || (await freePort()));
  const url = `http://localhost:${ports.get('gateway') ?? 0}`;
  const mail = exit.use(await MailCatcher.start({ echo: options.echo }));
  const environment: Environment = {
    ...namespace.environment,
    ...mail.environment,
    ...Object.fromEntries([...ports].map(([name, port]) => [urlVariable(name), `http://127.0.0.1:${port}`])),
    HOST: '127.0.0.1',
    MELLON_PUBLIC_URL: url,
    MELLON_WEBHOOK_ALLOWED_RANGES: '127.0.0.0/8',
    ...options.settings,
  };
  const initialized = await mellon(['init', '--json'], { ...environment, ...roles });
  const asService = { ...environment, DATABASE_URL: withoutUser(environment.DATABASE_URL) };

  const launched: Launched[] = [];
  exit.defer(async () => {
    await Promise.all(launched.map((service) => service.stop('SIGKILL')));
  });
  const serve = async (name: ServiceName, port: number, settings?: Environment): Promise<Launched> => {
    const own = parseEnv(await readFile(join(secrets, `${name}.env`), 'utf8'));
    const service = launch(name, process.execPath, [mellonScript, 'serve', name], {
      env: { ...compileCache, ...asService, ...own, PORT: String(port), ...settings },
      echo: options.echo,
    });
    launched.push(service);
    await service.until(
      `${name} to be ready`,
      async () => (await fetch(`http://127.0.0.1:${port}/ready`)).ok,
    );
    return service;
  };

  const processes = new Map<ServiceName, Launched>();
  const start = async (name: ServiceName): Promise<void> => {
    // Five processes on one machine cannot share a port, so they take it and the four after it.
    const metrics = Number(options.settings?.MELLON_METRICS_PORT);
    const own = metrics ? { MELLON_METRICS_PORT: String(metrics + serviceNames.indexOf(name)) } : {};
    processes.set(name, await serve(name, ports.get(name) ?? 0, own));
  };
  await Promise.all((options.services ?? serviceNames).map(start));

  const owned = exit.move();
  return {
    url,
    adminToken: (JSON.parse(initialized) as { adminToken: string }).adminToken,
    environment,
    mail,
    processes,
    start,
    async addReplica(name, settings) {
      const port = await freePort();
      return { ...(await serve(name, port, settings)), url: `http://localhost:${port}` };
    },
    [Symbol.asyncDispose]: () => owned.disposeAsync(),
  };
}
