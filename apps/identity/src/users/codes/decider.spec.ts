import { describe, expect, it } from '@jest/globals';
import { given, givenTime, refusalOf } from '@mellon/testing';
import { evolve, guessCode, requestCode, spendClaimedCode } from './decider.js';

const after = (minutes) => new Date(Date.parse(givenTime) + minutes * 60_000);
const ana = {
  id: 'ana',
  status: 'active',
  userType: 'person',
  email: 'ana@example.com',
  emailVerified: true,
};
const byBrowser = { purpose: 'sign_in', by: 'browser', to: ana.email };
const outcome = (user, request, issuedAt = []) => {
  const [{ type, data }] = requestCode(user, request, issuedAt, givenTime);
  return data.reason ?? type;
};

describe('when a browser asks for a code', () => {
  it.each([
    [{}, 'code.issued'],
    [{ email: 'other@example.com' }, 'not_the_address_on_file'],
    [{ emailVerified: false }, 'no_verified_address'],
    [{ status: 'suspended' }, 'user_inactive'],
    [{ userType: 'entity' }, 'entity'],
  ])('given a user with %j, then %s', (user, expected) => {
    expect(outcome({ ...ana, ...user }, byBrowser)).toBe(expected);
  });

  it.each([
    [[-60, -30, -1], 'code.issued'],
    [[-59, -30, -1], 'too_many_codes'],
    [[-900, -800, -700, -600, -500, -400, -300, -200, -100], 'code.issued'],
    [[-1000, -900, -800, -700, -600, -500, -400, -300, -200, -100], 'too_many_codes'],
  ])('given codes at %j minutes, then %s', (minutes, expected) => {
    expect(outcome(ana, byBrowser, minutes.map(after))).toBe(expected);
  });
});

describe('given a recovery code', () => {
  const [issued] = requestCode(
    ana,
    { purpose: 'recovery', by: 'backend', to: 'any@example.com' },
    [],
    givenTime,
  );

  it('when it has not been entered, then no recovery can be completed with it', () => {
    expect(refusalOf(() => spendClaimedCode(given(evolve, issued), givenTime))).toBe(
      'invalid_or_expired_code',
    );
  });

  it('when it is entered in its last minute, then there are ten more to make the passkey', () => {
    const claimed = given(evolve, issued, ...guessCode(given(evolve, issued), true, after(9).toISOString()));
    expect(spendClaimedCode(claimed, after(18).toISOString())).toEqual([{ type: 'code.spent', data: {} }]);
    expect(refusalOf(() => spendClaimedCode(claimed, after(19).toISOString()))).toBe(
      'invalid_or_expired_code',
    );
  });
});
