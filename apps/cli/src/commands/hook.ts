import { hookCall, hookPoint, hookSettings, routes, type OutputOf } from '@mellon/contracts';
import type { Command } from 'commander';
import type { AdminClient } from '../admin-client.js';
import { app, flag, orgOfApp, own, toggle, wholeNumber } from '../flags.js';
import { globalsOf } from '../globals.js';
import { asJson, print, table } from '../output.js';
import { defineCommand, refuse, routeCommand, shownOnce, type Fields } from '../route-command.js';

type Test = OutputOf<typeof routes.testHook>['data'];

const hook = flag('--hook <hook>', "the hook's point or id", { field: 'hookId', also: ['--point'] });
const point = flag('--point <point>', `where Mellon asks: ${hookPoint.options.join(', ')}`, {
  choices: hookPoint.options,
});
// `--url` is the server's, in every command.
const url = flag('--endpoint-url <url>', 'where Mellon posts its question', { field: 'url' });

const settings = [
  flag('--timeout-ms <number>', 'how long Mellon waits: 2000 by default, and 5000 at most', {
    parse: wholeNumber,
  }),
  flag('--on-failure <choice>', 'what a hook that fails or is late counts as; deny by default', {
    choices: hookSettings.shape.onFailure.options,
  }),
  toggle('enabled', 'whether Mellon asks it'),
];

function describeTest({ outcome, durationMs, status, problem, answer, request }: Test): string {
  const facts = table([
    ['Outcome', outcome],
    ['Duration', `${durationMs} ms`],
    ['Status', status],
    ['Problem', problem],
    ['Answer', answer],
  ]);
  return `The request was:\n${asJson(request, 2)}\n\n${facts}`;
}

async function runTest(fields: Fields, client: AdminClient, command: Command): Promise<void> {
  if (globalsOf(command).dryRun) refuse('A test acts on nothing, so it has no --dry-run.');
  const named = { appId: String(fields.appId), hookId: String(fields.hookId) };
  const { data } = await client.call(routes.testHook, named);
  print(command, data, describeTest(data));
  // A denial is an answer, so the hook works.
  if (data.outcome === 'failed') process.exitCode = 1;
}

export function addHookCommands(program: Command): void {
  const group = program
    .command('hook')
    .alias('hooks')
    .description('manage the URLs that decide at sign-up, at sign-in and about tokens');
  const one = { targets: [app(), own(hook)], flags: [orgOfApp] };

  routeCommand(group, 'create', {
    route: routes.createHook,
    targets: [app(), point, url],
    flags: [orgOfApp, ...settings],
    advice: shownOnce,
  });
  routeCommand(group, 'list', {
    route: routes.listHooks,
    targets: [app()],
    flags: [orgOfApp],
    columns: ['point', 'url', 'enabled', 'timeoutMs', 'onFailure'],
  });
  routeCommand(group, 'show', { route: routes.getHook, ...one });
  routeCommand(group, 'update', { route: routes.updateHook, ...one, flags: [orgOfApp, url, ...settings] });
  routeCommand(group, 'rotate-secret', {
    route: routes.rotateHookSecret,
    ...one,
    flags: [
      orgOfApp,
      flag('--overlap <seconds>', 'a day by default', { field: 'overlapSeconds', parse: wholeNumber }),
    ],
    advice: shownOnce,
  });
  defineCommand(
    group,
    'test',
    { ...one, description: 'call it about a made-up user, and show the answer; exits 1 if the call fails' },
    runTest,
  );
  routeCommand(group, 'calls', {
    route: routes.listHookCalls,
    ...one,
    flags: [orgOfApp, flag('--outcome <outcome>', 'only these', { choices: hookCall.shape.outcome.options })],
    columns: ['createdAt', 'outcome', 'test', 'durationMs', 'status', 'userId', 'problem', 'answer'],
  });
  routeCommand(group, 'delete', {
    route: routes.deleteHook,
    ...one,
    warning: 'Mellon goes on without asking it, and its secret and its log are deleted.',
  });
}
