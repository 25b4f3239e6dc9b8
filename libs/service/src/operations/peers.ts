import {
  calleesOf,
  MellonError,
  type CallContext,
  type Operation,
  type OutputOf,
  type Principal,
  type Refusal,
  type Route,
  type ServiceName,
} from '@mellon/contracts';
import { Pool, type Dispatcher } from 'undici';
import type { z } from 'zod';
import { callKeyVariable, urlVariable, type CallSettings } from './call-keys.js';
import { operationPath } from './handles.js';

// Each caller waits longer than those it calls, so that the innermost failure is the one reported.
const deadlineMs: Record<ServiceName, number> = {
  gateway: 9000,
  'cross-device': 8000,
  ceremony: 7000,
  notifier: 7000,
  identity: 0,
};

interface Peer {
  pool: Pool;
  headers: Record<string, string>;
}

interface Answer {
  status: number;
  text: string;
}

/** `dispatch` spares the streams that `request` builds, which cost as much as the rest of a hop. */
function exchange(pool: Pool, request: Dispatcher.DispatchOptions): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let status = 0;
    pool.dispatch(request, {
      onRequestStart: () => undefined,
      onResponseStart: (_, statusCode) => void (status = statusCode),
      onResponseData: (_, chunk) => void chunks.push(chunk),
      onResponseEnd: () => resolve({ status, text: Buffer.concat(chunks).toString() }),
      onResponseError: (_, error) => reject(error),
    });
  });
}

function errorIn(service: ServiceName, { status, text }: Answer): MellonError {
  // Anything else comes from a replica that is shutting down, or from a proxy in between.
  if (!text.startsWith('{"refusal":')) {
    return MellonError.unavailable(`its ${service} service`, new Error(`HTTP ${status}`));
  }
  const { code, message, ...more } = (JSON.parse(text) as { refusal: Refusal }).refusal;
  return new MellonError(code, message, more);
}

/** The services that this one may call. A refusal over there is thrown here as the same error. */
export class Peers {
  readonly #peers = new Map<ServiceName, Peer>();

  constructor(caller: ServiceName, settings: CallSettings) {
    for (const callee of calleesOf(caller)) {
      this.#peers.set(callee, {
        pool: new Pool(settings[urlVariable(callee)] ?? '', {
          connect: { timeout: 2000 },
          headersTimeout: deadlineMs[caller],
          bodyTimeout: deadlineMs[caller],
        }),
        headers: {
          authorization: `Bearer ${settings[callKeyVariable(caller, callee)] ?? ''}`,
          'content-type': 'application/json',
        },
      });
    }
  }

  async call<O extends Operation>(
    operation: O,
    input: z.input<O['input']>,
    { requestId, actor, client }: CallContext,
  ): Promise<OutputOf<O>> {
    return JSON.parse(await this.#post(operation, input, { requestId, actor, client })) as OutputOf<O>;
  }

  /** Hands on a public request, and returns the JSON of its output unparsed. */
  forward(route: Route, input: unknown, context: CallContext & { principal: Principal }): Promise<string> {
    return this.#post(route, input, context);
  }

  async checkReady(service: ServiceName): Promise<void> {
    const answer = await exchange(this.#peer(service).pool, { method: 'GET', path: '/ready' });
    if (answer.status !== 200) throw errorIn(service, answer);
  }

  async close(): Promise<void> {
    await Promise.all([...this.#peers.values()].map(({ pool }) => pool.destroy()));
  }

  async #post(operation: Operation, input: unknown, context: CallContext): Promise<string> {
    const { pool, headers } = this.#peer(operation.service);
    const body = JSON.stringify({ input, context });
    const answer = await exchange(pool, {
      method: 'POST',
      path: operationPath(operation),
      headers,
      body,
    }).catch((error: unknown) => {
      throw MellonError.unavailable(`its ${operation.service} service`, error);
    });
    if (answer.status !== 200) throw errorIn(operation.service, answer);
    return answer.text;
  }

  #peer(service: ServiceName): Peer {
    const peer = this.#peers.get(service);
    if (!peer) throw new Error(`This service may not call ${service}.`);
    return peer;
  }
}
