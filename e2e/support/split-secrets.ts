import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import { serviceNames } from '@mellon/contracts';

/** The files of `mellon secrets --split`, by service, and that of `migrate`. */
export async function readSplitSecrets(folder) {
  const read = async (name) => [name, { ...parseEnv(await readFile(join(folder, `${name}.env`), 'utf8')) }];
  return Object.fromEntries(await Promise.all([...serviceNames, 'migrate'].map(read)));
}
