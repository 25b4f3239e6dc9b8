import type { IncomingMessage, ServerResponse } from 'node:http';
import { AuthError } from './protect/auth-error.js';
import { Gate, type GuardOptions } from './protect/gate.js';
import type { Requirement } from './protect/requirement.js';
import { SecurityContext } from './protect/security-context.js';

export { hookHandler } from './hooks/node-http.js';

type Next = (error?: unknown) => void;
type Middleware = (request: IncomingMessage, response: ServerResponse, next: Next) => void;

export interface ExpressOptions extends GuardOptions {
  /** Paths below the mount point that need no token. One that ends in `/*` stands for all below it. */
  anonymous?: string[];
  /** The same, where a token is used if there is one. */
  optional?: string[];
  onRefusal?: (error: AuthError, request: IncomingMessage, response: ServerResponse) => void;
}

export interface Guard extends Middleware {
  /** Demands more of one route. */
  require: (requirement: Requirement) => Middleware;
  /** Serves `resourceMetadata`. Mount it at the root if the guard itself is mounted below it. */
  metadata: Middleware;
  /** Mount it last, for what `SecurityContext.require` throws in a handler. */
  errors: (error: unknown, request: IncomingMessage, response: ServerResponse, next: Next) => void;
}

function isAmong(patterns: string[], url = ''): boolean {
  const [path = ''] = url.split('?');
  // A file server behind this would resolve them.
  if (/\.\.|%2e|%2f|%5c|\\|#/i.test(path)) return false;
  return patterns.some((each) => (each.endsWith('/*') ? path.startsWith(each.slice(0, -1)) : path === each));
}

function answer({ status, headers, body }: AuthError, _: IncomingMessage, response: ServerResponse): void {
  response.writeHead(status, { ...headers, 'content-type': 'application/json' }).end(JSON.stringify(body));
}

/** `app.use(protect())` demands a token of every route after it. */
export function protect({
  anonymous = [],
  optional = [],
  onRefusal = answer,
  ...options
}: ExpressOptions = {}): Guard {
  const gate = new Gate(options);
  const errors: Guard['errors'] = (error, request, response, next) =>
    error instanceof AuthError ? onRefusal(gate.explain(error, request), request, response) : next(error);
  const guard =
    (requirement?: Requirement): Middleware =>
    (request, response, next) => {
      if (gate.metadata?.serve(request, response)) return;
      const { url } = request;
      gate
        .admit(
          request,
          requirement ?? (isAmong(anonymous, url) ? 'anonymous' : isAmong(optional, url) ? 'optional' : {}),
        )
        .then(
          (caller) => SecurityContext.run(caller, next),
          (error: unknown) => errors(error, request, response, next),
        )
        .catch(next);
    };
  const metadata: Middleware = (request, response, next) => {
    if (!gate.metadata?.serve(request, response)) next();
  };
  return Object.assign(guard(), { require: guard, errors, metadata });
}
