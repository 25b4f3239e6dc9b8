import { expect, it } from '@jest/globals';
import { twoFactorPolicy } from '@mellon/contracts';
import * as fc from 'fast-check';
import { hasEnoughFactors, neededForReset, nextFactorStep } from './policy.js';

const user = (secondFactor, emailVerified = true) => ({
  secondFactor,
  email: 'ana@example.com',
  emailVerified,
});
const after = (method, more = {}) => ({
  first: method === 'password' ? 'password' : 'mailbox',
  passed: false,
  hasPasskey: false,
  ...more,
});

it.each([
  [user(null), 'encouraged', after('password'), 'none'],
  [user('totp'), 'optional', after('magic_link'), 'totp'],
  [user('email'), 'optional', after('magic_link'), 'recovery_code'],
  [user('email', false), 'optional', after('password'), 'recovery_code'],
  [user(null), 'required_email', after('password'), 'email'],
  [user(null, false), 'required_email', after('password'), 'set_up'],
  [{ ...user(null), hasPassword: true }, 'required_email', after('magic_link'), 'password'],
  [user(null), 'required_email', after('magic_link'), 'set_up'],
  [user(null), 'required', after('password', { hasPasskey: true }), 'passkey'],
  [user('email'), 'required_totp', after('password'), 'email'],
  [user('email'), 'required_totp', after('password', { passed: true }), 'set_up'],
])('given %j under %s, when %j, then %s', (given, policy, progress, step) => {
  expect(nextFactorStep(given, policy, progress)).toBe(step);
});

it.each([
  [null, 'required_email', 'administrator'],
  ['email', 'required_email', 'recovery_code'],
  ['email', 'optional', 'recovery_code'],
  ['totp', 'required_email', 'nothing'],
  [null, 'optional', 'nothing'],
])(
  'given the factor %s under %s, when a reset link is opened, then it also takes %s',
  (factor, policy, needed) => {
    expect(neededForReset(user(factor), policy)).toBe(needed);
  },
);

it('asks for nothing more exactly where one factor opens a session', () => {
  const users = fc
    .tuple(fc.constantFrom(null, 'totp', 'email'), fc.boolean())
    .map(([factor, verified]) => user(factor, verified));
  fc.assert(
    fc.property(
      users,
      fc.constantFrom(...twoFactorPolicy.options),
      fc.constantFrom('password', 'magic_link'),
      fc.boolean(),
      (given, policy, method, hasPasskey) => {
        expect(nextFactorStep(given, policy, after(method, { hasPasskey })) === 'none').toBe(
          hasEnoughFactors([method], given, policy),
        );
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});
