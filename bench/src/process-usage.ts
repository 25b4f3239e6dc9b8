import { readdirSync, readFileSync } from 'node:fs';

// Linux reports CPU time in hundredths of a second, whatever its timer runs at.
const microsecondsPerTick = 10_000;

function statOf(pid: number): { parent: number; ticks: number } | undefined {
  try {
    const line = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const fields = line
      .slice(line.lastIndexOf(')') + 2)
      .split(' ')
      .map(Number);
    // User and system time, its own and that of children that have ended.
    return { parent: fields[1] ?? 0, ticks: fields.slice(11, 15).reduce((sum, ticks) => sum + ticks) };
  } catch {
    return undefined;
  }
}

/** Microseconds of CPU that a process and its children have used, in all their threads. */
export function cpuOf(pid: number): number {
  const pids = readdirSync('/proc').map(Number).filter(Number.isInteger);
  const ticks = pids.map((each) => {
    const stat = statOf(each);
    return stat && (each === pid || stat.parent === pid) ? stat.ticks : 0;
  });
  return ticks.reduce((sum, each) => sum + each) * microsecondsPerTick;
}

export function residentBytesOf(pid: number): number {
  return Number(/VmRSS:\s+(\d+) kB/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) * 1024;
}

/** Microseconds of CPU for each operation, by process. */
export async function cpuPerOperation(
  pids: Record<string, number>,
  work: () => Promise<number>,
): Promise<Record<string, number>> {
  const before = Object.entries(pids).map(([name, pid]) => ({ name, pid, cpu: cpuOf(pid) }));
  const operations = await work();
  return Object.fromEntries(before.map(({ name, pid, cpu }) => [name, (cpuOf(pid) - cpu) / operations]));
}
