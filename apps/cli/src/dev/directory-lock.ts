import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { StartupError } from '@mellon/service';
import type { DataDirectory } from './data-directory.js';

const lockFile = 'owner.pid';

function isAnotherLiveProcess(pid: number): boolean {
  try {
    return pid > 0 && pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

export async function ownerOf(directory: DataDirectory): Promise<number | undefined> {
  const pid = Number(await readFile(join(directory.path, lockFile), 'utf8').catch(() => ''));
  return isAnotherLiveProcess(pid) ? pid : undefined;
}

/** Two processes with the embedded database open would corrupt it. Returns the function that unlocks. */
export async function lockDirectory(directory: DataDirectory): Promise<() => Promise<void>> {
  const file = join(directory.path, lockFile);
  const claim = (): Promise<void> => writeFile(file, String(process.pid), { flag: 'wx' });

  await claim().catch(async (error: unknown) => {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    const owner = await ownerOf(directory);
    if (owner) {
      throw new StartupError(
        `Process ${owner} is using ${directory.path}. Stop it, or set MELLON_DATA_DIR to another folder. ` +
          `If that process is not Mellon, delete ${file}.`,
      );
    }
    await directory.remove(lockFile);
    await claim();
  });
  return () => directory.remove(lockFile);
}
