import type { Api } from './api.js';
import { isPassing, MellonError } from './errors.js';
import { anyOf, pause } from './pause.js';

export interface Watch<Status> {
  path: string;
  headers?: Record<string, string>;
  /** Gets each status, and says whether the wait is over. */
  isFinal: (status: Status) => boolean;
  pollMs: number;
  timeoutMs: number;
  stream: boolean;
  signal?: AbortSignal;
}

// A proxy that buffers holds back even the first event. After that, heartbeats come every 15 seconds.
const firstEventMs = 5000;
const longestSilenceMs = 40_000;

/** Yields the data of each event. It uses `fetch` because `EventSource` can send no header. */
async function* eventsAt(url: string, headers: object, signal: AbortSignal): AsyncGenerator<object> {
  const hangUp = new AbortController();
  let watchdog = setTimeout(() => hangUp.abort(), firstEventMs);
  try {
    const response = await fetch(url, {
      headers: { ...headers, accept: 'text/event-stream' },
      signal: anyOf(signal, hangUp.signal),
    });
    if (!response.ok || !response.body) return;

    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    let unfinished = '';
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      clearTimeout(watchdog);
      watchdog = setTimeout(() => hangUp.abort(), longestSilenceMs);
      const lines = (unfinished + chunk.value).split('\n');
      unfinished = lines.pop() ?? '';
      for (const line of lines) if (line.startsWith('data:')) yield JSON.parse(line.slice(5)) as object;
    }
  } catch {
    // However a stream breaks, polling finds out why.
  } finally {
    clearTimeout(watchdog);
    hangUp.abort();
  }
}

/** Waits for a final status: on a stream while that works, and otherwise by polling. */
export async function watch<Status extends object>(api: Api, options: Watch<Status>): Promise<Status> {
  const { path, headers = {}, isFinal } = options;
  const signal = anyOf(options.signal, AbortSignal.timeout(options.timeoutMs));
  let { stream } = options;

  while (!signal.aborted) {
    if (stream) {
      // Only a stream that has worked is opened again.
      stream = false;
      for await (const event of eventsAt(api.url(path), headers, signal)) {
        stream = true;
        if ('status' in event && isFinal(event as Status)) return event as Status;
      }
    }

    try {
      const status = await api.request<Status>(path, { headers, signal, once: true });
      if (isFinal(status)) return status;
    } catch (error) {
      if (!options.signal?.aborted && !isPassing(error as MellonError)) throw error;
    }
    await pause(options.pollMs, signal);
  }
  throw new MellonError(
    options.signal?.aborted ? 'ABORT_ERROR' : 'TIMEOUT',
    'The wait ended without an answer.',
  );
}
