import { routes } from '@mellon/contracts';
import type { Command } from 'commander';
import { flag, list, required, toggle, type Flag } from '../flags.js';
import { routeCommand } from '../route-command.js';

export function addEnterpriseCommands(group: Command, one: Record<'targets' | 'flags', Flag[]>): void {
  const domains = group.command('domain').description("manage an enterprise connection's mail domains");
  const ofDomain = {
    ...one,
    flags: [...one.flags, required(flag('--domain <domain>', 'such as corp.example'))],
  };
  routeCommand(domains, 'add', {
    route: routes.addConnectionDomain,
    ...ofDomain,
    advice: ({ data }) =>
      data.domains
        .filter(({ verifiedAt }) => !verifiedAt)
        .map(
          ({ recordName, recordValue }) =>
            `Publish this record, and then run \`mellon connection domain verify\`:\n  ${recordName}. TXT "${recordValue}"`,
        ),
  });
  routeCommand(domains, 'verify', { route: routes.verifyConnectionDomain, ...ofDomain });
  routeCommand(domains, 'remove', { route: routes.removeConnectionDomain, ...ofDomain });

  routeCommand(group, 'sso-only', {
    route: routes.setSsoOnly,
    ...one,
    flags: [
      ...one.flags,
      required(toggle('enabled', 'whether it is the only way in for its proved domains')),
      flag('--exempt <users>', 'who may still use a passkey, separated by commas; "" for nobody', {
        field: 'exemptUsers',
        parse: list,
      }),
    ],
  });
}
