import { registrationMode, routes, type RegistrationMode } from '@mellon/contracts';
import { Option, type Command } from 'commander';
import { adminClient, adminCommand, withPaging } from '../admin-client.js';
import { printOne, printPage } from '../output.js';
import { onOrOff } from './app-settings.js';

interface Flags {
  name: string;
  slug?: string;
  registration?: RegistrationMode;
}

const registration = (): Option =>
  new Option(
    '--registration <mode>',
    'who may sign up: anonymous (Mellon makes up the id), open (any free id) or ticket (only with a ticket)',
  ).choices(registrationMode.options);

export function addOrganizationCommands(program: Command): void {
  const org = adminCommand(
    program,
    'org',
    'manage organizations, the tenants that own users and applications',
  );

  org
    .command('create')
    .description('create an organization')
    .requiredOption('--name <name>', 'its name')
    .option('--slug <slug>', 'its part of URLs, which never changes (default: made from the name)')
    .addOption(registration())
    .option(
      '--publish-client-details <on|off>',
      "whether events hold a browser's address and user agent",
      onOrOff,
    )
    .action(async (flags: Flags, command: Command) => {
      const client = await adminClient(command);
      printOne(command, (await client.call(routes.createOrganization, flags)).data);
    });

  withPaging(org.command('list'))
    .description('list organizations')
    .action(async (page: object, command: Command) => {
      const client = await adminClient(command);
      printPage(command, await client.call(routes.listOrganizations, page), [
        'id',
        'slug',
        'name',
        'registration',
      ]);
    });

  org
    .command('show')
    .description('show an organization')
    .argument('<organization>', 'its id or slug')
    .action(async (orgId: string, _: object, command: Command) => {
      const client = await adminClient(command);
      printOne(command, (await client.call(routes.getOrganization, { orgId })).data);
    });

  org
    .command('update')
    .description('change an organization')
    .argument('<organization>', 'its id or slug')
    .option('--name <name>', 'its name')
    .addOption(registration())
    .option(
      '--publish-client-details <on|off>',
      "whether events hold a browser's address and user agent",
      onOrOff,
    )
    .action(async (orgId: string, flags: Partial<Flags>, command: Command) => {
      const client = await adminClient(command);
      printOne(command, (await client.call(routes.updateOrganization, { orgId, ...flags })).data);
    });

  org
    .command('branding')
    .description("set the name and colour of an organization's mail")
    .argument('<organization>', 'its id or slug')
    .option('--company-name <name>', "the name, if not the organization's own")
    .option('--primary-color <colour>', 'such as "#0d6b5f"')
    .action(async (orgId: string, branding: object, command: Command) => {
      const client = await adminClient(command);
      printOne(command, (await client.call(routes.updateOrganization, { orgId, branding })).data);
    });
}
