import { routes } from '@mellon/contracts';
import type { Command } from 'commander';
import { flag, required, type Flag } from '../flags.js';
import { routeCommand } from '../route-command.js';

export function addOwnDomainCommands(parent: Command, targets: Flag[]): void {
  const group = parent.command('domain').description('manage the domain of its issuer, pages and links');
  routeCommand(group, 'show', { route: routes.getOwnDomain, targets });
  routeCommand(group, 'add', {
    route: routes.addOwnDomain,
    targets,
    flags: [required(flag('--domain <domain>', 'such as login.acme.com'))],
    advice: ({ data }) => [
      data?.status === 'claimed' &&
        `Publish this record, and then run \`mellon org domain verify\`:\n  ${data.recordName}. TXT "${data.recordValue}"`,
    ],
  });
  routeCommand(group, 'verify', {
    route: routes.verifyOwnDomain,
    targets,
    advice: ({ data }) => [
      data?.status === 'verified' &&
        `Once ${data.issuer}/.well-known/openid-configuration answers, run \`mellon org domain activate\`.`,
    ],
  });
  routeCommand(group, 'activate', { route: routes.activateOwnDomain, targets });
  routeCommand(group, 'deactivate', { route: routes.deactivateOwnDomain, targets, forceField: 'force' });
  routeCommand(group, 'remove', { route: routes.removeOwnDomain, targets, forceField: 'force' });
}
