import { importObstacles } from '@mellon/contracts';
import type { Command } from 'commander';
import { advise, print, printable } from '../output.js';
import type { FileImport, ImportReport } from './import-file.js';
import type { ObstacleList } from './obstacle-list.js';
import { countsOf, type Tally } from './tally.js';

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

const reasons: Record<string, string> = { ...importObstacles, rejected: 'Their row is rejected.' };

const namesIn = ({ count, first }: Tally[number]): string =>
  first.length === 0 ? '' : ` (${first.join(', ')}${count > first.length ? ', …' : ''})`;

const listed = (tally: Tally, wordsFor = (what: string) => what): string =>
  tally.map((each) => `\n  ${each.count}: ${printable(wordsFor(each.what) + namesIn(each))}`).join('');

function whoCannotSignIn({ tally, path }: ObstacleList): string {
  const total = tally.reduce((sum, { count }) => sum + count, 0);
  return total === 0
    ? 'Everybody could sign in afterwards.'
    : `${counted(total, 'user')} could not sign in afterwards. ${path} lists them all.${listed(tally, (why) => reasons[why] ?? why)}`;
}

function adviceOn(
  { summary, rejects = '', source, notImported, obstacles }: ImportReport,
  { mode }: FileImport,
): string[] {
  const { failed, not_applied, without_way_in } = summary;
  return [
    notImported.length > 0 && `These do not move:${listed(notImported)}`,
    failed > 0 &&
      `The rejected rows are in ${rejects}, with line, field and reason. ${source ? 'Mend them in the export, and run this again.' : 'Mend them there, and import that file.'}`,
    not_applied > 0 &&
      `Something was not applied in ${counted(not_applied, 'row')}, listed in ${rejects}: a shared address, a passkey of a user who exists, a password that cannot move or was changed here${mode === 'update' ? '' : ', or a change that needs --update'}.`,
    without_way_in > 0 &&
      `Send an enrollment link to the ${counted(without_way_in, 'user')} with no passkey, password or verified address.`,
    obstacles !== undefined && whoCannotSignIn(obstacles),
  ].filter((text) => text !== false);
}

export function printReport(command: Command, report: ImportReport, options: FileImport): void {
  const { source, summary, rejects, notImported, obstacles } = report;
  const { total, created, updated, unchanged, failed } = summary;
  print(
    command,
    {
      dryRun: options.dryRun,
      source,
      ...summary,
      rejects,
      not_imported: countsOf(notImported),
      cannot_sign_in: obstacles && countsOf(obstacles.tally),
      cannot_sign_in_file: obstacles?.tally.length ? obstacles.path : undefined,
    },
    `${options.dryRun ? 'Dry run of ' : ''}${counted(total, 'row')}: ${created} created, ${updated} updated, ${unchanged} unchanged, ${failed} rejected.`,
  );
  for (const text of adviceOn(report, options)) advise(text);
}
