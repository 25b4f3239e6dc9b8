import { describe, expect, it } from '@jest/globals';
import { refusalOf } from '@mellon/testing';
import { addedSince, checkWanted, claimUndoLink, mayStartOver, needsAdministrator } from './decider.js';

describe('asking for an address', () => {
  const rules = { allowedEmailDomains: [], blockedEmailDomains: ['spam.example'] };
  const ana = { email: 'ana@example.com', emailVerified: true, origin: 'self_registered', vouched: null };
  const unverified = { email: 'ana@spam.example', emailVerified: false };

  it.each([
    [{}, 'new@example.com', undefined],
    [{}, 'ana@example.com', 'already_exists'],
    [{}, 'ana@spam.example', 'email_domain_not_allowed'],
    [{ vouched: true }, 'ana@spam.example', undefined],
    [unverified, 'ana@spam.example', undefined],
  ])('given a user with %j, when they ask for %s, then the refusal is %s', (facts, email, code) =>
    expect(refusalOf(() => checkWanted({ ...ana, ...facts }, email, rules))).toBe(code),
  );
});

describe('an undo', () => {
  const [old, added] = ['old', 'added'].map((passkeyId) => ({ passkeyId, revokedAt: null }));
  const identities = [{ connectionId: 'google' }, { connectionId: 'github' }];
  const nothing = {
    passkeys: [],
    identities: [],
    password: false,
    factor: false,
    recoveryCodes: false,
    isFactorInDoubt: false,
  };

  it.each([
    ['totp', { type: 'user.passkey_renamed', passkeyId: 'old' }, {}],
    ['totp', { type: 'user.passkey_added', passkeyId: 'added' }, { passkeys: [added] }],
    ['totp', { type: 'user.identity_linked', connectionId: 'github' }, { identities: [identities[1]] }],
    ['totp', { type: 'user.password_set' }, { password: true }],
    ['totp', { type: 'user.second_factor_set' }, { factor: true }],
    [null, { type: 'user.second_factor_set' }, {}],
    ['totp', { type: 'user.recovery_codes_renewed' }, { recoveryCodes: true }],
    ['email', { type: 'user.recovery_codes_renewed' }, { recoveryCodes: true }],
  ])('given the factor %s, when %j has happened since, then it removes %j', (secondFactor, later, removed) =>
    expect(
      addedSince({ passkeys: [old, added], identities, hasPassword: true, secondFactor }, [later], false),
    ).toEqual({
      ...nothing,
      ...removed,
    }),
  );

  it('given an earlier factor, keeps the one that replaced it, without its recovery codes', () =>
    expect(
      addedSince(
        { passkeys: [], identities, secondFactor: 'totp' },
        [{ type: 'user.second_factor_set' }],
        true,
      ),
    ).toMatchObject({ factor: false, recoveryCodes: true, isFactorInDoubt: true }));

  it.each([
    ['required', [added], true],
    ['required', [old, added], false],
    ['optional', [added], false],
  ])(
    'given the policy %s and the passkeys %j, then it needs an administrator: %s',
    (policy, passkeys, needs) =>
      expect(
        needsAdministrator(
          { status: 'active', secondFactor: null, passkeys },
          { ...nothing, passkeys: [added] },
          policy,
        ),
      ).toBe(needs),
  );

  it('given that mail is the second factor, needs an administrator once the password is gone', () =>
    expect(
      needsAdministrator(
        { secondFactor: null, passkeys: [] },
        { ...nothing, password: true },
        'required_email',
      ),
    ).toBe(true));

  it.each([
    [{}, {}, true],
    [{ secondFactor: 'totp' }, {}, false],
    [{ status: 'suspended' }, {}, false],
    [{}, { twoFactorPolicy: 'required' }, false],
    [{}, { trustsMailbox: false }, false],
  ])('given a user with %j under %j, then the mailbox may start over: %s', (user, rules, may) =>
    expect(
      mayStartOver(
        { status: 'active', secondFactor: null, ...user },
        { twoFactorPolicy: 'optional', trustsMailbox: true, ...rules },
      ),
    ).toBe(may),
  );

  it.each([
    ['live', '2030-01-02', undefined],
    ['live', '2030-01-01', 'invalid_or_expired_code'],
    ['claimed', '2030-01-02', 'invalid_or_expired_code'],
    ['void', '2030-01-02', 'invalid_or_expired_code'],
  ])('given a %s link that lasts until %s, then the refusal is %s', (state, expiresAt, code) =>
    expect(refusalOf(() => claimUndoLink({ state, expiresAt }, '2030-01-01T12:00:00.000Z'))).toBe(code),
  );
});
