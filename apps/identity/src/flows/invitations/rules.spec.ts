import { expect, it } from '@jest/globals';
import { refusalOf } from '@mellon/testing';
import { checkAddressProven } from './rules.js';

const nobody = { hasPassword: false, secondFactor: null, passkeys: [], origin: 'admin', vouched: null };
const passkeys = [{ revokedAt: null }];

it.each([
  ['was created and has no way in', {}, undefined],
  ['has a password', { hasPassword: true }, 'user_already_exists'],
  ['has a passkey', { passkeys }, 'user_already_exists'],
  ['has a second factor', { secondFactor: 'totp' }, 'user_already_exists'],
  ['signed up alone', { origin: 'self_registered' }, 'user_already_exists'],
  ['signed up, is vouched for and has no way in', { origin: 'self_registered', vouched: true }, undefined],
])(
  'given a user who %s, when they are invited, then only an unverified address can be refused',
  (_, facts, code) => {
    const refusalIf = (emailVerified) =>
      refusalOf(() => checkAddressProven({ ...nobody, ...facts, emailVerified }));
    expect([refusalIf(false), refusalIf(true)]).toEqual([code, undefined]);
  },
);
