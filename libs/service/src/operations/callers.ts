import { callersOf, MellonError, type Operation, type ServiceName } from '@mellon/contracts';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { digestOf } from '../secret.js';
import { callKeyVariable, type CallSettings } from './call-keys.js';
import { callsPath } from './calls.js';

/**
 * Throws unless the operation's contract names the calling service. Without an operation, any permitted caller
 * passes.
 */
export type CallerCheck = (request: FastifyRequest, operation?: Operation) => void;

export function checkCaller(
  caller: ServiceName | undefined,
  service: ServiceName,
  operation?: Operation,
): void {
  if (caller && (operation?.callers.includes(caller) ?? true)) return;
  // A wrong call key is a fault in the deployment, so the public must not get an error that blames their API key.
  throw MellonError.from(
    new Error(`The caller of ${operation?.id ?? service} has no right to it: compare MELLON_CALL_KEY_*.`),
  );
}

export function admitCallers(
  server: FastifyInstance,
  service: ServiceName,
  settings: CallSettings,
): CallerCheck {
  // Looking up a digest takes the same time however much of the key is right.
  const callerByDigest = new Map(
    callersOf(service).map((caller) => [
      digestOf(`Bearer ${settings[callKeyVariable(caller, service)] ?? ''}`),
      caller,
    ]),
  );
  const callers = new WeakMap<FastifyRequest, ServiceName | undefined>();

  const check: CallerCheck = (request, operation) => checkCaller(callers.get(request), service, operation);

  // Before the body is read.
  server.addHook('onRequest', (request, _reply, done) => {
    const { url, config } = request.routeOptions;
    const { operation } = config as { operation?: Operation };
    callers.set(request, callerByDigest.get(digestOf(request.headers.authorization ?? '')));
    if (operation ?? url === callsPath) check(request, operation);
    done();
  });
  return check;
}
