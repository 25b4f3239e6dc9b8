import { MellonError, toHttpRequest, type OutputOf, type Route } from '@mellon/contracts';
import { Option, type Command } from 'commander';
import { adminClient, type AdminClient } from './admin-client.js';
import { removed, type Flag } from './flags.js';
import { confirm, globalsOf, heedsDryRun } from './globals.js';
import { advise, print, printResult, wantsJson } from './output.js';

export type Fields = Record<string, unknown>;

/** A command that calls one route. The server validates, so the CLI and the API can never disagree. */
export interface RouteCommand<R extends Route> {
  route: R;
  /** By default, the route's summary. */
  description?: string;
  /** What it acts on. Each is given as an argument or by its flag. */
  targets?: Flag[];
  flags?: Flag[];
  fixed?: Fields;
  /** Turns what was typed into the route's input, where that takes more than naming the fields. */
  prepare?(fields: Fields, client: AdminClient, command: Command): Fields | Promise<Fields>;
  /** The field that --dry-run or --force sets, for a route that has one. */
  dryRunField?: string;
  forceField?: string;
  /** Asked unless --force is given. */
  warning?: string;
  columns?: string[];
  /** Makes one thing, or each of a list, easier to read. `--json` gives it as it came. */
  forPeople?: (item: never) => object;
  advice?(output: OutputOf<R>, fields: Fields): (string | false | undefined)[];
}

const secretFields = ['password', 'clientSecret'];

function optionsFor({ spelling, description, parse, choices, also = [] }: Flag): Option[] {
  return [spelling, ...also.map((name) => spelling.replace(/^\S+/, name))].map((each, index) => {
    const option = new Option(each, description).hideHelp(index > 0);
    if (choices) option.choices(choices);
    return parse ? option.argParser(parse as (typed: string, earlier: unknown) => unknown) : option;
  });
}

const nameOf = ({ spelling }: Flag): string => spelling.split(' ')[0] ?? '';
const placeholderOf = ({ spelling }: Flag): string => /<(.*)>/.exec(spelling)?.[1] ?? '';
const fieldOf = (flag: Flag): string => flag.field ?? optionsFor(flag)[0]?.attributeName() ?? '';

/** The server names a field, where the user typed a flag. */
function inTermsOf(flags: Flag[], error: unknown): unknown {
  if (!(error instanceof MellonError) || !error.refusal.details) return error;
  const spelt = (text: string, flag: Flag): string =>
    text.replace(new RegExp(`(?<=^|; )${fieldOf(flag)}(\\.\\d+)?:`, 'g'), `${nameOf(flag)}:`);
  return new MellonError(error.code, flags.reduce(spelt, error.message), error.refusal);
}

function fieldsIn(command: Command, targets: Flag[], flags: Flag[]): Fields {
  const loose = [...command.args];
  const fields: Fields = {};
  for (const each of [...targets, ...flags]) {
    const options = optionsFor(each);
    let value = options
      .map((option) => command.getOptionValue(option.attributeName()) as unknown)
      .find((given) => given !== undefined);
    if (targets.includes(each)) {
      value ??= loose.shift();
      if (value === undefined && !each.optional)
        command.error(`error: give the ${placeholderOf(each)}, as an argument or with ${nameOf(each)}`);
    }
    if (value === undefined && each.required) command.error(`error: ${each.spelling} is required`);
    if (value !== undefined) fields[fieldOf(each)] = value === removed ? null : value;
  }
  if (loose.length > 0) command.error(`error: "${loose.join(' ')}" is an argument too many`);

  const { orgOfApp, ...rest } = fields;
  return typeof orgOfApp === 'string' ? { ...rest, appId: `${orgOfApp}:${String(rest.appId)}` } : rest;
}

/** `names` is the command's name, with any others after `|`. */
export function defineCommand(
  parent: Command,
  names: string,
  {
    description,
    targets = [],
    flags = [],
  }: Pick<RouteCommand<Route>, 'targets' | 'flags'> & { description: string },
  run: (fields: Fields, client: AdminClient, command: Command) => Promise<void>,
): Command {
  const [name = '', ...aliases] = names.split('|');
  const command = parent
    .command(name)
    .aliases(aliases)
    .summary(description.split(/[.;:] |\.$/)[0] ?? '')
    .description(description);
  for (const target of targets)
    command.argument(`[${placeholderOf(target)}]`, `${target.description}; or give ${nameOf(target)}`);
  for (const target of targets) for (const option of optionsFor(target)) command.addOption(option.hideHelp());
  for (const each of flags)
    for (const option of optionsFor({
      ...each,
      description: each.description + (each.required ? ' (required)' : ''),
    }))
      command.addOption(option);
  command.usage(
    [
      ...targets.map((target) =>
        target.optional ? `[${placeholderOf(target)}]` : `<${placeholderOf(target)}>`,
      ),
      '[options]',
    ].join(' '),
  );
  return heedsDryRun(command).action(async () =>
    run(fieldsIn(command, targets, flags), await adminClient(command), command),
  );
}

function readable(output: { data?: unknown }, { forPeople }: Pick<RouteCommand<Route>, 'forPeople'>): object {
  const { data } = output;
  if (!forPeople || !data) return output;
  return {
    ...output,
    data: Array.isArray(data) ? (data as never[]).map(forPeople) : forPeople(data as never),
  };
}

export function routeCommand<R extends Route>(
  parent: Command,
  names: string,
  spec: RouteCommand<R>,
): Command {
  const { route, dryRunField, forceField } = spec;
  const description = spec.description ?? route.summary.replace(/^./, (first) => first.toLowerCase());
  return defineCommand(parent, names, { ...spec, description }, async (fields, client, command) => {
    const { dryRun, force } = globalsOf(command);
    const given = {
      ...spec.fixed,
      ...fields,
      ...(dryRunField && { [dryRunField]: dryRun }),
      ...(forceField && { [forceField]: force }),
    };
    const input = (await spec.prepare?.(given, client, command)) ?? given;
    if (dryRun && !dryRunField && route.method !== 'GET') {
      const shown = { ...input };
      for (const field of secretFields) if (field in shown) shown[field] = '(hidden)';
      const { path, body } = toHttpRequest(route, shown);
      return print(
        command,
        { dryRun, method: route.method, path, input: shown },
        `Would send ${route.method} ${path} ${body ?? ''}`,
      );
    }

    if (spec.warning && !dryRun) await confirm(command, spec.warning);
    const output = await client.call<Route>(route, input).catch((error: unknown) => {
      throw inTermsOf(spec.flags ?? [], error);
    });
    printResult(
      command,
      wantsJson(command) ? (output as object) : readable(output as object, spec),
      spec.columns,
    );
    for (const text of spec.advice?.(output as OutputOf<R>, fields) ?? []) if (text) advise(text);
  });
}

export const shownOnce = (): string[] => ['The secret is shown only this once.'];

export function refuse(message: string): never {
  throw new MellonError('validation_error', message);
}
