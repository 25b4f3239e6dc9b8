import { verifyWebhook, WebhookError, type WebhookHeaders } from '../verify-webhook.js';
import type { HookHandlers, HookOptions, HookPoint, HookRequest, HookSecrets } from './types.js';

export interface Reply {
  status: number;
  /** JSON. */
  body: string;
}

type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** `read` gives the body's own bytes. */
export type Responder = (read: () => Chunks, headers: WebhookHeaders) => Promise<Reply>;

interface Served {
  secret: string;
  handle: (request: HookRequest) => unknown;
}

// Anybody can post here, and the signature is known only once the body has been read.
const mostBytes = 1024 * 1024;

/** Mellon counts the call as failed, and keeps the text in the hook's log. */
const failure = (status: number, error: string): Reply => ({ status, body: JSON.stringify({ error }) });

async function textOf(chunks: Chunks): Promise<string | undefined> {
  const kept: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    if ((size += chunk.length) > mostBytes) return undefined;
    kept.push(chunk);
  }
  return Buffer.concat(kept).toString();
}

function parsed(text: string): Partial<Record<string, unknown>> {
  try {
    return Object(JSON.parse(text)) as Record<string, unknown>;
  } catch {
    return {};
  }
}

function servedPoints(secrets: HookSecrets, handlers: HookHandlers): Map<unknown, Served> {
  const served = new Map<unknown, Served>();
  for (const point of Object.keys(handlers) as HookPoint[]) {
    const handle = handlers[point] as Served['handle'] | undefined;
    if (!handle) continue;
    const secret = typeof secrets === 'object' ? secrets[point] : secrets;
    if (!secret?.trim().startsWith('whsec_'))
      throw new TypeError(`hookHandler needs the secret of the ${point} hook, whsec_….`);
    served.set(point, { secret, handle: handle.bind(handlers) });
  }
  return served;
}

/** What `hookHandler` does in every framework. */
export function responder(
  secrets: HookSecrets,
  handlers: HookHandlers,
  { onError = console.error }: HookOptions = {},
): Responder {
  const served = servedPoints(secrets, handlers);

  async function respond(chunks: Chunks, headers: WebhookHeaders): Promise<Reply> {
    const text = await textOf(chunks);
    if (text === undefined) return failure(413, 'The request is too large.');
    // The point chooses the secret, so that one hook's secret cannot speak for another.
    const request = parsed(text);
    if (typeof request.point !== 'string') return failure(400, 'This is not a call to a hook.');
    const hook = served.get(request.point);
    if (!hook) return failure(501, 'There is no handler for this point.');
    try {
      verifyWebhook(text, headers, hook.secret);
    } catch (error) {
      if (error instanceof WebhookError) return failure(400, error.message);
      throw error;
    }
    if (request.version !== 1) return failure(501, 'This handler knows only version 1 of the request.');

    const answer = await hook.handle(request as unknown as HookRequest);
    // A forgotten `return` must let nobody in.
    if (typeof answer !== 'object' || answer === null)
      throw new TypeError(
        `The ${request.point} handler must return an object. Return {} to let Mellon go on.`,
      );
    return { status: 200, body: JSON.stringify(answer) };
  }

  return async (read, headers) => {
    try {
      return await respond(read(), headers);
    } catch (error) {
      onError(error);
      // The error's own message could hold a password.
      return failure(500, "The handler failed. Its service's log says why.");
    }
  };
}
