import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { run } from '../launch.js';
import { beside, cacheFolder, findProgram, majorVersion } from './programs.js';

const otherwise = 'Kafka and Keycloak need Java, and Maven to fetch them.';

export function findJava(leastVersion: number): Promise<string> {
  return findProgram(
    {
      command: 'java',
      alsoIn: ['/usr/lib/jvm/*/bin', '/opt/homebrew/opt/openjdk*/bin'],
      suitable: async (path) => (await majorVersion(path, '-version', /version "(\d+)/)) >= leastVersion,
      conda: 'openjdk=21',
      apt: 'default-jre-headless',
      brew: 'openjdk',
    },
    otherwise,
  );
}

type Maven = (...args: string[]) => Promise<unknown>;

/** A folder in the cache. If it is missing, `fetch` makes one of that name in a scratch folder, so that half a download is never taken for it. */
export async function fromMavenCentral(
  name: string,
  java: string,
  fetch: (scratch: string, maven: Maven) => Promise<unknown>,
): Promise<string> {
  const folder = join(cacheFolder, name);
  if (existsSync(folder)) return folder;

  const mvn = await findProgram({ command: 'mvn', conda: 'maven', apt: 'maven', brew: 'maven' }, otherwise);
  console.error(`Fetching ${name} with Maven into ${cacheFolder}`);
  await mkdir(cacheFolder, { recursive: true });
  const cwd = await mkdtemp(`${folder}-`);
  try {
    await fetch(cwd, (...args) =>
      run(mvn, ['-B', '-q', ...args], { cwd, env: { JAVA_HOME: beside(java, '..'), ...process.env } }),
    );
    await rename(join(cwd, name), folder);
  } finally {
    await rm(cwd, { recursive: true });
  }
  return folder;
}
