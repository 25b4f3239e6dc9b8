import { accessSync, constants, globSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { run } from '../launch.js';

export const isRoot = process.getuid?.() === 0;

// PostgreSQL refuses to run as root, and the user it runs as instead could not read root's home.
export const cacheFolder =
  process.env.MELLON_CACHE_DIR ??
  (isRoot ? '/var/cache/mellon' : join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'mellon'));

export interface Program {
  command: string;
  /** Patterns for folders outside PATH where systems put it. */
  alsoIn?: string[];
  suitable?(path: string): Promise<boolean>;
  conda?: string;
  apt: string;
  brew: string;
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

function candidates(command: string, folders: string[] = []): string[] {
  const path = (process.env.PATH ?? '').split(delimiter);
  return [...path, ...folders].map((folder) => join(folder, command)).filter(isExecutable);
}

async function locate(program: Program, condaPrefix: string): Promise<string | undefined> {
  const folders = [
    ...globSync(program.alsoIn ?? [])
      .sort()
      .reverse(),
    join(condaPrefix, 'bin'),
  ];
  for (const path of candidates(program.command, folders)) {
    if (await (program.suitable?.(path).catch(() => false) ?? true)) return path;
  }
  return undefined;
}

async function install(program: Program, condaPrefix: string): Promise<void> {
  const options = { maxBuffer: 64 * 1024 * 1024, env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  const [conda] = ['micromamba', 'mamba', 'conda'].flatMap((command) => candidates(command));
  const [apt] = isRoot ? candidates('apt-get') : [];

  if (conda && program.conda) {
    console.error(`Installing ${program.conda} from conda-forge into ${condaPrefix}`);
    await run(
      conda,
      ['create', '-y', '-p', condaPrefix, '--override-channels', '-c', 'conda-forge', program.conda],
      options,
    );
  } else if (apt) {
    console.error(`Installing ${program.apt} with apt-get`);
    await run(apt, ['update'], options);
    await run(apt, ['install', '-y', '--no-install-recommends', ...program.apt.split(' ')], options);
  }
}

/** The path of a program: the system's if it will do, else one installed now. */
export async function findProgram(program: Program, otherwise: string): Promise<string> {
  const condaPrefix = join(cacheFolder, program.command);
  let path = await locate(program, condaPrefix);
  let failure = '';
  if (!path) {
    await install(program, condaPrefix).catch(
      (error: unknown) => (failure = `\n${(error as Error).message}`),
    );
    path = await locate(program, condaPrefix);
  }
  if (path) return path;
  throw new MissingProgram(
    `No suitable ${program.command} was found, and none could be installed. Run one of these:\n` +
      `  sudo apt-get install ${program.apt}\n  brew install ${program.brew}\n${otherwise}${failure}`,
  );
}

export class MissingProgram extends Error {}

/** A program's neighbours are beside the file itself, and not beside a link to it. */
export function beside(path: string, command: string): string {
  return join(realpathSync(path), '..', command);
}

export async function majorVersion(path: string, flag: string, pattern: RegExp): Promise<number> {
  const { stdout, stderr } = await run(path, [flag]);
  return Number(pattern.exec(stdout + stderr)?.[1]);
}
