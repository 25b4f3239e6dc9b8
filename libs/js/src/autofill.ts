import { MellonError } from './errors.js';
import { anyOf } from './pause.js';

// A browser runs one request at a time for the whole page, which may hold several copies of this SDK.
const page = globalThis as { mellonAutofill?: AbortController };

// Mellon keeps a challenge for fifteen minutes, and the prompt may take five.
const renewAfterMs = 9 * 60_000;

export function endAutofill(): void {
  page.mellonAutofill?.abort();
}

export async function hasAutofill(): Promise<boolean> {
  const api = globalThis.PublicKeyCredential as Partial<typeof PublicKeyCredential> | undefined;
  return (await api?.isConditionalMediationAvailable?.().catch(() => false)) ?? false;
}

/** Keeps a request open for as long as the page lives, with a new challenge whenever the last grows old. */
export async function whileOffering<Value>(
  offer: (signal: AbortSignal) => Promise<Value>,
  given?: AbortSignal,
): Promise<Value> {
  endAutofill();
  const ended = anyOf(given, (page.mellonAutofill = new AbortController()).signal);
  if (!(await hasAutofill())) throw new MellonError('NOT_SUPPORTED', 'This browser has no autofill.');

  for (;;) {
    const stale = new AbortController();
    // By the clock on the wall, since timers stand still while a laptop sleeps.
    const renewAt = Date.now() + renewAfterMs;
    const timer = setInterval(() => Date.now() >= renewAt && stale.abort(), 1000);
    try {
      return await offer(anyOf(ended, stale.signal));
    } catch (error) {
      if (ended.aborted || !stale.signal.aborted) throw error;
    } finally {
      clearInterval(timer);
    }
  }
}
