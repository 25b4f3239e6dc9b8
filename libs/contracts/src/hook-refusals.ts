import { hasCode, MellonError } from './errors.js';
import type { HookPoint } from './values/hook.js';

const byHook = { reason: 'hook' };

/** Its message is the hook's own, and is meant for the user. */
export const hookDenied = (message: string): MellonError =>
  new MellonError('access_denied', message, { extra: byHook });

export const hookWantsSecondFactor = (): MellonError =>
  new MellonError(
    'second_factor_required',
    'The application asks for two factors this time. Use a passkey that verifies its user, or the hosted login.',
    { extra: byHook },
  );

/** Why it failed is for the application's administrators alone. */
export const hookFailed = (point: HookPoint): MellonError =>
  new MellonError(
    'hook_failed',
    `The application's ${point} hook gave no usable answer. Try again shortly.`,
    {
      hint: "The hook's log says why.",
      retryAfterSeconds: 1,
    },
  );

type HookRefusal = MellonError & { refusal: { extra: typeof byHook } };

export const isByHook = (
  error: unknown,
  code: 'access_denied' | 'second_factor_required',
): error is HookRefusal =>
  hasCode(error, code) && Reflect.get((error as MellonError).refusal.extra ?? {}, 'reason') === byHook.reason;
