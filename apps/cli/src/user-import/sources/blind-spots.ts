import { refuse } from '../../route-command.js';
import type { KnownFile, Reading, Values } from './source.js';
import { recordsOf } from './values.js';

export async function someRecord(files: KnownFile[], test: (values: Values) => boolean): Promise<boolean> {
  for (const file of files)
    for await (const record of recordsOf(file)) if ('values' in record && test(record.values)) return true;
  return false;
}

/** Whoever is blocked would arrive active from a file that does not say so. */
export async function requireBlocks(
  files: KnownFile[],
  { nobodyBlocked }: Reading,
  { showsBlock, remedy }: { showsBlock: (values: Values) => boolean; remedy: string },
): Promise<void> {
  if (nobodyBlocked) return;
  for (const file of files)
    if (!(await someRecord([file], showsBlock)))
      refuse(
        `${file.path} does not show who is blocked, so they would arrive active. Nothing was imported. ${remedy} If nobody is blocked, add --nobody-blocked.`,
      );
}

export function warnOfFactors({ warn }: Reading, remedy: string): void {
  warn(`These files show no second factors, so whoever has one would get in by password alone. ${remedy}`);
}
