import { describe, expect, it } from '@jest/globals';
import { neededForRecovery, offersSignUp } from './self-service.js';

const client = {
  id: 'client',
  access: 'vouched',
  registration: 'anonymous',
  loginMethods: ['passkey', 'password', 'magic_link'],
  twoFactorPolicy: 'optional',
  emailCodesEnabled: true,
  otpRecoveryEnabled: true,
  selfRecoveryEnabled: true,
};
const user = { adminRoles: [], secondFactor: null, hasPassword: true };

describe('signing up', () => {
  it.each([
    [{ access: 'everyone' }, true],
    [{ access: 'vouched' }, false],
    [{ access: 'everyone', registration: 'ticket' }, false],
    [{ access: 'everyone', id: undefined }, false],
    [{ access: 'everyone', loginMethods: ['qr'] }, false],
  ])('given a client with %j, then that it is offered is %s', (settings, offered) => {
    expect(offersSignUp({ ...client, ...settings })).toBe(offered);
  });
});

describe('losing a passkey', () => {
  it.each([
    [{}, {}, 'nothing'],
    [{ otpRecoveryEnabled: false }, {}, 'administrator'],
    [{ selfRecoveryEnabled: false }, {}, 'administrator'],
    [{}, { adminRoles: ['auditor'] }, 'administrator'],
    [{}, { secondFactor: 'totp' }, 'second_factor'],
    [{ loginMethods: ['passkey'] }, {}, 'administrator'],
    [{ loginMethods: ['passkey'], access: 'everyone' }, {}, 'nothing'],
    [{ loginMethods: ['passkey'], access: 'everyone', emailCodesEnabled: false }, {}, 'administrator'],
    [{ loginMethods: ['passkey', 'password'] }, {}, 'password'],
    [{ loginMethods: ['passkey', 'password'] }, { passwordRestsOnMailbox: true }, 'password'],
    [{ loginMethods: ['passkey', 'password'] }, { hasPassword: false }, 'administrator'],
    [{ twoFactorPolicy: 'required' }, {}, 'password'],
    [{ twoFactorPolicy: 'required' }, { hasPassword: false }, 'administrator'],
    [{ twoFactorPolicy: 'required' }, { passwordRestsOnMailbox: true }, 'administrator'],
    [{ twoFactorPolicy: 'required_totp' }, {}, 'administrator'],
  ])(
    'given a client with %j and a user with %j, then a mailed code needs %s beside it',
    (settings, traits, needed) => {
      expect(neededForRecovery({ ...user, ...traits }, { ...client, ...settings })).toBe(needed);
    },
  );
});
