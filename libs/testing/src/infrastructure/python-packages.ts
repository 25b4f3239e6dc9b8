import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { run } from '../launch.js';
import { cacheFolder } from './programs.js';

/** A Python that has this package from PyPI, and any that are pinned beside it. It is installed in the cache the first time. */
export async function pythonWithPackage(name: string, version: string, ...beside: string[]): Promise<string> {
  const folder = join(cacheFolder, `${name}-${version}`);
  const python = join(folder, 'bin/python');
  const mark = join(folder, 'installed');
  if (existsSync(mark)) return python;
  await run('python3', ['-m', 'venv', folder]);
  await run(python, ['-m', 'pip', 'install', '--quiet', `${name}==${version}`, ...beside]);
  await writeFile(mark, '');
  return python;
}
