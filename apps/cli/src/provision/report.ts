import type { Difference, ImportEntry, ImportResult } from '@mellon/contracts';
import { printable, table } from '../output.js';

const mostShown = 120;

function shown(value: unknown): string {
  const text = JSON.stringify(value);
  return text.length > mostShown ? `${text.slice(0, mostShown)}…` : text;
}

function lines(
  sign: string,
  { type, parent, slug, differences = [] }: ImportEntry & { differences?: Difference[] },
): string[] {
  return [
    `${sign} ${type.replaceAll('_', ' ')} ${[parent, slug].filter(Boolean).join('/')}`,
    ...differences.map(({ field, from, to }) => `    ${field}: ${shown(from)} → ${shown(to)}`),
  ].map(printable);
}

const differing = ({ skipped }: ImportResult): ImportResult['skipped'] =>
  skipped.filter(({ changes }) => changes.length > 0);

export function describeResult(result: ImportResult): string {
  const { created, updated, skipped, applications, credentials, directories, dryRun } = result;
  const left = differing(result);
  const counts = [
    `${created.length} ${dryRun ? 'to create' : 'created'}`,
    `${updated.length} ${dryRun ? 'to update' : 'updated'}`,
    `${skipped.length - left.length} unchanged`,
  ];
  const secretColumn = (secret?: string): string => secret ?? '(not shown)';
  const sections = [
    [...created.flatMap((entry) => lines('+', entry)), ...updated.flatMap((entry) => lines('~', entry))].join(
      '\n',
    ),
    left.length > 0 &&
      [
        'These differ from the file, and a merge leaves them. --mode overwrite changes them.',
        ...left.flatMap((entry) => lines('!', entry)),
      ].join('\n'),
    applications.length > 0 &&
      table([
        ['application', 'id', 'publishable key', 'secret key'],
        ...applications.map(({ organizationSlug, slug, id, publishableKey, secretKey }) => [
          `${organizationSlug}/${slug}`,
          id,
          publishableKey,
          secretColumn(secretKey),
        ]),
      ]),
    credentials.length > 0 &&
      table([
        ['client', 'client id', 'secret'],
        ...credentials.map(({ clientName, clientId, clientType, secretPlaintext }) => [
          clientName,
          clientId,
          clientType === 'public' ? undefined : secretColumn(secretPlaintext),
        ]),
      ]),
    directories.length > 0 &&
      table([
        ['directory', 'id', 'url', 'token'],
        ...directories.map(({ organizationSlug, company, name, id, url, token }) => [
          [organizationSlug, company, name].filter(Boolean).join('/'),
          id,
          url,
          secretColumn(token),
        ]),
      ]),
    `${counts.join(', ')}.${dryRun ? ' Nothing was changed.' : ''}`,
  ];
  return sections.filter(Boolean).join('\n\n');
}
