import { describe, expect, it } from '@jest/globals';
import { given, givenStreamId, givenTime, refusalOf } from '@mellon/testing';
import { endSession, evolve } from './decider.js';

const expiresAt = '2030-01-02T12:00:00.000Z';
const opened = { type: 'session.opened', data: { organizationId: 'acme', expiresAt } };
const byBackend = { how: 'revocation', reach: { by: 'application', organizationId: 'acme' }, now: givenTime };
const byUser = { how: 'logout', reach: { by: 'user', sessionId: givenStreamId }, now: givenTime };

describe('given an open session', () => {
  const session = given(evolve, opened);

  it('when its user or its backend ends it, then that is recorded', () => {
    expect(endSession(session, byUser)).toEqual([{ type: 'session.logged_out', data: {} }]);
    expect(endSession(session, byBackend)).toEqual([
      { type: 'session.revoked', data: { by: 'application' } },
    ]);
  });

  it.each([
    { by: 'application', organizationId: 'other' },
    { by: 'user', sessionId: 'other' },
  ])('when %j ends it, then there is no such session', (reach) => {
    expect(refusalOf(() => endSession(session, { ...byBackend, reach }))).toBe('session_not_found');
  });

  it('when it has expired, then nothing is recorded', () => {
    expect(endSession(session, { ...byUser, now: expiresAt })).toEqual([]);
  });
});

it('given an ended session, when it is ended again, then nothing is recorded', () => {
  expect(endSession(given(evolve, opened, { type: 'session.logged_out', data: {} }), byBackend)).toEqual([]);
});
