import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFile, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { compileCache, eventually, mellonScript } from '@mellon/testing';
import { runCli } from './cli.js';
import { temporaryFolder } from './dev.js';
import { Visitor } from './oidc.js';

/** Goes from wherever the browser is through the passkey and the consent, as far as they are asked for. */
export async function agree(visitor, passkey) {
  if (visitor.page === 'login') await visitor.usePasskey(passkey);
  return visitor.page === 'consent' ? visitor.submit('consent') : visitor;
}

/** A person's machine: a home folder, no variables, and a browser that the test plays. */
export async function workstation(mellon) {
  const home = await temporaryFolder();
  const file = join(home.path, '.mellon/credentials.json');
  const children = [];

  function start(line, env = {}) {
    const child = spawn(process.execPath, [mellonScript, ...line.split(' ')], {
      cwd: home.path,
      env: { ...compileCache, HOME: home.path, BROWSER: join(home.path, 'no-browser'), ...env },
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    children.push(child);
    let stderr = '';
    child.stderr.on('data', (chunk) => (stderr += chunk));
    return {
      says: (pattern) => eventually(`${line} to say ${pattern}`, () => pattern.exec(stderr) ?? undefined),
      ended: Promise.all([text(child.stdout), once(child, 'close')]).then(([stdout, [code]]) => ({
        code,
        stdout,
        stderr,
        json: () => JSON.parse(stdout),
      })),
    };
  }

  /** `act` is given the authorization URL, and takes a browser to the command's own port. */
  async function logInBy(act, flags = '', env = {}) {
    const login = start(`login --url ${mellon.url} ${flags}`.trim(), env);
    await act((await login.says(/ (http\S+code_challenge\S+)\n/))[1]);
    return login.ended;
  }

  const stored = async () => JSON.parse(await readFile(file, 'utf8'));
  return {
    ...home,
    file,
    start,
    stored,
    logInBy,
    /** A thread has no home or working folder of its own, so it is told where the files are. `start` is not. */
    run: (line, env?) =>
      runCli({}, line, { env: { MELLON_CREDENTIALS: file, MELLON_DATA_DIR: dirname(file), ...env } }),
    logIn: (passkey, flags?, { visitor = new Visitor(mellon.url), env = {} } = {}) =>
      logInBy(async (url) => fetch((await agree(await visitor.open(url), passkey)).url), flags, env),
    change: async (changes) => writeFile(file, JSON.stringify({ ...(await stored()), ...changes })),
    async [Symbol.asyncDispose]() {
      for (const child of children) child.kill();
      await home[Symbol.asyncDispose]();
    },
  };
}
