import type { MellonError, Result } from './errors.js';

export interface CeremonyState<Value> {
  loading: boolean;
  error: MellonError | null;
  /** What `execute` resolved to. It is `null` before the first call ends, and during the next. */
  result: Result<Value> | null;
}

export type Track<Value> = (call: Promise<Result<Value>>, options?: object) => Promise<Result<Value>>;

export const idle: CeremonyState<never> = { loading: false, error: null, result: null };

/** Turns the calls of one hook into the states that it shows. */
export function tracker<Value>(show: (state: CeremonyState<Value>) => void): Track<Value> {
  let running = 0;
  const settle = (result: Result<Value>): void =>
    show({ loading: false, error: result.ok ? null : result.error, result });

  return async (call, options = {}) => {
    // Autofill waits for as long as the page lives, and must not disable a button meanwhile.
    if ('mediation' in options && options.mediation === 'conditional') {
      const result = await call;
      const neverUsed = !result.ok && ['ABORT_ERROR', 'NOT_SUPPORTED'].includes(result.error.code);
      if (!neverUsed && !running) settle(result);
      return result;
    }

    running++;
    show({ ...idle, loading: true });
    const result = await call;
    // After a double click one call fails at once, while the other still has the prompt open.
    if (--running === 0) settle(result);
    return result;
  };
}
