import { addSeconds, seconds } from '@mellon/service';
import type { CodePurpose } from './events.js';

export interface SendingLimit {
  codes: number;
  per: 'hour' | 'day';
}

// Anybody can ask for these, so they have a cap for the day too: at most 50 guesses in a million.
const forAnybody = [
  { codes: 10, per: 'day' },
  { codes: 3, per: 'hour' },
] as const;

export const sendingLimits: Record<CodePurpose, readonly SendingLimit[]> = {
  recovery: [{ codes: 3, per: 'hour' }],
  hosted_recovery: forAnybody,
  sign_in: forAnybody,
  magic_link: [
    { codes: 20, per: 'day' },
    { codes: 5, per: 'hour' },
  ],
  password_reset: forAnybody,
  undo_notice: [{ codes: 10, per: 'day' }],
  second_factor: [{ codes: 10, per: 'hour' }],
  email_verification: [
    { codes: 10, per: 'day' },
    { codes: 5, per: 'hour' },
  ],
  // Each follows a code of the kind above, and none may be held back.
  email_undo: [],
  invitation: [{ codes: 5, per: 'day' }],
  sign_in_invitation: [{ codes: 5, per: 'day' }],
};

/** The limit that holds one more code back the longest, if any does. `sentAt` is oldest first. */
export function limitReached(
  limits: readonly SendingLimit[],
  sentAt: (Date | string)[],
  now: string,
): (SendingLimit & { retryAfterSeconds: number }) | undefined {
  return limits
    .map((limit) => {
      const oldestCounted = sentAt.at(-limit.codes);
      const waitMs = oldestCounted
        ? addSeconds(oldestCounted, seconds[limit.per]).getTime() - Date.parse(now)
        : 0;
      return { ...limit, retryAfterSeconds: Math.ceil(waitMs / 1000) };
    })
    .filter(({ retryAfterSeconds }) => retryAfterSeconds > 0)
    .sort((one, other) => other.retryAfterSeconds - one.retryAfterSeconds)[0];
}
