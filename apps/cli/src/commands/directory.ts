import { routes } from '@mellon/contracts';
import type { Command } from 'commander';
import { company, flag, org, own, required } from '../flags.js';
import { routeCommand } from '../route-command.js';

const target = flag('--directory <id>', "the directory's id", { field: 'directoryId' });
const owner = company('company', "for a company's directories: its id or slug");

export function addDirectoryCommands(program: Command): void {
  const directory = program
    .command('directory')
    .alias('directories')
    .description('let a provider manage users and groups over SCIM');
  const one = { targets: [own(target)], flags: [required(org())] };

  routeCommand(directory, 'create', {
    route: routes.createDirectory,
    flags: [required(org()), required(flag('--name <name>', 'its name')), owner],
  });
  routeCommand(directory, 'list', {
    route: routes.listDirectories,
    targets: [org()],
    flags: [owner],
    columns: ['id', 'name', 'createdAt'],
  });
  routeCommand(directory, 'show', { route: routes.getDirectory, ...one });
  routeCommand(directory, 'requests', {
    route: routes.listDirectoryRequests,
    ...one,
    flags: [...one.flags, flag('--refused', 'only those that were refused')],
    columns: ['createdAt', 'method', 'path', 'status', 'subject', 'detail'],
  });
  routeCommand(directory, 'rotate-token', {
    route: routes.rotateDirectoryToken,
    ...one,
    warning: 'The earlier token stops working at once.',
  });
  routeCommand(directory, 'delete', {
    route: routes.deleteDirectory,
    ...one,
    warning: 'Its token stops working. Its users and groups stay.',
  });
}
