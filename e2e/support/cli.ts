import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { mellonScript } from '@mellon/testing';

/** Runs the built command against a server. A line is split at its spaces. */
export async function runCli(server, line, { input = '', env = {} } = {}) {
  const child = spawn(process.execPath, [mellonScript, ...(Array.isArray(line) ? line : line.split(' '))], {
    env: { MELLON_URL: server.url, MELLON_TOKEN: server.adminToken, ...env },
  });
  child.stdin.on('error', () => undefined).end(input);
  const [stdout, stderr, [code]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'exit'),
  ]);
  return { code, stdout, stderr, json: () => JSON.parse(stdout) };
}
