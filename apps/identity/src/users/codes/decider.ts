import { MellonError, type CodeSettings } from '@mellon/contracts';
import { existing, type Recorded } from '@mellon/event-store';
import { addSeconds, seconds } from '@mellon/service';
import { verifiedAddress, type User } from '../user/state.js';
import { subjectOf } from '../user/subject.js';
import type { CodeEvent, CodeFacts, CodePurpose } from './events.js';
import { limitReached, sendingLimits } from './sending-limits.js';

export interface Code extends CodeFacts {
  id: string;
  externalUserId: string;
  /** The address that it verifies or restores. */
  email?: string;
  state: 'live' | 'claimed' | 'spent' | 'void' | 'withheld';
  misses: number;
  claims: number;
  createdAt: string;
}

export const codeLifetimeSeconds = 10 * seconds.minute;

export const mostGuesses = 5;

const mostClaims = 10;

export const isForRecovery = (purpose: CodePurpose): boolean =>
  purpose === 'recovery' || purpose === 'hosted_recovery';

export const isAboutAddress = (purpose: CodePurpose): boolean =>
  purpose === 'email_verification' || purpose === 'email_undo';

export function evolve(state: Code | undefined, event: Recorded<CodeEvent>): Code {
  const fresh = { id: event.streamId, misses: 0, claims: 0, createdAt: event.occurredAt };
  switch (event.type) {
    case 'code.issued':
      return {
        ...event.data,
        ...fresh,
        externalUserId: event.personal?.externalUserId ?? event.data.userId,
        email: event.personal?.email,
        state: 'live',
      };
    case 'code.withheld':
      return { ...event.data, ...fresh, externalUserId: event.data.userId, state: 'withheld' };
    case 'code.missed':
      return { ...existing(state), misses: existing(state).misses + 1 };
    case 'code.claimed':
      return { ...existing(state), ...event.data, claims: existing(state).claims + 1, state: 'claimed' };
    case 'code.spent':
      return { ...existing(state), state: 'spent' };
    case 'code.voided':
      return { ...existing(state), state: 'void' };
  }
}

export interface Link {
  /** The page that it opens. */
  url: string;
  lifetimeSeconds: number;
  /** What must be presented with it, such as the id of a login. */
  boundTo?: string;
  message?: string;
  company?: string;
  /** The mail holds digits too, for somebody who reads it on another device. */
  withDigits?: true;
}

export interface CodeRequest {
  applicationId: string;
  purpose: CodePurpose;
  to: string | undefined;
  /** A backend may name any address, and is told why a code is not sent. A browser is neither. */
  by: 'backend' | 'browser';
  link?: Link;
  facts?: Pick<CodeFacts, 'returnUrl' | 'userVersion' | 'isUnmailed'>;
  /** The browser has been told that a limit holds this code back. */
  heldBack?: boolean;
}

interface Obstacle {
  reason: string;
  error: MellonError;
}

function overLimit({ purpose, heldBack }: CodeRequest, issuedAt: Date[], now: string): Obstacle | undefined {
  const reached = limitReached(sendingLimits[purpose], issuedAt, now);
  if (!reached && !heldBack) return undefined;
  const message = reached
    ? `A user is sent at most ${reached.codes} of these codes in one ${reached.per}.`
    : 'Too many codes have been asked for.';
  return {
    reason: 'too_many_codes',
    error: new MellonError('rate_limit_exceeded', message, { retryAfterSeconds: reached?.retryAfterSeconds }),
  };
}

function obstacleTo(user: User, { purpose, to, by }: CodeRequest): Obstacle | undefined {
  // An undo may have locked the very user whom its notice is for.
  if (user.status !== 'active' && purpose !== 'undo_notice')
    return { reason: 'user_inactive', error: new MellonError('user_inactive', 'The user is not active.') };
  if (user.userType === 'entity')
    return { reason: 'entity', error: new MellonError('wrong_user_type', 'An entity is sent no codes.') };

  const code = purpose === 'recovery' ? 'email_required_for_recovery' : 'email_required_for_fallback';
  const error = new MellonError(code, 'Give an email: the user has no verified address on file.');
  if (to === undefined || (by === 'browser' && !verifiedAddress(user)))
    return { reason: 'no_verified_address', error };
  return by === 'browser' && to !== verifiedAddress(user)
    ? { reason: 'not_the_address_on_file', error }
    : undefined;
}

/** `issuedAt` has the times of the user's codes for this purpose in the last day, oldest first. */
export function requestCode(user: User, request: CodeRequest, issuedAt: Date[], now: string): CodeEvent[] {
  const { applicationId, purpose, by } = request;
  const data = {
    ...subjectOf(user, applicationId),
    ...request.facts,
    purpose,
    expiresAt: addSeconds(now, request.link?.lifetimeSeconds ?? codeLifetimeSeconds).toISOString(),
  };
  const obstacle = obstacleTo(user, request) ?? overLimit(request, issuedAt, now);
  const personal = { externalUserId: user.externalId, ...(isAboutAddress(purpose) && { email: request.to }) };
  if (!obstacle) return [{ type: 'code.issued', data, personal }];
  if (by === 'backend') throw obstacle.error;
  return [{ type: 'code.withheld', data: { ...data, reason: obstacle.reason } }];
}

/** One answer for a wrong code, a dead one and an unknown user, so that it reveals none of them. */
export function invalidCode(): MellonError {
  return new MellonError('invalid_or_expired_code', 'The code is wrong or has expired.');
}

export function guessCode(code: Code, isRight: boolean, now: string): CodeEvent[] {
  const isRepeat = code.state === 'claimed' && code.claims < mostClaims;
  if ((code.state !== 'live' && !isRepeat) || code.expiresAt <= now) throw invalidCode();
  if (!isRight) {
    const missed: CodeEvent = { type: 'code.missed', data: {} };
    return code.misses + 1 < mostGuesses ? [missed] : [missed, ...voidCode(code)];
  }
  if (!isForRecovery(code.purpose)) return [{ type: 'code.spent', data: {} }];
  // The user has yet to make a passkey, which must not fail for the code having been typed late.
  const expiresAt = isRepeat ? code.expiresAt : addSeconds(now, codeLifetimeSeconds).toISOString();
  return [{ type: 'code.claimed', data: { expiresAt } }];
}

export const isClaimed = ({ state, expiresAt }: Code, now: string): boolean =>
  state === 'claimed' && expiresAt > now;

export function spendClaimedCode(code: Code, now: string): CodeEvent[] {
  if (!isClaimed(code, now)) throw invalidCode();
  return [{ type: 'code.spent', data: {} }];
}

export function voidCode({ state }: Code): CodeEvent[] {
  return state === 'live' || state === 'claimed' ? [{ type: 'code.voided', data: {} }] : [];
}

export function checkRecoveryByCode({ otpRecoveryEnabled }: CodeSettings): void {
  if (!otpRecoveryEnabled)
    throw new MellonError(
      'forbidden',
      "Recovery by code is off: the application's otpRecoveryEnabled is false.",
      { extra: { reason: 'switched_off' } },
    );
}

export const allowsSelfRecovery = ({ otpRecoveryEnabled, selfRecoveryEnabled }: CodeSettings): boolean =>
  otpRecoveryEnabled && selfRecoveryEnabled;

export function checkSelfRecovery(settings: CodeSettings): void {
  checkRecoveryByCode(settings);
  if (!settings.selfRecoveryEnabled)
    throw new MellonError(
      'forbidden',
      "Only a backend can start a recovery: the application's selfRecoveryEnabled is false.",
      { extra: { reason: 'switched_off' } },
    );
}
