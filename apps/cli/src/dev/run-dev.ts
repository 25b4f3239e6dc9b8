import { hasCode, origin, routes, rpId, serviceNames } from '@mellon/contracts';
import { addressIn, type DatabaseAddress } from '@mellon/event-store';
import {
  Background,
  Clock,
  createLogger,
  freePort,
  LogSettings,
  StartupError,
  type Environment,
  type Logger,
} from '@mellon/service';
import { AdminClient } from '../admin-client.js';
import { table } from '../output.js';
import { initializeAt, rescue } from '../run/databases.js';
import { generateEncryptionKeys } from '../run/secrets.js';
import { shutdownRequested } from '../run/shutdown.js';
import { ListenSettings, startServices } from '../run/start-services.js';
import { DataDirectory, type DevFile } from './data-directory.js';
import { ensureDemoClient, ensureDemoTenant } from './demo-tenant.js';
import { Demo } from './demo.js';
import { DevTools } from './dev-tools.js';
import { lockDirectory } from './directory-lock.js';
import { startEmbeddedDatabase } from './embedded-database.js';
import { connectPretendProvider } from './pretend/connect.js';

/** What must outlast a restart: the encryption keys, and keys that the database holds only digests of. */
interface Remembered {
  keys: Record<string, string>;
  dev: Partial<DevFile>;
}

/** The token of the last run is no good if the database has been swapped since. */
async function workingToken(url: string, database: DatabaseAddress, earlier = ''): Promise<string> {
  try {
    await new AdminClient(url, earlier).call(routes.listOrganizations, { pageSize: 1 });
    return earlier;
  } catch (error) {
    if (!hasCode(error, 'unauthorized')) throw error;
    return (await initializeAt(database, true)) ?? '';
  }
}

function checkPublicUrl(url: string | undefined): void {
  const problem =
    url && (origin.safeParse(url).error ?? rpId.safeParse(new URL(url).hostname).error)?.issues[0];
  if (problem) throw new StartupError(`--public-url (MELLON_PUBLIC_URL): ${problem.message}`);
}

function banner(dev: DevFile, mailPath: string, directory: DataDirectory, welcomeUrl?: string): string {
  const facts = table([
    ['  Demo', `${dev.url}/demo`],
    ['  Console', `${dev.url}/console`],
    ['  Mailbox', dev.url + mailPath],
    ['  API reference', `${dev.url}/docs`],
    ['  Application', dev.app_id],
    ['  Publishable key', dev.publishable_key],
    ['  Secret key, admin token', `${directory.path}/dev.json`],
  ]);
  const welcome = welcomeUrl
    ? `\nTo make your passkey for the console, open this within the hour:\n  ${welcomeUrl}\n`
    : '';
  return `\nMellon is ready. This set-up is for development only.\n\n${facts}\n${welcome}`;
}

async function start(
  given: Environment,
  publicDirectory: string,
  logger: Logger,
  exit: AsyncDisposableStack,
): Promise<void> {
  const port = new ListenSettings(given).PORT || (await freePort());
  checkPublicUrl(given.MELLON_PUBLIC_URL);
  const directory = new DataDirectory(given);
  await directory.create();
  exit.defer(await lockDirectory(directory));
  await directory.remove('dev.json');

  const remembered = await directory.read<Remembered>('secrets.json');
  const keys = { ...generateEncryptionKeys(), ...remembered?.keys };
  await directory.write('secrets.json', { keys, dev: remembered?.dev ?? {} } satisfies Remembered);

  const database = given.DATABASE_URL
    ? addressIn(given)
    : exit.adopt(await startEmbeddedDatabase(directory), (embedded) => embedded.close()).address;
  const firstToken = await initializeAt(database);

  const environment = {
    ...keys,
    MELLON_PUBLIC_URL: `http://localhost:${port}`,
    MELLON_WEBHOOK_ALLOWED_RANGES: '127.0.0.0/8,::1',
    // A tunnel connects from this machine, and says where its client is.
    MELLON_TRUSTED_PROXIES: given.MELLON_PUBLIC_URL && '127.0.0.0/8',
    ...given,
    HOST: '127.0.0.1',
    PORT: String(port),
  };
  const welcome = await rescue(environment, (each) => each.welcome(), database);
  const demo = new Demo(publicDirectory);
  const tools = new DevTools(publicDirectory, { tunnelled: given.MELLON_PUBLIC_URL !== undefined });
  const deployment = await startServices({
    names: serviceNames,
    standalone: true,
    environment,
    clock: new Clock(),
    logger,
    gateway: {
      publicDirectory,
      extend: (server) => demo.addRoutes(server).then(() => tools.addRoutes(server)),
    },
    standIns: { database, mailer: tools.mailbox },
  });
  exit.defer(() => deployment.stop());

  const localUrl = `http://127.0.0.1:${port}`;
  const url = new URL(environment.MELLON_PUBLIC_URL).origin;
  const admin_token = firstToken ?? (await workingToken(localUrl, database, remembered?.dev.admin_token));
  const admin = new AdminClient(localUrl, admin_token);
  if (!remembered?.dev.organization_id)
    await admin.call(routes.setConfig, { key: 'onboarding_enabled', value: 'true' });
  const tenant = await ensureDemoTenant(admin, url, remembered?.dev ?? {});
  await connectPretendProvider(admin, tenant.organization_id, exit);
  const dev: DevFile = { url, local_url: localUrl, ...tenant, admin_token };
  demo.open({ ...dev, clientId: await ensureDemoClient(admin, dev) });
  tools.open(dev);

  const bus = await deployment.eventBus();
  const feed = exit.adopt(new Background(logger), (background) => background.stop());
  feed.repeat('demo feed', 0, (stopping) => bus.consume(demo.subscription, stopping));
  feed.start();

  await directory.write('secrets.json', { keys, dev } satisfies Remembered);
  await directory.write('dev.json', dev);
  console.log(banner(dev, tools.mailPath, directory, welcome?.url));
}

export async function runDev(environment: Environment, publicDirectory: string): Promise<void> {
  const given = Object.fromEntries(Object.entries(environment).filter(([, value]) => value?.trim()));
  const logger = createLogger(new LogSettings({ LOG_LEVEL: 'warn', ...given }).LOG_LEVEL);
  const shutdown = shutdownRequested(logger);

  await using exit = new AsyncDisposableStack();
  await start(given, publicDirectory, logger, exit);
  await shutdown;
}
