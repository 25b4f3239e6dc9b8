import { routes } from '@mellon/contracts';
import type { Command } from 'commander';
import { company, flag, org, own, required, wholeNumber } from '../flags.js';
import { routeCommand } from '../route-command.js';

export function addSetupLinkCommands(group: Command): void {
  const link = group
    .command('setup-link')
    .description("let a company's IT administrator set up single sign-on and SCIM");
  const targets = [own(company())];

  routeCommand(link, 'create', {
    route: routes.createSetupLink,
    targets,
    flags: [
      required(org()),
      flag('--days <days>', 'how long it lasts: 7 days by default, and 30 at most', { parse: wholeNumber }),
      flag('--connection <slug>', "the connection that it creates or changes, if not the company's only one"),
    ],
  });
  routeCommand(link, 'list', {
    route: routes.listSetupLinks,
    targets,
    flags: [required(org())],
    columns: ['id', 'connection', 'status', 'expiresAt'],
  });
  routeCommand(link, 'revoke', {
    route: routes.revokeSetupLink,
    targets,
    flags: [required(org()), required(flag('--link <id>', "the link's id", { field: 'linkId' }))],
  });
}
