import type { MellonConfig } from './config.js';
import { attempt, type MellonError, type Result } from './errors.js';
import type { SignedIn } from './passkeys.js';

/** A recovery counts as `signUp`. */
export type Operation = 'signUp' | 'signIn' | 'enroll';

export interface MellonEvents {
  start: { type: 'start'; operation: Operation };
  success: {
    type: 'success';
    operation: Operation;
    token: string;
    user?: SignedIn['user'];
    companyRequired?: true;
  };
  error: { type: 'error'; operation: Operation; error: MellonError };
  /** The prompt was closed. An `error` follows. */
  cancelled: { type: 'cancelled'; operation: Operation };
}

export interface TelemetryEvent {
  event: Operation;
  latencyMs: number;
  ok: boolean;
}

type Handler = (event: never) => void;

export class Events {
  readonly #handlers = new Set<[keyof MellonEvents, Handler]>();

  constructor(private readonly config: MellonConfig) {}

  on(type: keyof MellonEvents, handler: Handler): () => void {
    const entry: [keyof MellonEvents, Handler] = [type, handler];
    this.#handlers.add(entry);
    return () => void this.#handlers.delete(entry);
  }

  /** Runs a ceremony, and tells the handlers how it goes. */
  async during<Value extends Partial<SignedIn> & { sessionToken: string }>(
    operation: Operation,
    work: (started: () => void) => Promise<Value>,
    { inBackground = false } = {},
  ): Promise<Result<Value>> {
    let startedAt = 0;
    const started = (): void => {
      startedAt = Date.now();
      this.#emit({ type: 'start', operation });
    };
    // Autofill only waits until somebody picks a passkey, and a page should show no spinner or error for that.
    if (!inBackground) started();
    const result = await attempt(() => work(started));
    if (!startedAt) return result;

    if (result.ok) {
      const { sessionToken: token, user, companyRequired } = result.value;
      this.#emit({ type: 'success', operation, token, user, companyRequired });
    } else {
      if (result.error.code === 'USER_CANCELLED') this.#emit({ type: 'cancelled', operation });
      this.#emit({ type: 'error', operation, error: result.error });
    }
    if (this.config.enableTelemetry)
      void attempt(() =>
        this.#report({ event: operation, latencyMs: Date.now() - startedAt, ok: result.ok }),
      );
    return result;
  }

  #emit(event: MellonEvents[keyof MellonEvents]): void {
    for (const [type, handler] of this.#handlers) {
      try {
        if (type === event.type) handler(event as never);
      } catch (error) {
        (this.config.logger ?? console).error('An event handler failed.', { error });
      }
    }
  }

  async #report(event: TelemetryEvent): Promise<void> {
    const { telemetrySender, telemetryEndpoint } = this.config;
    await (telemetrySender
      ? telemetrySender.send(event)
      : telemetryEndpoint &&
        fetch(telemetryEndpoint, { method: 'POST', body: JSON.stringify(event), keepalive: true }));
  }
}
