import { origin } from '@mellon/contracts';
import { InvalidArgumentError } from 'commander';
import { z } from 'zod';

/** An option, and the field of a route's input that it fills. */
export interface Flag {
  /** Such as `--rp-id <domain>`. */
  spelling: string;
  description: string;
  /** By default, the option's own name in camelCase. */
  field?: string;
  parse?: (typed: string, earlier: never) => unknown;
  choices?: readonly string[];
  required?: boolean;
  /** For a target that may be left out. */
  optional?: boolean;
  /** Further names that work, and that the help leaves out. */
  also?: string[];
}

export const flag = (spelling: string, description: string, more: Partial<Flag> = {}): Flag => ({
  spelling,
  description,
  ...more,
});

export const required = (given: Flag): Flag => ({ ...given, required: true });

export function wholeNumber(typed: string): number {
  if (/^\d+$/.test(typed)) return Number(typed);
  throw new InvalidArgumentError('It must be a whole number.');
}

export function number(typed: string): number {
  if (typed.trim() !== '' && Number.isFinite(Number(typed))) return Number(typed);
  throw new InvalidArgumentError('It must be a number.');
}

export function json(typed: string): unknown {
  try {
    return JSON.parse(typed);
  } catch {
    throw new InvalidArgumentError('It must be JSON.');
  }
}

function onOrOff(typed: string): boolean {
  const parsed = z.stringbool().safeParse(typed);
  if (parsed.success) return parsed.data;
  throw new InvalidArgumentError('It must be on or off.');
}

/** Takes commas, or the option several times. */
export function list(typed: string, earlier: string[] = []): string[] {
  return [
    ...earlier,
    ...typed
      .split(',')
      .map((each) => each.trim())
      .filter(Boolean),
  ];
}

export function origins(typed: string, earlier: string[] = []): string[] {
  const parsed = origin.array().safeParse(typed.split(','));
  if (parsed.success) return [...earlier, ...parsed.data];
  throw new InvalidArgumentError(parsed.error.issues[0]?.message ?? '');
}

const unitMs = { m: 60_000, h: 3_600_000, d: 86_400_000, y: 365 * 86_400_000 };

/** A time, or a span such as `12h` that is counted from now in the given direction. */
export const timeOr =
  (direction: 1 | -1) =>
  (typed: string): string => {
    const [, count, unit] = /^(\d{1,4})([mhdy])$/.exec(typed) ?? [];
    // A provisioning file means months by it.
    if (unit === 'm' && direction > 0)
      throw new InvalidArgumentError('m could be minutes or months. Use h, d or y, or give a time.');
    return unit
      ? new Date(Date.now() + direction * Number(count) * unitMs[unit as keyof typeof unitMs]).toISOString()
      : typed;
  };

/** For a value that `""` takes away. */
export const removable = (
  spelling: string,
  description: string,
  { parse = String, ...more }: Partial<Flag> = {},
): Flag =>
  flag(spelling, description, {
    parse: (typed, earlier) => (typed === '' ? removed : parse(typed, earlier)),
    ...more,
  });

/** Stands for `null`, which commander would turn into an empty string. */
export const removed = Symbol('removed');

export const toggle = (name: string, description: string, field?: string): Flag =>
  flag(`--${name} <on|off>`, description, { parse: onOrOff, field });

export const org = (field = 'orgId'): Flag =>
  flag('--org <organization>', "the organization's id or slug", { field, also: ['--org-id'] });
export const app = (field = 'appId'): Flag =>
  flag('--app <application>', "the application's id or slug", { field, also: ['--app-id'] });
export const user = flag('--user <user>', "the user's id, external id or address", {
  field: 'userId',
  also: ['--user-id'],
});

export const company = (field = 'companyId', description = "the company's id or slug"): Flag =>
  flag('--company <company>', description, { field });

export const roles = (description: string, name = 'role', field = 'roleIds'): Flag =>
  flag(`--${name} <roles>`, `${description}, by id or slug; repeat it or use commas; "" for none`, {
    field,
    parse: list,
    also: [`--${name}s`],
  });

/** Joined to the application's slug, for one that several organizations have. */
export const orgOfApp = flag(
  '--org <organization>',
  "the application's organization, where several have one with its slug",
  { field: 'orgOfApp', also: ['--org-id'] },
);

/** The thing that a command is named after, which `--id` names too. */
export const own = (given: Flag): Flag => ({ ...given, also: [...(given.also ?? []), '--id'] });

export const reason = flag('--reason <text>', 'why, for the audit trail');
export const since = flag('--since <time>', 'a time, a day, or how long ago: 30m, 12h, 7d', {
  parse: timeOr(-1),
});
export const expiresAt = flag('--expires <time>', 'a time, a day, or how long from now: 12h, 90d, 1y', {
  field: 'expiresAt',
  parse: timeOr(1),
  also: ['--expires-at'],
});
export const label = flag('--label <text>', 'what it is for');

export const paging = [
  flag('--page <number>', 'the page to show'),
  flag('--page-size <number>', 'at most 100'),
];

export const searching = [flag('--search <text>', 'any part of a name or an id'), ...paging];

export const listing = (statuses: readonly string[]): Flag[] => [
  flag('--status <status>', 'only those with this status', { choices: statuses }),
  ...searching,
];
