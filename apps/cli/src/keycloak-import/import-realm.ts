import { existsSync } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { organizationSlug, slugFrom } from '@mellon/contracts';
import { FileProblems, readProvisioningFile, TooLarge } from '@mellon/provisioning';
import type { Command } from 'commander';
import { stringify } from 'yaml';
import { confirm } from '../globals.js';
import { print, printable, warn } from '../output.js';
import { refuse } from '../route-command.js';
import { write } from '../save.js';
import { readExport, type RealmChoice } from '../user-import/sources/keycloak/realm-export.js';
import { textOf } from '../user-import/text.js';
import { Review, Variable } from './review.js';
import { setUpOf } from './set-up.js';

export interface RealmFlags extends RealmChoice {
  org?: string;
  output?: string;
  secrets?: string;
}

async function filesAt(path: string): Promise<string[]> {
  if (!(await stat(path)).isDirectory()) return [path];
  const names = (await readdir(path)).filter((name) => /-(realm|users-\d+)\.json(\.gz)?$/.test(name));
  if (names.length === 0) refuse(`${path} holds no file of \`kc.sh export\`, such as corp-realm.json.`);
  return names.sort().map((name) => join(path, name));
}

/** Text of the realm must not be read as a variable. Empty lists are left out, to keep the file short. */
function forFile(_: unknown, value: unknown): unknown {
  if (value instanceof Variable) return `\${${value.name}}`;
  if (Array.isArray(value) && value.length === 0) return undefined;
  return typeof value === 'string' ? value.replaceAll('${', () => '$${') : value;
}

const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;
const asWord = (text: string): string => (/^[\w./-]+$/.test(text) ? text : quoted(text));

/** The file is read back as `mellon provision` would read it. */
async function problemsIn(text: string, { secrets, missingSecrets }: Review): Promise<string[]> {
  const standIns = missingSecrets.map((name): [string, string] => [name, 'x'.repeat(32)]);
  try {
    await readProvisioningFile(Buffer.from(text), Object.fromEntries([...secrets, ...standIns]), new Date());
    return [];
  } catch (error) {
    if (error instanceof TooLarge) return [`Split the file before you apply it. ${error.reason}`];
    if (!(error instanceof FileProblems)) throw error;
    return error.problems.map(
      ({ line = 1, message }) => `Mend line ${line} before you apply the file. ${message}`,
    );
  }
}

const section = (title: string, lines: string[]): string =>
  `${title}\n${lines.map((line) => `  - ${printable(line)}`).join('\n')}`;

export async function importRealm(paths: string[], flags: RealmFlags, command: Command): Promise<void> {
  const files = (await Promise.all(paths.map(filesAt))).flat();
  const found = await readExport(
    files.map((path) => ({ path, text: () => textOf(path) })),
    flags,
  );
  const slug = flags.org ?? slugFrom(found.realm.realm);
  const [unfit] = organizationSlug.safeParse(slug).error?.issues ?? [];
  if (unfit) refuse(`The organization's slug "${slug}" ${unfit.message}. Choose another with --org.`);

  const review = new Review();
  const setUp: unknown = JSON.parse(JSON.stringify(setUpOf(found, slug, review), forFile));
  const text = stringify(setUp, { lineWidth: 0 });
  const { output = `${slug}.yaml`, secrets = `${slug}.env` } = flags;
  if (
    [output, secrets].includes('-') ||
    new Set([output, secrets, ...files].map((path) => resolve(path))).size < files.length + 2
  )
    refuse("--output and --secrets must name two files, and none of the export's.");
  const hasSecrets = review.secrets.size > 0;
  const written = hasSecrets ? [output, secrets] : [output];
  const existing = written.filter((path) => existsSync(path));
  if (existing.length > 0) await confirm(command, `This replaces ${existing.join(' and ')}.`);
  await write([text], output);
  if (hasSecrets)
    await write(
      [...review.secrets].map(([name, value]) => `export ${name}=${quoted(value)}\n`),
      secrets,
    );

  const choice = [
    ...(flags.realm ? ['--realm', flags.realm] : []),
    ...(flags.rpId ? ['--rp-id', flags.rpId] : []),
  ];
  const provision = `mellon provision -f ${asWord(output)}`;
  const next = [
    hasSecrets ? `(. ${asWord(resolve(secrets))} && ${provision})` : provision,
    ['mellon', 'user', 'import', ...paths, '--org', slug, ...choice, '--dry-run'].map(asWord).join(' '),
  ];
  const { choices, changed, withoutCounterpart, missingSecrets } = review;
  print(
    command,
    {
      organization: slug,
      files: written,
      users: found.users,
      choices,
      changed,
      withoutCounterpart,
      missingSecrets,
    },
    [
      `Wrote ${written.join(' and ')} for the realm ${found.realm.realm}. Nothing has been sent to a server.`,
      section('Who gets in:', choices),
      section('What changes:', changed),
      section('What has no counterpart:', withoutCounterpart),
      `Review the file, and then run:\n  ${next.join('\n  ')}`,
    ].join('\n\n'),
  );
  warn([
    ...missingSecrets.map((name) => `The export has no value for ${name}. Set it before you apply the file.`),
    ...(await problemsIn(text, review)),
  ]);
}
