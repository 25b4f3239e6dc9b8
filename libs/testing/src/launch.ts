import { execFile, spawn } from 'node:child_process';
import { promisify } from 'node:util';
import { eventually, Hopeless } from './eventually.js';

export interface LaunchOptions {
  /** Added to PATH and HOME, which are all that is inherited. */
  env?: Record<string, string | undefined>;
  cwd?: string;
  user?: { uid: number; gid: number };
  /** Passes the output on to this process's own. */
  echo?: boolean;
  stopSignal?: NodeJS.Signals;
}

export interface Launched extends AsyncDisposable {
  pid: number;
  /** The end of what it has written. */
  output(): string;
  /** Waits for a sign of life, and gives up at once, with the output, if the process ends first. */
  until<Value>(
    what: string,
    probe: () => Promise<Value | undefined | false>,
    timeoutMs?: number,
  ): Promise<Value>;
  /** Resolves to the exit code, which is `null` if a signal ended it. */
  stop(signal?: NodeJS.Signals): Promise<number | null>;
}

const keptCharacters = 200_000;
const killAfterMs = 20_000;

const alive = new Set<() => void>();
process.on('exit', () => alive.forEach((kill) => kill()));

export const run = promisify(execFile);

/** Starts a server that does not outlive this process. */
export function launch(name: string, command: string, args: string[], options: LaunchOptions = {}): Launched {
  const { PATH, HOME } = process.env;
  const child = spawn(command, args, {
    env: { PATH, HOME, ...options.env },
    cwd: options.cwd,
    ...options.user,
    stdio: ['ignore', 'pipe', 'pipe'],
    // In a group of its own, Ctrl+C does not reach it, and the owner stops things in the right order.
    detached: true,
  });
  const kill = (): void => void child.kill('SIGKILL');
  alive.add(kill);

  let output = '';
  const collect = (chunk: Buffer | string): void => {
    output += chunk.toString();
    if (output.length > 2 * keptCharacters) output = output.slice(-keptCharacters);
    if (options.echo) process.stdout.write(chunk);
  };
  child.stdout.on('data', collect);
  child.stderr.on('data', collect);
  child.on('error', (error) => collect(error.message));
  const exited = new Promise<number | null>((resolve) => child.on('close', resolve)).finally(() =>
    alive.delete(kill),
  );

  const stop = async (signal = options.stopSignal ?? 'SIGTERM'): Promise<number | null> => {
    child.kill(signal);
    const timer = setTimeout(kill, killAfterMs);
    return exited.finally(() => clearTimeout(timer));
  };

  return {
    pid: child.pid ?? 0,
    output: () => output,
    until: (what, probe, timeoutMs) =>
      eventually(
        what,
        () => {
          if (alive.has(kill)) return probe();
          throw new Hopeless(`${name} ended while waiting for ${what}:\n${output.slice(-4000)}`);
        },
        timeoutMs,
      ),
    stop,
    [Symbol.asyncDispose]: () => stop().then(() => undefined),
  };
}
