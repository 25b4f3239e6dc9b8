import { MellonError, origin, routes, userVerification, type UserVerification } from '@mellon/contracts';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { adminClient, adminCommand, withPaging } from '../admin-client.js';
import { advise, printOne, printPage } from '../output.js';
import { rpIdAdvice, suggestRpId } from './rp-id-advice.js';

interface SettingFlags {
  name?: string;
  description?: string;
  rpId?: string;
  origin?: string[];
  userVerification?: UserVerification;
  sessionLifetime?: number;
}

interface UpdateFlags extends SettingFlags {
  org?: string;
  addOrigin?: string[];
  removeOrigin?: string[];
}

function collectOrigins(typed: string, earlier: string[] = []): string[] {
  const parsed = origin.array().safeParse(typed.split(','));
  if (parsed.success) return [...earlier, ...parsed.data];
  throw new InvalidArgumentError(parsed.error.issues[0]?.message ?? '');
}

function wholeNumber(typed: string): number {
  if (/^\d+$/.test(typed)) return Number(typed);
  throw new InvalidArgumentError('It must be a whole number.');
}

function withSettings(command: Command): Command {
  return command
    .option('--description <text>', 'a note for administrators')
    .option('--rp-id <domain>', 'the domain that passkeys are bound to, for ever')
    .option('--origin <origin>', 'where its pages are served; repeat it or use commas', collectOrigins)
    .addOption(
      new Option('--user-verification <policy>', 'whether a PIN, face or fingerprint is needed').choices(
        userVerification.options,
      ),
    )
    .option('--session-lifetime <seconds>', 'how long a session token lasts, 60 to 86400', wholeNumber);
}

function aboutOne(command: Command): Command {
  return command
    .argument('<application>', 'its id or slug')
    .option('--org <organization>', 'its organization, where several have one with this slug');
}

function settingsIn(flags: SettingFlags): Omit<SettingFlags, 'origin' | 'sessionLifetime'> & object {
  const { name, description, rpId, userVerification } = flags;
  const renamed = { allowedOrigins: flags.origin, sessionLifetimeSeconds: flags.sessionLifetime };
  return { name, description, rpId, userVerification, ...renamed };
}

async function create(
  flags: SettingFlags & { org: string; name: string; slug?: string },
  command: Command,
): Promise<void> {
  // A choice that can never be undone is not made in silence.
  const suggestion = flags.rpId ? undefined : suggestRpId(flags.origin ?? []);
  if (suggestion) throw new MellonError('validation_error', suggestion);

  const client = await adminClient(command);
  const { org: organizationId, name, slug } = flags;
  const { data } = await client.call(routes.createApplication, {
    ...settingsIn(flags),
    organizationId,
    name,
    slug,
  });
  printOne(command, data);
  advise('The secret key is shown only this once.');
  if (!flags.rpId) advise("Without --rp-id the RP ID is Mellon's own host, which suits hosted pages only.");
  rpIdAdvice(data).forEach(advise);
}

async function update(appId: string, flags: UpdateFlags, command: Command): Promise<void> {
  const client = await adminClient(command);
  const { data: current } = await client.call(routes.getApplication, { appId, organizationId: flags.org });
  const { origin = current.allowedOrigins, addOrigin = [], removeOrigin = [] } = flags;
  const touchesOrigins = flags.origin ?? flags.addOrigin ?? flags.removeOrigin;

  const { data } = await client.call(routes.updateApplication, {
    ...settingsIn(flags),
    appId: current.id,
    allowedOrigins:
      touchesOrigins && [...origin, ...addOrigin].filter((each) => !removeOrigin.includes(each)),
  });
  printOne(command, data);
  if (flags.rpId ?? touchesOrigins) rpIdAdvice(data).forEach(advise);
}

export function addApplicationCommands(program: Command): void {
  const app = adminCommand(program, 'app', 'manage applications, with their keys, RP IDs and origins');

  withSettings(
    app
      .command('create')
      .description('create an application and print its keys')
      .requiredOption('--org <organization>', "its organization's id or slug")
      .requiredOption('--name <name>', 'its name, which users see')
      .option('--slug <slug>', 'its short name (default: made from the name)'),
  ).action(create);

  withPaging(app.command('list'))
    .description('list applications')
    .option('--org <organization>', "only this organization's")
    .action(async ({ org, ...page }: { org?: string }, command: Command) => {
      const client = await adminClient(command);
      const found = await client.call(routes.listApplications, { ...page, organizationId: org });
      printPage(command, found, ['id', 'slug', 'rpId', 'publishableKey']);
    });

  aboutOne(app.command('show'))
    .description('show an application')
    .action(async (appId: string, { org }: { org?: string }, command: Command) => {
      const client = await adminClient(command);
      printOne(command, (await client.call(routes.getApplication, { appId, organizationId: org })).data);
    });

  withSettings(aboutOne(app.command('update')).option('--name <name>', 'its name, which users see'))
    .description('change an application; --origin replaces the list of origins')
    .option('--add-origin <origin>', 'allow one more origin', collectOrigins)
    .option('--remove-origin <origin>', 'stop allowing an origin', collectOrigins)
    .action(update);

  aboutOne(app.command('key').description('manage secret keys').command('generate'))
    .description('issue a further secret key')
    .action(async (appId: string, { org }: { org?: string }, command: Command) => {
      const client = await adminClient(command);
      const { data } = await client.call(routes.getApplication, { appId, organizationId: org });
      printOne(command, (await client.call(routes.issueSecretKey, { appId: data.id })).data);
    });
}
