import { readdirSync, readFileSync } from 'node:fs';

/** Amounts by the name of a process, or of a part of some work. */
export type Parts = Record<string, number>;

/** Reads the microseconds of CPU that have been used so far. */
export type Meter = () => Parts;

// Linux reports CPU time in hundredths of a second, whatever its timer runs at.
const microsecondsPerTick = 10_000;

function read(pid: number, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    // It has ended meanwhile.
    return '';
  }
}

/** A process and its children, each with the numbers in its `stat`. */
function familyOf(pid: number): { pid: number; fields: number[] }[] {
  return readdirSync('/proc')
    .map(Number)
    .filter(Number.isInteger)
    .map((each) => ({ pid: each, fields: read(each, 'stat').replace(/.*\) /s, '').split(' ').map(Number) }))
    .filter((each) => each.pid === pid || each.fields[1] === pid);
}

const total = (amounts: number[]): number => amounts.reduce((sum, each) => sum + each, 0);

/** User and system time of all threads, also of children that have ended. One whose title `except` matches is left out. */
export function cpuOf(pid: number, except: (title: string) => boolean = () => false): number {
  const counted = familyOf(pid).filter((each) => !except(read(each.pid, 'cmdline')));
  return total(counted.flatMap(({ fields }) => fields.slice(11, 15))) * microsecondsPerTick;
}

/** PostgreSQL's, without the connections to other databases: whatever is not being measured still polls its own. */
export function postgresCpuOf(pid: number, databaseUrl: string): number {
  const { username, pathname } = new URL(databaseUrl);
  const connection = `postgres: ${username} `;
  return cpuOf(
    pid,
    (title) => title.startsWith(connection) && !title.startsWith(`${connection}${pathname.slice(1)} `),
  );
}

export const meterOf =
  (pids: Parts): Meter =>
  () =>
    Object.fromEntries(Object.entries(pids).map(([name, pid]) => [name, cpuOf(pid)]));

export function residentBytesOf(pid: number, field: 'VmRSS' | 'RssAnon' | 'RssFile' = 'VmRSS'): number {
  const pattern = new RegExp(`${field}:\\s+(\\d+) kB`);
  return 1024 * total(familyOf(pid).map((each) => Number(pattern.exec(read(each.pid, 'status'))?.[1] ?? 0)));
}

/** What each process has to itself, and the files that they map. Those are the same for all, and in memory once. */
export function megabytesOf(pids: Parts): Parts {
  const own = Object.entries(pids).map(
    ([name, pid]) => [name, residentBytesOf(pid, 'RssAnon') / 2 ** 20] as const,
  );
  const mapped = Object.values(pids).map((pid) => residentBytesOf(pid, 'RssFile') / 2 ** 20);
  return { ...Object.fromEntries(own), 'mapped files': Math.max(...mapped) };
}

/** Microseconds of CPU for each operation. `work` resolves to how many it did. */
export async function cpuPerOperation(meter: Meter, work: () => Promise<number>): Promise<Parts> {
  const before = meter();
  const operations = await work();
  return Object.fromEntries(
    Object.entries(meter()).map(([name, cpu]) => [name, (cpu - (before[name] ?? NaN)) / operations]),
  );
}
