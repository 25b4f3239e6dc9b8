import { addAbortListener } from 'node:events';
import type { IncomingHttpHeaders } from 'node:http';
import type { Dispatcher, Pool } from 'undici';

export interface Answer {
  status: number;
  headers: IncomingHttpHeaders;
  body: Buffer;
}

/** Receives the body of a 200 in chunks. The answer then does not include it. */
type Reader = (chunk: Buffer) => void;

type Request = Dispatcher.DispatchOptions & { signal?: AbortSignal };

const mostAttempts = 3;

/** Uses `dispatch`, because the streams that `request` builds cost as much as the rest of the call. */
function attempt(pool: Pool, { signal, ...request }: Request, read?: Reader): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let head: Omit<Answer, 'body'> = { status: 0, headers: {} };
    pool.dispatch(request, {
      onRequestStart: (controller) =>
        signal && addAbortListener(signal, () => controller.abort(new Error('The caller has gone.'))),
      onResponseStart: (_, status, headers) => void (head = { status, headers }),
      onResponseData: (_, chunk) => (read && head.status === 200 ? read(chunk) : void chunks.push(chunk)),
      onResponseEnd: () => resolve({ ...head, body: Buffer.concat(chunks) }),
      onResponseError: (_, error) => reject(error),
    });
  });
}

/** Only a request whose connection was refused is sent again: no replica has seen it, and the next may be another. */
export async function exchange(pool: Pool, request: Request, read?: Reader): Promise<Answer> {
  for (let attempts = 1; ; attempts++) {
    try {
      return await attempt(pool, request, read);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ECONNREFUSED' || attempts === mostAttempts) throw error;
    }
  }
}
