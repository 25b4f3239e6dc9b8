import type { CallContext } from '@mellon/contracts';
import type { Pool } from 'undici';
import { exchange } from './exchange.js';

/**
 * A service posts a JSON array of calls here. Each is answered as soon as it is done, by a line of
 * `<position in the array> <status> <JSON>`, so a slow call holds up none of the others. If a call asks which tenants
 * it changed, `tenants=<id>,<id>` comes before the JSON.
 */
export const callsPath = '/calls';

export interface Call {
  operation: string;
  input: unknown;
  context: CallContext;
  reportTenants?: boolean;
}

export interface Outcome {
  status: number;
  body: string;
  /** The organizations whose events the call appended, if it had `reportTenants`. */
  tenants?: string[];
}

export interface PendingCall extends Pick<PromiseWithResolvers<Outcome>, 'resolve' | 'reject'> {
  /** A `Call` as JSON. */
  text: string;
}

export const lineOf = (position: number, { status, body, tenants }: Outcome): string =>
  `${position} ${status} ${tenants?.length ? `tenants=${tenants.join()} ` : ''}${body}\n`;

/** Settles every one of the calls. Those that have been answered stay so, whatever then becomes of the connection. */
export async function sendCalls(
  pool: Pool,
  calls: PendingCall[],
  { headers, deadlineMs }: { headers: Record<string, string>; deadlineMs: number },
): Promise<void> {
  let unfinished: Buffer[] = [];
  const takeLines = (chunk: Buffer): void => {
    const end = chunk.lastIndexOf('\n');
    if (end < 0) return void unfinished.push(chunk);
    for (const line of Buffer.concat([...unfinished, chunk.subarray(0, end)])
      .toString()
      .split('\n')) {
      const [head = '', position, status, tenants] = /^(\d+) (\d+) (?:tenants=(\S+) )?/.exec(line) ?? [];
      calls[Number(position)]?.resolve({
        status: Number(status),
        body: line.slice(head.length),
        tenants: tenants?.split(','),
      });
    }
    unfinished = [chunk.subarray(end + 1)];
  };

  const fail = (error: unknown): void => calls.forEach(({ reject }) => reject(error));
  // undici's own timers, which close the connection, begin again with each answer.
  const deadline = setTimeout(() => fail(new Error(`No answer within ${deadlineMs} ms.`)), deadlineMs);
  try {
    const request = {
      headers,
      headersTimeout: deadlineMs,
      method: 'POST',
      path: callsPath,
      body: `[${calls.map(({ text }) => text).join()}]`,
    };
    const { status, body } = await exchange(pool, request, takeLines);
    // The request as a whole was refused, or the answer was cut short.
    for (const { resolve } of calls)
      resolve({ status: status === 200 ? 502 : status, body: body.toString() });
  } catch (error) {
    fail(error);
  } finally {
    clearTimeout(deadline);
  }
}
