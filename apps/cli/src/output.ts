import type { Page } from '@mellon/contracts';
import type { Command } from 'commander';

function cell(value: unknown): string {
  if (Array.isArray(value)) return value.length > 0 ? value.join(', ') : '-';
  return typeof value === 'string' ? value : JSON.stringify(value ?? '-').replace(/^"|"$/g, '');
}

export function table(rows: unknown[][]): string {
  const cells = rows.map((row) => row.map(cell));
  const widthOf = (column: number): number => Math.max(...cells.map((row) => row[column]?.length ?? 0));
  const widths = (cells[0] ?? []).map((_, column) => widthOf(column));
  return cells
    .map((row) =>
      row
        .map((text, column) => text.padEnd(widths[column] ?? 0))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

export function wantsJson(command: Command): boolean {
  return command.optsWithGlobals<{ json?: boolean }>().json === true;
}

/** Results go to standard output: text for people, or JSON when `--json` was given. */
export function print(command: Command, result: unknown, text: string): void {
  console.log(wantsJson(command) ? JSON.stringify(result, null, 2) : text);
}

export function printOne(command: Command, record: object): void {
  print(command, record, table(Object.entries(record)));
}

export function printPage<Item>(command: Command, page: Page<Item>, columns: (keyof Item & string)[]): void {
  const rows = page.data.map((item) => columns.map((column) => item[column]));
  const position =
    page.totalPages > 1 ? `\nPage ${page.page} of ${page.totalPages}; ${page.total} in all.` : '';
  print(command, page, table([columns, ...rows]) + position);
}

/** Advice goes to standard error, so that it never spoils a script's input. */
export function advise(text: string): void {
  console.error(`\n${text}`);
}
