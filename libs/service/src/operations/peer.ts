import {
  Agent as HttpAgent,
  request as httpRequest,
  type ClientRequest,
  type RequestOptions,
} from 'node:http';
import { Agent as HttpsAgent, request as httpsRequest } from 'node:https';
import type { Socket } from 'node:net';
import type { Route, ServiceName } from '@mellon/contracts';
import { Pool } from 'undici';
import { gather } from '../gather.js';
import { largeCallHeader } from '../large-jobs/call-bodies.js';
import { stringifyInPieces } from '../large-jobs/stringify-json.js';
import { sendCalls, type Call, type Outcome, type PendingCall } from './calls.js';
import type { Neighbour } from './neighbours.js';

type Limits = Partial<Pick<Route, 'timeoutSeconds' | 'bodyLimitBytes'>>;

/** The way to another service. */
export interface Peer {
  headers: Record<string, string>;
  call(call: Call, limits: Limits): Promise<Outcome>;
  /** For pages and OIDC. */
  pool: Pool;
  /** For a stream, on a connection of its own. Node's own client holds that in less memory than undici. */
  request(path: string, options: RequestOptions): ClientRequest;
}

// This many calls of ordinary size fit within a service's limit on a request body.
const mostCallsTogether = 32;

// No keep-alive: a connection for each stream is what spreads streams over replicas.
const streamAgents = { http: new HttpAgent(), https: new HttpsAgent() };

export function peerAt(url: string, headers: Peer['headers'], deadlineMs: number): Peer {
  const pool = new Pool(url, {
    connect: { timeout: 2000 },
    // Idle connections close before a stopping replica's drain ends, and busy ones are renewed so that they reach
    // new replicas.
    keepAliveMaxTimeout: 2000,
    clientTtl: 30_000,
    headersTimeout: deadlineMs,
    bodyTimeout: deadlineMs,
  });
  const send = gather<PendingCall>(
    (calls) => sendCalls(pool, calls, { headers, deadlineMs }),
    mostCallsTogether,
  );
  return {
    headers,
    pool,
    async call(whole, { timeoutSeconds, bodyLimitBytes }) {
      const text = bodyLimitBytes ? await stringifyInPieces(whole) : JSON.stringify(whole);
      return new Promise<Outcome>((resolve, reject) => {
        const call = { text, resolve, reject };
        // A call that may be slow or large is not batched.
        if (timeoutSeconds ?? bodyLimitBytes)
          void sendCalls(pool, [call], {
            headers: bodyLimitBytes ? { ...headers, [largeCallHeader]: 'true' } : headers,
            deadlineMs: timeoutSeconds ? timeoutSeconds * 1000 : deadlineMs,
          });
        else send(call);
      });
    },
    request: (path, options) =>
      url.startsWith('https:')
        ? httpsRequest(url + path, { ...options, agent: streamAgents.https })
        : httpRequest(url + path, { ...options, agent: streamAgents.http }),
  };
}

export function peerBeside(
  caller: ServiceName,
  neighbour: Neighbour,
  headers: Peer['headers'],
  deadlineMs: number,
): Peer {
  const connect = (): Socket => neighbour.connect() as Socket;
  return {
    headers,
    pool: new Pool('http://localhost', {
      connect: (_, connected) => queueMicrotask(() => connected(null, connect())),
      headersTimeout: deadlineMs,
      bodyTimeout: deadlineMs,
    }),
    call: (whole, { timeoutSeconds, bodyLimitBytes }) =>
      new Promise((resolve, reject) => {
        // The callee gets what JSON would have brought it, and shares nothing with the caller. A large body is such a copy already.
        const call = bodyLimitBytes
          ? { ...whole, context: { ...whole.context } }
          : (JSON.parse(JSON.stringify(whole)) as Call);
        const patienceMs = timeoutSeconds ? timeoutSeconds * 1000 : deadlineMs;
        let hasGone = false;
        call.context.hasGone = () => hasGone;
        const deadline = setTimeout(() => {
          hasGone = true;
          reject(new Error(`No answer within ${patienceMs} ms.`));
        }, patienceMs);
        neighbour
          .answer(caller, call)
          .then(resolve, reject)
          .finally(() => clearTimeout(deadline));
      }),
    request: (path, options) => httpRequest({ ...options, path, createConnection: connect }),
  };
}
