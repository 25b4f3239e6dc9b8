import { existsSync } from 'node:fs';
import { appendFile, mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { serviceNames } from '@mellon/contracts';
import { generateRoles, roleVariable } from '@mellon/event-store';
import { StartupError } from '@mellon/service';
import { asEnvFile, generateSecrets, secretVariablesOf } from './secrets.js';

const withTables = ['identity', 'cross-device', 'notifier'];
const newAndPrivate = { mode: 0o600, flag: 'wx' };

const fileIn = (folder: string, name: string): string => join(folder, `${name}.env`);

/** Each service with tables gets its own role, and `mellon migrate` gets all three. Resolves to the files that changed. */
export async function addRoles(folder: string): Promise<string[]> {
  const ofMigration = fileIn(folder, 'migrate');
  const files = withTables.map((service) => fileIn(folder, service));
  const missing = files.find((file) => !existsSync(file));
  if (missing)
    throw new StartupError(`There is no ${missing}. Name the folder that holds the services' secrets.`);
  if (existsSync(ofMigration))
    throw new StartupError(`${ofMigration} exists, so these secrets have their roles.`);

  const roles = generateRoles(withTables);
  await writeFile(ofMigration, asEnvFile(roles), newAndPrivate);
  // A file that was edited may lack its last line break.
  for (const service of withTables)
    await appendFile(fileIn(folder, service), `\n${asEnvFile(roles, [roleVariable(service)])}`);
  return [...files, ofMigration];
}

export async function writeSecretsByService(folder: string): Promise<string[]> {
  const files = [...serviceNames, 'migrate'].map((name) => fileIn(folder, name));
  const taken = files.find((file) => existsSync(file));
  if (taken)
    throw new StartupError(`${taken} exists. Replacing it would lose keys that data is encrypted with.`);

  const secrets = generateSecrets();
  await mkdir(folder, { recursive: true, mode: 0o700 });
  for (const service of serviceNames)
    await writeFile(fileIn(folder, service), asEnvFile(secrets, secretVariablesOf(service)), newAndPrivate);
  await addRoles(folder);
  return files;
}
