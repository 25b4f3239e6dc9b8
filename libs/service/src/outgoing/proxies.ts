import type { Socket } from 'node:net';
import { isLoopback } from '@mellon/contracts';
import { Client } from 'undici';

export interface ProxyRules {
  https?: string;
  http?: string;
  /** As in NO_PROXY: names, which include their subdomains, and addresses. Each may have a port. */
  except: string[];
  /** The proxy is told a host's name and not its address, and so must keep to public addresses itself. */
  resolves: boolean;
}

export const noProxies: ProxyRules = { except: [], resolves: false };

/** The URL of the proxy for this origin, if it has one. */
export function proxyFor(
  { https, http, except }: ProxyRules,
  protocol: string,
  host: string,
  port: number,
): string | undefined {
  const isExcepted = except.some((entry) => {
    const name = entry.toLowerCase().replace(/^\*?\./, '');
    return (
      entry === '*' || [host, `${host}:${port}`].some((each) => each === name || each.endsWith(`.${name}`))
    );
  });
  if (isExcepted || isLoopback(host)) return undefined;
  return protocol === 'https:' ? https : http;
}

/** Asks the proxy for a tunnel to `host:port`. No message repeats its URL, which can hold a password. */
export async function tunnel(proxyUrl: string, authority: string, timeoutMs: number): Promise<Socket> {
  const { origin, username, password } = new URL(proxyUrl);
  const credentials = Buffer.from(`${decodeURIComponent(username)}:${decodeURIComponent(password)}`).toString(
    'base64',
  );
  const headers = { host: authority, ...(username && { 'proxy-authorization': `Basic ${credentials}` }) };
  const client = new Client(origin, { connect: { timeout: timeoutMs } });
  try {
    const { statusCode, socket } = await client
      .connect({ path: authority, headers, signal: AbortSignal.timeout(timeoutMs) })
      .catch((cause: unknown) => {
        // A tenant can read this, and is not told the proxy's address.
        throw new Error("The server's outgoing proxy did not answer.", { cause });
      });
    if (statusCode === 200) return socket as Socket;
    socket.on('error', () => undefined).destroy();
    throw new Error(`The server's outgoing proxy refused the connection with HTTP ${statusCode}.`);
  } finally {
    void client.destroy();
  }
}
