import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { MellonError } from '@mellon/contracts';

const patienceMinutes = 10;

interface Loopback extends Disposable {
  redirectUri: string;
  /** The address that the browser was sent back to. */
  answer: Promise<URL>;
}

/** RFC 8252, section 7.3. Any page can call this port, so only a request with the state ends the wait. */
export async function listenOnLoopback(state: string): Promise<Loopback> {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const redirectUri = `http://127.0.0.1:${(server.address() as AddressInfo).port}/callback`;

  const { promise: answer, resolve, reject } = Promise.withResolvers<URL>();
  const timer = setTimeout(
    () => reject(new MellonError('unauthorized', `Nobody signed in within ${patienceMinutes} minutes.`)),
    patienceMinutes * 60_000,
  );
  server.on('request', (request, response) => {
    const url = URL.parse(request.url ?? '', redirectUri);
    if (url?.href.split('?')[0] !== redirectUri || url.searchParams.get('state') !== state)
      return void response.writeHead(404).end();
    response
      .writeHead(200, { 'content-type': 'text/plain; charset=utf-8', 'cache-control': 'no-store' })
      .once('close', () => resolve(url))
      .end('You can close this page and go back to the terminal.\n');
  });

  return {
    redirectUri,
    answer,
    [Symbol.dispose]() {
      clearTimeout(timer);
      server.close().closeAllConnections();
    },
  };
}

// On Windows, `start` would need a shell, which reads the URL's ampersands.
const openers: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ['open'],
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
};

/** A failure is passed over, since the URL has been printed. */
export function openBrowser(url: string): void {
  const { BROWSER } = process.env;
  const [program = 'xdg-open', ...options] = BROWSER ? [BROWSER] : (openers[process.platform] ?? []);
  spawn(program, [...options, url], { stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref();
}
