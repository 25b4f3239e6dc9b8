// Runs one command of the built CLI after another, each with variables, input and output of its own.
import { Console } from 'node:console';
import { readFileSync } from 'node:fs';
import { Readable, Writable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { parentPort } from 'node:worker_threads';

const inWorkspace = (path) => new URL(`../../${path}`, import.meta.url);
const { main } = await import(inWorkspace('dist/server/main.js').href);
const installation = {
  version: JSON.parse(readFileSync(inWorkspace('package.json'), 'utf8')).version,
  publicDirectory: fileURLToPath(inWorkspace('dist/public')),
};

function replaceStream(name, value) {
  Object.defineProperty(process, name, { value, configurable: true });
}

function capture(name) {
  const chunks = [];
  const write = (chunk, _encoding, done) => {
    chunks.push(chunk);
    done();
  };
  replaceStream(name, new Writable({ write }));
  return () => Buffer.concat(chunks).toString();
}

parentPort.on('message', async ({ args, input, env }) => {
  const stdout = capture('stdout');
  const stderr = capture('stderr');
  replaceStream('stdin', Readable.from([Buffer.from(input)], { objectMode: false }));
  globalThis.console = new Console(process.stdout, process.stderr);
  process.env = env;
  process.exitCode = 0;

  const outcome = (code) => ({ code, stdout: stdout(), stderr: stderr() });
  let exited;
  // Commander exits after help and after a wrong flag. Nothing that is written later counts.
  process.exit = (code = process.exitCode) => {
    exited ??= outcome(code);
    throw new Error('The command has exited.');
  };
  await main([process.execPath, 'mellon', ...args], installation);
  parentPort.postMessage(exited ?? outcome(process.exitCode));
});
