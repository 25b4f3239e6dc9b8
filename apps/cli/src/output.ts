import type { Page } from '@mellon/contracts';
import type { Command } from 'commander';
import { globalsOf } from './globals.js';

// Controls steer the terminal. The others turn the direction of text, break a line or hide a part of it.
const steering = /[\p{Cc}\p{Bidi_Control}\u2028\u2029\u206A-\u206F\uFFF9-\uFFFB]/gu;

const hexOf = (character: string, digits: number): string =>
  character.charCodeAt(0).toString(16).padStart(digits, '0');

const escaped = (character: string): string =>
  character <= '\xff' ? `\\x${hexOf(character, 2)}` : `\\u${hexOf(character, 4)}`;

/** Text that users wrote must not steer the terminal. */
export const printable = (text: string): string => text.replace(steering, escaped);

/** The same for a whole message, which keeps its layout. */
export const printableLines = (text: string): string =>
  text.replace(steering, (character) => ('\n\t'.includes(character) ? character : escaped(character)));

/** `JSON.stringify` escapes only some of them. A parser reads the same value from this. */
export const asJson = (value: unknown, indent?: number): string =>
  JSON.stringify(value, null, indent).replace(steering, (character) =>
    character === '\n' ? character : `\\u${hexOf(character, 4)}`,
  );

function cell(value: unknown): string {
  if (Array.isArray(value)) return value.length > 0 ? value.map(cell).join(', ') : '-';
  if (value instanceof Date) return value.toISOString();
  return printable(
    typeof value === 'string' ? value : value === undefined || value === null ? '-' : JSON.stringify(value),
  );
}

export function table(rows: unknown[][]): string {
  const cells = rows.map((row) => row.map(cell));
  const widths = (cells[0] ?? []).map((_, column) =>
    cells.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), 0),
  );
  return cells
    .map((row) =>
      row
        .map((text, column) => text.padEnd(widths[column] ?? 0))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

export const wantsJson = (command: Command): boolean => globalsOf(command).json === true;

/** Results go to standard output: text for people, or JSON when `--json` was given. */
export function print(command: Command, result: unknown, text: string): void {
  console.log(wantsJson(command) ? asJson(result, 2) : printableLines(text));
}

function flattened(record: object, prefix = ''): [string, unknown][] {
  return Object.entries(record).flatMap(([name, value]: [string, unknown]): [string, unknown][] =>
    typeof value === 'object' && value !== null && !Array.isArray(value)
      ? flattened(value, `${prefix}${name}.`)
      : [[prefix + name, value]],
  );
}

function printList(
  command: Command,
  output: Partial<Page<object>> & { data: object[]; nextCursor?: string | null },
  columns?: string[],
): void {
  const { data, page = 1, totalPages = 1, total = 0, nextCursor } = output;
  const shown = columns ?? Object.keys(data[0] ?? {});
  const rows = data.map((item) => shown.map((column) => Reflect.get(item, column) as unknown));
  const more =
    totalPages > 1
      ? `\nPage ${page} of ${totalPages}; ${total} in all.`
      : nextCursor
        ? `\nFor more, add --after ${nextCursor}`
        : '';
  print(command, output, (data.length > 0 ? table([shown, ...rows]) : 'There are none.') + more);
}

/** With `--json`, a list keeps its envelope and one thing loses it. */
export function printResult(command: Command, output: object, columns?: string[]): void {
  const { data = output } = output as { data?: object };
  if (Array.isArray(data)) return printList(command, { ...output, data: data as object[] }, columns);
  print(command, data, table(flattened(data)) || 'Done.');
}

/** Advice goes to standard error, so that it never spoils a script's input. */
export function advise(text: string): void {
  console.error(`\n${printableLines(text)}`);
}

/** So does a line about what a command is doing. */
export const note = (text: string): void => console.error(printable(text));

/** So do warnings, which may quote what users wrote. */
export function warn(warnings: string[]): void {
  for (const warning of warnings) console.error(printable(`warning: ${warning}`));
}
