import { readdir, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { note } from '../output.js';
import { refuse } from '../route-command.js';
import { openFile, type OpenedFile } from './input-file.js';
import { sources } from './sources/index.js';
import type { FileKind, KnownFile, Source } from './sources/source.js';

export interface Inputs {
  /** None for Mellon's own rows and for spreadsheets. */
  source?: Source;
  files: (KnownFile & OpenedFile)[];
}

const ownName = 'mellon';
const plain: FileKind = { title: "a spreadsheet, or Mellon's own rows", matches: () => true };

async function pathsIn(path: string): Promise<string[]> {
  if (path === '-' || !(await stat(path)).isDirectory()) return [path];
  const names = (await readdir(path)).filter(
    (name) =>
      /^[^.].*\.(json|ndjson|jsonl|csv|tsv)(\.gz)?$/i.test(name) &&
      !/\.(rejected|cannot-sign-in)\./.test(name),
  );
  if (names.length === 0) refuse(`${path} holds no JSON or CSV files.`);
  return names.sort(new Intl.Collator('en', { numeric: true }).compare).map((name) => join(path, name));
}

function candidatesFor(from: string | undefined): Source[] {
  if (from === undefined) return sources;
  const named = sources.filter(({ name }) => name === from);
  if (named.length === 0 && from !== ownName)
    refuse(`--from takes ${sources.map(({ name }) => name).join(', ')} or ${ownName}.`);
  return named;
}

function kindOf(file: OpenedFile, from: string | undefined): { source?: Source; kind: FileKind } {
  // Rejected rows are in Mellon's form, wherever they came from.
  if (file.start.startsWith('{"line":') || (!from && file.keys.includes('external_user_id')))
    return { kind: plain };
  const found = candidatesFor(from).flatMap((source) => {
    const kind = source.kinds.find((each) => each.matches(file)) ?? (from && source.kinds.at(-1));
    return kind ? [{ source, kind }] : [];
  });
  if (found.length > 1)
    refuse(
      `${file.path} could be ${found.map(({ kind }) => kind.title).join(' or ')}. Say which with ${found.map(({ source }) => `--from ${source.name}`).join(' or ')}.`,
    );
  return found[0] ?? { kind: plain };
}

function announce(files: KnownFile[]): void {
  for (const [{ title }, [first, ...more]] of Map.groupBy(files, ({ kind }) => kind))
    note(
      `Reading ${first?.path === '-' ? 'standard input' : first?.path}${more.length > 0 ? ` and ${more.length} more` : ''} as ${title}.`,
    );
}

/** Opens the files and folders of one command, which must all be of one source. */
export async function recognize(
  given: string[],
  { from, encoding }: { from?: string; encoding?: string },
): Promise<Inputs> {
  const paths = (await Promise.all(given.map(pathsIn))).flat();
  if (new Set(paths.map((path) => resolve(path))).size < paths.length) refuse('A file is given twice.');
  const inputs: Inputs = { files: [] };
  for (const path of paths) {
    const file = await openFile(path, encoding);
    if (paths.length > 1 && /^\s*\[\s*\]\s*$/.test(file.start)) {
      note(`${path} holds no rows.`);
      continue;
    }
    const { source, kind } = kindOf(file, from);
    const [first] = inputs.files;
    if (first && source !== inputs.source)
      refuse(
        `${first.path} looks like ${first.kind.title}, and ${path} like ${kind.title}. Import them one by one, or name their source with --from.`,
      );
    if (source) await file.keep();
    inputs.source = source;
    // A folder can hold thousands of files. A slice would keep the whole text in memory.
    const less = inputs.files.length >= 100 && {
      sample: [],
      start: Buffer.from(file.start.slice(0, 2000)).toString(),
    };
    inputs.files.push({ ...file, kind, ...less });
  }
  if (inputs.source) announce(inputs.files);
  return inputs;
}
