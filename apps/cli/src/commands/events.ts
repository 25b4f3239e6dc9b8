import { setTimeout as sleep } from 'node:timers/promises';
import { eventTypes, hasCode, MellonError, routes, type CloudEvent } from '@mellon/contracts';
import { InvalidArgumentError, type Command } from 'commander';
import { adminClient } from '../admin-client.js';
import { advise, asJson, print, printable, table, wantsJson } from '../output.js';
import { addReplayCommands, databases } from './database.js';

interface TailFlags {
  org?: string;
  app?: string;
  type?: string[];
  after?: string;
  fromStart?: boolean;
  follow: boolean;
}

const pauseMs = 500;

function collectTypes(typed: string, earlier: string[] = []): string[] {
  const types = typed.split(',').flatMap((pattern) => {
    const prefix = pattern.replace(/\.?\*$/, '');
    const matching = eventTypes.filter((type) => type === prefix || type.startsWith(`${prefix}.`));
    if (matching.length === 0)
      throw new InvalidArgumentError('There is no such type: /asyncapi.json lists them.');
    return matching;
  });
  return [...earlier, ...types];
}

function asLine({ time, type, data }: CloudEvent): string {
  const fields = Object.entries(data).map(
    ([name, value]) => `${name}=${JSON.stringify(value).replace(/^"([\w.:@|-]+)"$/, '$1')}`,
  );
  return printable(`${time}  ${type}  ${fields.join(' ')}`);
}

async function tail(flags: TailFlags, command: Command): Promise<void> {
  const client = await adminClient(command);
  const scope = { organizationId: flags.org, applicationId: flags.app };
  const wanted = ({ type }: CloudEvent): boolean => flags.type?.includes(type) ?? true;

  const start = flags.after ?? (flags.fromStart || !flags.follow ? undefined : 'latest');
  let page = await client.call(routes.listAllEvents, { ...scope, after: start });
  if (flags.follow) advise('Waiting for events. Ctrl+C ends it.');
  for (;;) {
    for (const event of page.data.filter(wanted))
      console.log(wantsJson(command) ? asJson(event) : asLine(event));
    if (!page.hasMore && !flags.follow) return;
    if (!page.hasMore) await sleep(pauseMs);

    const after = page.nextCursor;
    page = await client
      .call(routes.listAllEvents, { ...scope, after, limit: 1000 })
      .catch((error: unknown) => {
        // The cursor outlasts a restart, so nothing is missed by waiting.
        if (flags.follow && hasCode(error, 'service_unavailable', 'rate_limit_exceeded'))
          return { data: [], nextCursor: after, hasMore: false };
        throw error;
      });
  }
}

function addDeadLetterCommands(events: Command): void {
  const letters = events
    .command('dead-letters')
    .description("messages that one of Mellon's own consumers could not handle");
  letters
    .command('list', { isDefault: true })
    .description('list them, oldest first, up to 1,000 for each service (the default)')
    .action(async (_: object, command: Command) => {
      const found = await (await databases()).listDeadLetters(process.env);
      const rows = found.map(({ id, subscriber, topic, eventType, failedAt, redriving, error }) => [
        id,
        subscriber,
        topic,
        eventType,
        failedAt,
        redriving,
        error.replace(/\s+/g, ' ').slice(0, 100),
      ]);
      const heading = ['id', 'subscriber', 'topic', 'eventType', 'failedAt', 'redriving', 'error'];
      print(command, found, found.length > 0 ? table([heading, ...rows]) : 'There are no dead letters.');
    });

  const actions = [
    [
      'redrive',
      'have the consumer handle them again; one that fails again stays on the list',
      'will be handled again',
    ],
    ['discard', 'delete them for good', 'discarded'],
  ] as const;
  for (const [action, description, outcome] of actions) {
    letters
      .command(action)
      .description(description)
      .argument('[ids...]', 'as `list` shows them')
      .option('--all', 'every dead letter')
      .action(async (ids: string[], { all = false }: { all?: boolean }, command: Command) => {
        if (all === ids.length > 0) throw new MellonError('validation_error', 'Give either ids or --all.');
        const found = await (await databases()).settleDeadLetters(process.env, action, all ? undefined : ids);
        print(command, found, `${found.length} ${outcome}.`);
        const unknown = ids.filter((id) => !found.includes(id));
        if (unknown.length > 0)
          throw new MellonError('not_found', `There is no dead letter ${unknown.join(', ')}.`);
      });
  }
}

export function addEventCommands(program: Command): void {
  const events = program.command('events').description('watch events, and look after the event log');
  events
    .command('tail')
    .description('print events as they happen; with --json, one CloudEvent on each line')
    .option('--org <organization>', "only this organization's")
    .option('--app <application>', "only this application's, and its organization's")
    .option(
      '--type <type>',
      'such as auth.failed, or auth for all of auth.*; repeat it or use commas',
      collectTypes,
    )
    .option('--after <id>', 'begin after the event with this id')
    .option('--from-start', 'begin with the oldest event that is kept')
    .option('--no-follow', 'print what is there, and end')
    .action(tail);
  addDeadLetterCommands(events);
  addReplayCommands(events);
}
