import type { Route, routes } from '@mellon/contracts';
import type { Command } from 'commander';
import { flag, required, type Flag } from '../flags.js';
import { routeCommand } from '../route-command.js';

interface DomainRoutes {
  add: typeof routes.addConnectionDomain | typeof routes.addCompanyDomain;
  verify: Route;
  remove: Route;
}

/** For whatever proves mail domains by a TXT record. */
export function addDomainCommands(
  parent: Command,
  description: string,
  one: Record<'targets' | 'flags', Flag[]>,
  { add, verify, remove }: DomainRoutes,
): void {
  const domains = parent.command('domain').description(description);
  const ofDomain = {
    ...one,
    flags: [...one.flags, required(flag('--domain <domain>', 'such as corp.example'))],
  };
  routeCommand(domains, 'add', {
    route: add,
    ...ofDomain,
    advice: ({ data }) =>
      data.domains
        .filter(({ verifiedAt }) => !verifiedAt)
        .map(
          ({ recordName, recordValue }) =>
            `Publish this record, and then run \`mellon ${parent.name()} domain verify\`:\n  ${recordName}. TXT "${recordValue}"`,
        ),
  });
  routeCommand(domains, 'verify', { route: verify, ...ofDomain });
  routeCommand(domains, 'remove', { route: remove, ...ofDomain });
}
