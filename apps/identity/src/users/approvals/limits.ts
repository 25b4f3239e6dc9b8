import { MellonError } from '@mellon/contracts';
import { limitReached, type SendingLimit } from '../codes/sending-limits.js';
import type { ApprovalRow } from './tables.js';

export type EarlierRequest = Pick<ApprovalRow, 'clientId' | 'state' | 'createdAt' | 'expiresAt'>;

const mostPending = 3;
const ofOneClient = [
  { codes: 10, per: 'hour' },
  { codes: 50, per: 'day' },
] as const;
// More than one client may cause, so that one which floods a user does not shut the others out.
const ofAllClients = [
  { codes: 30, per: 'hour' },
  { codes: 150, per: 'day' },
] as const;
const denied = [{ codes: 3, per: 'hour' }] as const;

const refusal = (message: string, retryAfterSeconds: number): MellonError =>
  new MellonError('rate_limit_exceeded', message, { retryAfterSeconds });

/** A user who is asked again and again may approve just to be left alone. `earlier` is their last day's requests, oldest first. */
export function checkMayAsk(clientId: string, earlier: EarlierRequest[], now: string): void {
  const own = earlier.filter((each) => each.clientId === clientId);
  const counted: [string, readonly SendingLimit[], EarlierRequest[]][] = [
    ["The user has denied this client's requests", denied, own.filter(({ state }) => state === 'denied')],
    ['This client has asked the user', ofOneClient, own],
    ['The user has been asked', ofAllClients, earlier],
  ];
  for (const [what, limits, requests] of counted) {
    const times = requests.map(({ createdAt }) => createdAt);
    const reached = limitReached(limits, times, now);
    if (reached)
      throw refusal(`${what} ${reached.codes} times in one ${reached.per}.`, reached.retryAfterSeconds);
  }

  const remainingMs = own
    .filter(({ state }) => state === 'pending')
    .map(({ expiresAt }) => expiresAt.getTime() - Date.parse(now))
    .filter((ms) => ms > 0);
  if (remainingMs.length >= mostPending)
    throw refusal(
      `The user has ${mostPending} unanswered requests from this client.`,
      Math.ceil(Math.min(...remainingMs) / 1000),
    );
}
