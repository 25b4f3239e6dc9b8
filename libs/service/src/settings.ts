import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { StartupError } from './startup-error.js';

export type Environment = Readonly<Record<string, string | undefined>>;

/** A class of settings is also the token under which they are injected. */
export type SettingsClass<Values = object> = new (environment: Environment) => Values;

export class SettingsError extends StartupError {
  constructor(readonly problems: string[]) {
    super(['The configuration is not valid:', ...problems].join('\n  '));
  }
}

/**
 * Fields are named after their variables, so that one search finds a setting's docs and its uses. `together`
 * lists groups of optional variables of which none is any use without the others.
 */
export function settingsFrom<Shape extends z.ZodRawShape>(
  shape: Shape,
  together: (keyof Shape & string)[][] = [],
): SettingsClass<Readonly<z.output<z.ZodObject<Shape>>>> {
  const schema = z.object(shape);

  return function Settings(this: object, environment: Environment) {
    const given = Object.fromEntries(
      Object.keys(shape).map((name) => [name, environment[name]?.trim() || undefined]),
    );
    const parsed = schema.safeParse(given);
    // A value may be a secret, so no message repeats one.
    const problems = (parsed.error?.issues ?? []).map(({ path: [variable], message }) => {
      const name = String(variable);
      return given[name] === undefined ? `${name} is not set` : `${name} ${message}`;
    });
    for (const group of together) {
      const set = group.find((name) => given[name] !== undefined);
      if (set)
        problems.push(
          ...group.filter((name) => !given[name]).map((name) => `${name} is not set, and ${set} needs it`),
        );
    }
    if (problems.length > 0) throw new SettingsError(problems);
    Object.assign(this, parsed.data);
  } as unknown as SettingsClass<z.output<z.ZodObject<Shape>>>;
}

/** Reports every problem at once, so that the operator does not find them one restart at a time. */
export function checkSettings(
  environment: Environment,
  classes: SettingsClass[],
  further: string[] = [],
): void {
  const problems = classes.flatMap((Settings) => {
    try {
      new Settings(environment);
      return [];
    } catch (error) {
      if (error instanceof SettingsError) return error.problems;
      throw error;
    }
  });
  problems.push(...further);
  if (problems.length > 0) throw new SettingsError([...new Set(problems)]);
}

function wholeNumber(min: number, max: number): z.ZodType<number> {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.coerce.number({ error }).int(error).min(min, error).max(max, error);
}

function url(protocols: string[]): z.ZodString {
  return z
    .string()
    .refine(
      (text) => protocols.includes(URL.parse(text)?.protocol.slice(0, -1) ?? ''),
      `must be a URL that begins with ${protocols.map((protocol) => `${protocol}://`).join(' or ')}`,
    );
}

function list<Item>(item: z.ZodType<Item, string>): z.ZodType<Item[]> {
  return z
    .string()
    .transform((text) => text.split(',').map((part) => part.trim()))
    .pipe(z.array(item));
}

const secret = z.string().min(32, 'must have at least 32 characters: `mellon secrets` generates it');

/** Kinds of value that several settings share. */
export const setting = {
  wholeNumber,
  url,
  list,
  host: z.string().default('0.0.0.0'),
  port: wholeNumber(0, 65_535),
  flag: z.stringbool({ error: 'must be true or false' }),
  prefix: z.string().regex(/^[\w.-]{1,100}$/, 'may hold letters, digits, dots, hyphens and underscores'),
  secret,
  addressRanges: list(
    z.union([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()], {
      error: 'must list IP addresses or ranges, such as 10.0.0.0/8, separated by commas',
    }),
  ),
  /** Given as a path, and read as the file's text. */
  pemFile: z.string().transform((path, context) => {
    try {
      const text = readFileSync(path, 'utf8');
      if (text.includes('-----BEGIN ')) return text;
      context.addIssue('must name a file in PEM form');
    } catch (error) {
      context.addIssue(`must name a file that can be read (${(error as NodeJS.ErrnoException).code ?? ''})`);
    }
    return z.NEVER;
  }),
  /** A keyring's keys, newest first. */
  secrets: list(secret),
  baseUrl: z.string().transform((text, context) => {
    const parsed = URL.parse(text);
    if (parsed && /^https?:$/.test(parsed.protocol) && parsed.href === `${parsed.origin}/`)
      return parsed.origin;
    context.addIssue('must be an http or https URL without a path, such as https://auth.example.com');
    return z.NEVER;
  }),
};
