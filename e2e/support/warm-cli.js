// Starting the CLI takes longer than most of its commands, so threads that have loaded it are used again.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

const idle = [];

export async function runInWarmCli(command) {
  const worker = idle.pop() ?? new Worker(new URL('warm-cli-worker.js', import.meta.url));
  worker.ref();
  worker.postMessage(command);
  const [outcome] = await once(worker, 'message');
  worker.unref();
  idle.push(worker);
  return outcome;
}
