import { MellonError, routes } from '@mellon/contracts';
import type { Command } from 'commander';
import { adminClient, adminCommand, withPaging } from '../admin-client.js';
import { advise, printOne, printPage } from '../output.js';
import { collectOrigins, settingsIn, withSettings, type SettingFlags } from './app-settings.js';
import { rpIdAdvice, suggestRpId } from './rp-id-advice.js';

interface UpdateFlags extends SettingFlags {
  org?: string;
  addOrigin?: string[];
  removeOrigin?: string[];
}

function aboutOne(command: Command): Command {
  return command
    .argument('<application>', 'its id or slug')
    .option('--org <organization>', 'its organization, where several have one with this slug');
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
