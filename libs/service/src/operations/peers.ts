import { type IncomingMessage } from 'node:http';
import { text } from 'node:stream/consumers';
import {
  calleesOf,
  MellonError,
  type CallContext,
  type Operation,
  type OutputOf,
  type Refusal,
  type Route,
  type RouteContext,
  type ServiceName,
} from '@mellon/contracts';
import type { z } from 'zod';
import { callKeyVariable, urlVariable, type CallSettings } from './call-keys.js';
import { type Call, type Outcome } from './calls.js';
import { exchange, type Answer } from './exchange.js';
import { streamPath } from './handles.js';
import type { Neighbours } from './neighbours.js';
import { peerAt, peerBeside, type Peer } from './peer.js';
import { envelopeOf, relayPrefix, type Relayed } from './relayed.js';

// Each caller waits longer than those it calls, so that the innermost failure is the one reported.
const deadlineMs: Record<ServiceName, number> = {
  gateway: 9000,
  'cross-device': 8000,
  ceremony: 7000,
  notifier: 7000,
  identity: 0,
};

// Three heartbeats.
const longestSilenceMs = 45_000;

function errorIn(service: ServiceName, { status, body }: Outcome): MellonError {
  // Anything else comes from a replica that is shutting down, or from a proxy in between.
  if (!body.startsWith('{"refusal":')) {
    return MellonError.unavailable(`its ${service} service`, new Error(`HTTP ${status}`));
  }
  const { code, message, ...more } = (JSON.parse(body) as { refusal: Refusal }).refusal;
  return new MellonError(code, message, more);
}

/** The services that this one may call. A refusal over there is thrown here as the same error. */
export class Peers {
  readonly #peers = new Map<ServiceName, Peer>();

  constructor(caller: ServiceName, settings: CallSettings, neighbours?: Neighbours) {
    for (const callee of calleesOf(caller)) {
      const headers = {
        authorization: `Bearer ${settings[callKeyVariable(caller, callee)] ?? ''}`,
        'content-type': 'application/json',
      };
      const neighbour = neighbours?.get(callee);
      this.#peers.set(
        callee,
        neighbour
          ? peerBeside(caller, neighbour, headers, deadlineMs[caller])
          : peerAt(settings[urlVariable(callee)] ?? '', headers, deadlineMs[caller]),
      );
    }
  }

  async call<O extends Operation>(
    operation: O,
    input: z.input<O['input']>,
    { requestId, actor, client, tenant, traceparent }: CallContext,
  ): Promise<OutputOf<O>> {
    const { body } = await this.#post(operation, {
      input,
      context: { requestId, actor, client, tenant, traceparent },
    });
    return JSON.parse(body) as OutputOf<O>;
  }

  /** Hands on a public request, and returns the JSON of its output unparsed, as `body`. */
  forward(
    route: Route,
    input: unknown,
    context: RouteContext,
    options: Pick<Call, 'reportTenants'> = {},
  ): Promise<Outcome> {
    return this.#post(route, { input, context, ...options }, route);
  }

  /** Hands on a request for a route's event stream or file.  */
  async openStream(route: Route, input: unknown, context: RouteContext): Promise<IncomingMessage> {
    const peer = this.#peer(route.service);
    const request = peer.request(streamPath(route), {
      method: 'POST',
      headers: peer.headers,
      timeout: deadlineMs.gateway,
    });
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      request.on('timeout', () => request.destroy(new Error('The stream fell silent.')));
      request.on('response', resolve).on('error', reject).end(JSON.stringify({ input, context }));
    }).catch((error: unknown) => {
      throw MellonError.unavailable(`its ${route.service} service`, error);
    });

    if (response.statusCode !== 200) {
      throw errorIn(route.service, {
        status: response.statusCode ?? 0,
        body: await text(response).catch(() => ''),
      });
    }
    request.setTimeout(longestSilenceMs);
    return response;
  }

  async relay(request: Relayed, context: CallContext): Promise<Answer> {
    const {
      pool,
      headers: { authorization },
    } = this.#peer('identity');
    const { method, path, body, signal } = request;
    const headers = { ...request.headers, ...envelopeOf(request, context), authorization };
    const answer = await exchange(pool, { method, path: relayPrefix + path, headers, body, signal }).catch(
      (error: unknown) => {
        throw MellonError.unavailable('its identity service', error);
      },
    );
    if (answer.status >= 400 && answer.body.toString('utf8', 0, 11) === '{"refusal":')
      throw errorIn('identity', { ...answer, body: answer.body.toString() });
    return answer;
  }

  async checkReady(service: ServiceName): Promise<void> {
    const answer = await exchange(this.#peer(service).pool, { method: 'GET', path: '/ready' });
    if (answer.status !== 200) throw errorIn(service, { ...answer, body: answer.body.toString() });
  }

  async close(): Promise<void> {
    await Promise.all([...this.#peers.values()].map(({ pool }) => pool.destroy()));
  }

  async #post(
    operation: Operation,
    request: Omit<Call, 'operation'>,
    limits: Partial<Route> = {},
  ): Promise<Outcome> {
    const outcome = await this.#peer(operation.service)
      .call({ operation: operation.id, ...request }, limits)
      .catch((error: unknown) => {
        throw MellonError.unavailable(`its ${operation.service} service`, error);
      });
    if (outcome.status !== 200) throw errorIn(operation.service, outcome);
    return outcome;
  }

  #peer(service: ServiceName): Peer {
    const peer = this.#peers.get(service);
    if (!peer) throw new Error(`This service may not call ${service}.`);
    return peer;
  }
}
