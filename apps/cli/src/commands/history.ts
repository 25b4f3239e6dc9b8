import type { Route } from '@mellon/contracts';
import type { Command } from 'commander';
import { flag, type Flag } from '../flags.js';
import { routeCommand } from '../route-command.js';

export const auditPaging = [
  flag('--limit <number>', 'at most 500'),
  flag('--after <cursor>', 'where the page before ended'),
];

export function addHistory(parent: Command, route: Route, target: Flag, flags: Flag[] = []): void {
  routeCommand(parent, 'history', {
    route,
    targets: [target],
    flags: [
      ...flags,
      flag('--event <type>', 'a type, or the start of one', { field: 'event_type' }),
      ...auditPaging,
    ],
    columns: ['createdAt', 'eventType', 'actorType', 'ipAddress', 'requestId', 'description'],
  });
}
