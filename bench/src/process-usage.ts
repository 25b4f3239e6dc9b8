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

/** Of a process and its children, in all their threads. A child whose title `except` matches is left out. */
export function cpuOf(pid: number, except: (title: string) => boolean = () => false): number {
  let ticks = 0;
  for (const each of readdirSync('/proc').map(Number).filter(Number.isInteger)) {
    const line = read(each, 'stat');
    const fields = line
      .slice(line.lastIndexOf(')') + 2)
      .split(' ')
      .map(Number);
    if (each !== pid && (fields[1] !== pid || except(read(each, 'cmdline')))) continue;
    // User and system time, its own and that of children that have ended.
    ticks += fields.slice(11, 15).reduce((sum, part) => sum + part, 0);
  }
  return ticks * microsecondsPerTick;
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

export function residentBytesOf(pid: number): number {
  return Number(/VmRSS:\s+(\d+) kB/.exec(read(pid, 'status'))?.[1]) * 1024;
}

export const megabytesOf = (pids: Parts): Parts =>
  Object.fromEntries(Object.entries(pids).map(([name, pid]) => [name, residentBytesOf(pid) / 2 ** 20]));

/** Microseconds of CPU for each operation. `work` resolves to how many it did. */
export async function cpuPerOperation(meter: Meter, work: () => Promise<number>): Promise<Parts> {
  const before = meter();
  const operations = await work();
  return Object.fromEntries(
    Object.entries(meter()).map(([name, cpu]) => [name, (cpu - (before[name] ?? NaN)) / operations]),
  );
}
