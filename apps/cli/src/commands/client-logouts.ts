import { routes } from '@mellon/contracts';
import type { Command } from 'commander';
import { flag, own, required, since, type Flag } from '../flags.js';
import { routeCommand } from '../route-command.js';
import { deliveryFilters } from './webhook.js';

export function addLogoutCommands(parent: Command, client: Flag): void {
  const group = parent
    .command('logout')
    .alias('logouts')
    .description("see and repeat a client's back-channel logouts");
  const targets = [own(client)];

  routeCommand(group, 'list', {
    route: routes.listLogouts,
    targets,
    flags: deliveryFilters,
    columns: ['id', 'eventType', 'sessionId', 'status', 'createdAt', 'nextAttemptAt'],
  });
  routeCommand(group, 'test', { route: routes.testLogout, targets });
  routeCommand(group, 'resend', {
    route: routes.resendLogout,
    targets: [client, own(flag('--delivery <delivery>', "the delivery's id", { field: 'logoutId' }))],
  });
  routeCommand(group, 'replay', { route: routes.replayLogouts, targets, flags: [required(since)] });
}
