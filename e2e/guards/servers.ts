import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { freePort } from '@mellon/service';
import { launch, workspaceRoot } from '@mellon/testing';

const here = (path) => join(workspaceRoot, 'e2e/guards', path);
const node = (name) => [process.execPath, here(`node/${name}.js`)];
const python = (name) => [here('build/venv/bin/python'), here(`python/on_${name}.py`)];
const go = (name) => [here('build/go-server'), name];
const java = (name) => [
  'java',
  '-XX:TieredStopAtLevel=1',
  '-Dserver.address=127.0.0.1',
  '-jar',
  here(`spring/${name}/target/server.jar`),
];

export const adapters = {
  ...{
    Express: node('express'),
    Fastify: node('fastify'),
    NestJS: node('nestjs'),
    FastAPI: python('fastapi'),
    Flask: python('flask'),
  },
  ...{ 'net/http': go('http'), gin: go('gin'), Fiber: go('fiber'), Spring: java('starter') },
};

export const strangers = {
  'axioms-flask-py': python('axioms'),
  'pico-client-auth': python('pico'),
  'plain Spring Security': java('plain'),
  'go-oidc': go('go-oidc'),
};

export const forkedPython = [here('build/venv/bin/python'), here('python/forked.py')];

/** The servers do not start without these, even for a test that gets no token for a client. */
export const unusedSettings = { MELLON_CLIENT_ID: 'unused', MELLON_CLIENT_SECRET: 'unused' };

/** Stands between a server and Mellon, to count its calls and to play an outage. */
async function startLine(target) {
  const line = { isDown: false, keyFetches: [], polls: 0, validations: 0 };
  const server = createServer(async ({ url, headers: { authorization } }, response) => {
    if (url.endsWith('/jwks.json')) line.keyFetches.push(Date.now());
    if (url.startsWith('/v1/revocations')) line.polls++;
    if (url.startsWith('/v1/tokens/validate')) line.validations++;
    if (line.isDown) return response.destroy();
    const answer = await fetch(target + url, { headers: authorization && { authorization } });
    response.writeHead(answer.status, { 'content-type': 'application/json' }).end(await answer.text());
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return Object.assign(line, {
    url: `http://127.0.0.1:${server.address().port}`,
    close: () => server.close().closeAllConnections(),
  });
}

export async function startServer([command, ...args], mellon, settings, keysMaxAge = 600) {
  const [port, line] = [String(await freePort()), await startLine(mellon.url)];
  const env = {
    PORT: port,
    SERVER_PORT: port,
    MELLON_INTERNAL_URL: line.url,
    KEYS_MAX_AGE: String(keysMaxAge),
    MELLON_KEYS_MAX_AGE: `${keysMaxAge}s`,
    ...settings,
  };
  const launched = launch(args.at(-1), command, args, { env });
  const stop = () => launched.stop().finally(line.close);

  async function ask(path, token?, { headers = {}, ...init } = {}) {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, {
      ...init,
      // Servers close idle connections at different times, which a reused one would race with.
      headers: { connection: 'close', ...(token && { authorization: `Bearer ${token}` }), ...headers },
    });
    const text = await response.text();
    return {
      status: response.status,
      challenge: response.headers.get('www-authenticate'),
      body: response.ok ? JSON.parse(text) : text,
    };
  }

  try {
    await launched.until('it to listen', () => ask('/open').catch(() => undefined), 90_000);
  } catch (error) {
    await stop();
    throw error;
  }
  return { url: `http://127.0.0.1:${port}`, ask, line, [Symbol.asyncDispose]: stop };
}
