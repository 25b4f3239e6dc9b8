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

/** The numbers that follow the name in a `stat` file. */
const fieldsOf = (stat: string): number[] => stat.replace(/.*\) /s, '').split(' ').map(Number);

const total = (amounts: number[]): number => amounts.reduce((sum, each) => sum + each, 0);

/** A process and its children. `cpu` is user and system time of all threads, also of children that have ended. */
function familyOf(pid: number): { pid: number; cpu: number }[] {
  const family = readdirSync('/proc')
    .map(Number)
    .filter(Number.isInteger)
    .map((each) => ({ pid: each, fields: fieldsOf(read(each, 'stat')) }))
    .filter((each) => each.pid === pid || each.fields[1] === pid);
  if (family.length === 0) throw new Error(`Process ${pid} is not running, so it cannot be measured.`);
  return family.map((each) => ({
    pid: each.pid,
    cpu: total(each.fields.slice(11, 15)) * microsecondsPerTick,
  }));
}

export const cpuOf = (pid: number): number => total(familyOf(pid).map(({ cpu }) => cpu));

/** The part of a JVM's CPU that went into compiling, which shows whether it is warm. */
export function compilerCpuOf(pid: number): number {
  const compilers = familyOf(pid)
    .flatMap((each) => readdirSync(`/proc/${each.pid}/task`).map((id) => read(each.pid, `task/${id}/stat`)))
    .filter((stat) => /\(C[12] Compiler/.test(stat));
  if (compilers.length === 0) throw new Error(`Process ${pid} has no compiler threads.`);
  return total(compilers.flatMap((stat) => fieldsOf(stat).slice(11, 13))) * microsecondsPerTick;
}

/** Reads PostgreSQL's CPU without the connections to other databases: whatever is not being measured still polls its own. */
export function postgresMeter(pid: number, databaseUrl: string): () => number {
  const own = new URL(databaseUrl).pathname.slice(1);
  // One that has ended is remembered, because its time then passes to its parent.
  const strangers = new Map<number, number>();
  return () => {
    const family = familyOf(pid);
    for (const child of family) {
      // A connection's title is its role, its database and its address.
      const [, database = own] = /^postgres: \S+ (\S+) [\d.:]+\(\d+\)/.exec(read(child.pid, 'cmdline')) ?? [];
      if (database !== own) strangers.set(child.pid, child.cpu);
    }
    return total(family.map(({ cpu }) => cpu)) - total([...strangers.values()]);
  };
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
