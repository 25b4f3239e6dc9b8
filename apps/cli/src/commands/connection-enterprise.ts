import { routes } from '@mellon/contracts';
import type { Command } from 'commander';
import { flag, list, required, toggle, type Flag } from '../flags.js';
import { routeCommand } from '../route-command.js';
import { addDomainCommands } from './domains.js';

export function addEnterpriseCommands(group: Command, one: Record<'targets' | 'flags', Flag[]>): void {
  addDomainCommands(group, "manage an enterprise connection's mail domains", one, {
    add: routes.addConnectionDomain,
    verify: routes.verifyConnectionDomain,
    remove: routes.removeConnectionDomain,
  });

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
