import { mkdir, writeFile } from 'node:fs/promises';
import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Command } from 'commander';
import { globalsOf, heedsDryRun } from '../globals.js';
import { advise, print, table } from '../output.js';

async function builtInFiles(): Promise<[path: string, text: string][]> {
  const { builtInLocales, builtInTemplates } = await import('@mellon/theme');
  return [
    ...Object.entries(builtInTemplates).map(([name, source]): [string, string] => [
      join('templates', `${name}.hbs`),
      source,
    ]),
    ...Object.entries(builtInLocales).map(([locale, phrases]): [string, string] => [
      join('locales', `${locale}.json`),
      `${JSON.stringify(phrases, null, 2)}\n`,
    ]),
  ];
}

async function writeTheme(folder: string, _: object, command: Command): Promise<void> {
  const { dryRun } = globalsOf(command);
  const written: string[] = [];
  const kept: string[] = [];
  for (const [name, text] of await builtInFiles()) {
    const path = join(folder, name);
    const exists = existsSync(path);
    (exists ? kept : written).push(path);
    if (exists || dryRun) continue;
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, text, { flag: 'wx' });
  }
  const rows = [
    ...written.map((path) => [dryRun ? 'would write' : 'wrote', path]),
    ...kept.map((path) => ['kept', path]),
  ];
  print(command, { dryRun, written, kept }, table(rows));
  advise(
    `Delete the files that you do not change, so that they follow Mellon's releases. Then start it with\n` +
      `MELLON_TEMPLATES_DIR=${resolve(folder, 'templates')}\nMELLON_LOCALES_DIR=${resolve(folder, 'locales')}`,
  );
}

export function addThemeCommand(program: Command): void {
  heedsDryRun(program.command('theme'))
    .summary('write the templates and words of pages and mails, to edit')
    .description('write the templates and words of pages and mails, to edit; a file that exists is kept')
    .argument('<folder>', 'it gets templates/ and locales/')
    .action(writeTheme);
}
