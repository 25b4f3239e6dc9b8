import { adminRole, routes } from '@mellon/contracts';
import type { Command } from 'commander';
import { expiresAt, flag, list, org, own, paging, required, user } from '../flags.js';
import { advise, printResult } from '../output.js';
import { routeCommand, shownOnce } from '../route-command.js';
import { databases } from './database.js';

const roles = flag('--roles <roles>', `of ${adminRole.options.join(', ')}`, {
  parse: list,
  also: ['--role'],
});

function addTokenCommands(group: Command): void {
  routeCommand(group, 'create', {
    route: routes.issueAdminToken,
    flags: [
      required(flag('--name <name>', 'what it is for')),
      roles,
      flag('--permissions <permissions>', 'such as user:read,audit:read', {
        parse: list,
        also: ['--permission'],
      }),
      { ...org('organizationId'), description: 'confine it to this organization' },
      { ...user, description: 'tie it to this administrator, whose roles it has by default' },
      expiresAt,
    ],
    advice: shownOnce,
  });
  routeCommand(group, 'list', {
    route: routes.listAdminTokens,
    flags: [org('organizationId'), ...paging],
    columns: ['id', 'name', 'status', 'roles', 'organizationId', 'expiresAt'],
  });
  routeCommand(group, 'revoke', {
    route: routes.revokeAdminToken,
    targets: [own(flag('--token-id <id>', "the token's id"))],
    flags: [flag('--cascade', 'also the tokens that it issued, and theirs')],
  });
}

function addAdministratorCommands(group: Command): void {
  routeCommand(group, 'roles', { route: routes.listAdminRoles });
  routeCommand(group, 'list', {
    route: routes.listAdministrators,
    flags: [org('organizationId'), ...paging],
    columns: ['id', 'organizationId', 'email', 'status', 'adminRoles'],
  });
  routeCommand(group, 'set-roles', {
    route: routes.setAdminRoles,
    targets: [own(user)],
    flags: [org(), required(roles)],
    advice: ({ warning }) => [warning],
  });
  routeCommand(group, 'remove', {
    route: routes.setAdminRoles,
    description: "take all of a user's admin roles away",
    targets: [own(user)],
    flags: [org()],
    fixed: { roles: [] },
  });

  group
    .command('recover')
    .summary('let a locked-out administrator in again, with no token')
    .description(
      'let a locked-out administrator in again, and print a link that replaces their passkeys. It needs DATABASE_URL and MELLON_PUBLIC_URL and no token, and is audited',
    )
    .argument('<user>', 'their id, external id or address')
    .option('--org <organization>', 'their organization', 'mellon-admin')
    .action(async (userId: string, flags: { org: string }, command: Command) => {
      printResult(
        command,
        await (await databases()).rescue(process.env, (rescue) => rescue.recover(flags.org, userId)),
      );
      advise('Whoever opens this link within the hour becomes that administrator.');
    });
}

export function addAccessCommands(program: Command): void {
  addTokenCommands(program.command('token').alias('tokens').description('manage admin tokens'));
  addAdministratorCommands(program.command('admin').description('manage the people who administer Mellon'));
}
