import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { compileCache, mellonScript } from '@mellon/testing';

const { runInWarmCli } = globalThis.outsideJest.require('../warm-cli.js');

async function runInNewProcess({ args, input, env }) {
  const child = spawn(process.execPath, [mellonScript, ...args], { env: { ...compileCache, ...env } });
  child.stdin.on('error', () => undefined).end(input);
  const [stdout, stderr, [code]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'exit'),
  ]);
  return { code, stdout, stderr };
}

function cliOn(run) {
  return async (server, line, { input = '', env = {} } = {}) => {
    const args = Array.isArray(line) ? line : line.split(' ');
    const variables = { MELLON_URL: server.url, MELLON_TOKEN: server.adminToken, ...env };
    const outcome = await run({ args, input, env: variables });
    return { ...outcome, json: () => JSON.parse(outcome.stdout) };
  };
}

/** Runs the built command against a server, in a thread of this process. A line is split at its spaces. */
export const runCli = cliOn(runInWarmCli);

/** The same through the `mellon` executable, for `serve` and wherever the process itself matters. */
export const spawnCli = cliOn(runInNewProcess);

/** What a command prints, given only these variables. It rejects if the command fails. */
export async function cliOutput(args, env) {
  const outcome = await runInWarmCli({ args, input: '', env });
  const { code, stdout, stderr } = outcome;
  if (code === 0) return stdout;
  throw Object.assign(new Error(`mellon ${args.join(' ')} exited with ${code}:\n${stderr}`), outcome);
}
