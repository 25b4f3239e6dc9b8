import { routes } from '@mellon/contracts';
import type { Command } from 'commander';
import { app, flag, list, orgOfApp, own, removed, required, since, wholeNumber } from '../flags.js';
import { routeCommand, shownOnce } from '../route-command.js';

const url = flag('--endpoint-url <url>', 'where events are posted', { field: 'url' });
const events = flag('--events <types>', 'separated by commas; "all" for every event', {
  parse: (typed) => (typed === 'all' ? removed : list(typed)),
});
const endpoint = flag('--endpoint <endpoint>', "the endpoint's id", { field: 'endpointId' });

export const deliveryFilters = [
  flag('--status <status>', 'only these', { choices: ['pending', 'delivered', 'failed'] }),
  flag('--limit <number>', 'at most 100'),
  flag('--after <cursor>', 'where the page before ended', { field: 'cursor' }),
];

export function addWebhookCommands(program: Command): void {
  const group = program
    .command('webhook')
    .alias('webhooks')
    .description("manage an application's webhook endpoints and their deliveries");
  const one = { targets: [app(), own(endpoint)], flags: [orgOfApp] };

  routeCommand(group, 'create', {
    route: routes.createEndpoint,
    targets: [app(), url],
    flags: [orgOfApp, events],
    prepare: (fields) => ({ ...fields, events: fields.events ?? undefined }),
    advice: shownOnce,
  });
  routeCommand(group, 'list', {
    route: routes.listEndpoints,
    targets: [app()],
    flags: [orgOfApp],
    columns: ['id', 'url', 'status', 'events'],
  });
  routeCommand(group, 'update', {
    route: routes.updateEndpoint,
    description: 'change its URL or its events',
    ...one,
    flags: [orgOfApp, url, events],
  });
  routeCommand(group, 'pause', {
    route: routes.updateEndpoint,
    description: 'have its deliveries wait',
    ...one,
    fixed: { status: 'paused' },
  });
  routeCommand(group, 'resume', {
    route: routes.updateEndpoint,
    description: 'send to a paused or disabled endpoint again',
    ...one,
    fixed: { status: 'active' },
  });
  routeCommand(group, 'delete', {
    route: routes.deleteEndpoint,
    ...one,
    warning: 'Its waiting deliveries are deleted with it.',
  });
  routeCommand(group, 'test', { route: routes.testEndpoint, ...one });
  routeCommand(group, 'rotate-secret', {
    route: routes.rotateEndpointSecret,
    ...one,
    flags: [
      orgOfApp,
      flag('--overlap <seconds>', 'a day by default', { field: 'overlapSeconds', parse: wholeNumber }),
    ],
    advice: shownOnce,
  });
  routeCommand(group, 'deliveries', {
    route: routes.listDeliveries,
    ...one,
    flags: [orgOfApp, ...deliveryFilters],
    columns: ['id', 'eventType', 'status', 'createdAt', 'nextAttemptAt'],
  });
  routeCommand(group, 'resend', {
    route: routes.resendDelivery,
    targets: [
      app(),
      endpoint,
      own(flag('--delivery <delivery>', "the delivery's id", { field: 'deliveryId' })),
    ],
    flags: [orgOfApp],
  });
  routeCommand(group, 'replay', {
    route: routes.replayDeliveries,
    ...one,
    flags: [orgOfApp, required(since)],
  });
}
