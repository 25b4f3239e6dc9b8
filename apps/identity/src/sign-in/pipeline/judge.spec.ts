import { describe, expect, it } from '@jest/globals';
import { judge } from './judge.js';

const allow = { type: 'allow' };
const deny = (reason) => ({ type: 'deny', reason });
const need = (step) => ({ type: 'need', step });

const noon = new Date('2026-01-01T12:00:00Z');
const morning = new Date('2026-01-01T08:00:00Z');
const signIn = { type: 'sign_in' };
const singleSignOn = { type: 'single_sign_on', provedAt: noon, notBefore: morning };
const continuation = { type: 'continuation' };

const wiki = { clientId: 'wiki', access: 'vouched', loginMethods: ['passkey', 'password'] };
const stranger = { access: { vouched: false, assigned: false } };
const withFactor = { user: { status: 'active', secondFactor: 'totp' } };

const verdictOn = (use, method, facts = {}, amr = [method]) =>
  judge(
    { method, amr, use },
    {
      twoFactorPolicy: 'optional',
      client: wiki,
      user: { status: 'active', secondFactor: null },
      access: { vouched: true, assigned: false },
      ...facts,
    },
  );

describe.each([signIn, singleSignOn, continuation])('whatever the use, here $type', (use) => {
  it.each([
    ['a user who is vouched for', {}, allow],
    ['a user who only signed up', stranger, deny('access_denied')],
    ['a user of whom nothing was read', { access: undefined }, deny('access_denied')],
    ['a client for everyone', { ...stranger, client: { ...wiki, access: 'everyone' } }, allow],
    ['a client for holders of a role', { client: { ...wiki, access: 'assigned' } }, deny('access_denied')],
    [
      'a holder of a role',
      { client: { ...wiki, access: 'assigned' }, access: { vouched: false, assigned: true } },
      allow,
    ],
    ['a suspended user', { user: { status: 'suspended', secondFactor: null } }, deny('user_inactive')],
  ])('given %s', (_, facts, verdict) => {
    expect(verdictOn(use, 'passkey', facts)).toEqual(verdict);
  });
});

describe('a new proof', () => {
  const settings = { qrEnabled: false, bridgeEnabled: true, emailCodesEnabled: true };

  it.each([
    ['magic_link', {}, deny('method_not_offered')],
    ['qr', { client: undefined, settings }, deny('method_off')],
    ['email_code', { client: undefined, settings }, allow],
    ['password', withFactor, need('second_factor')],
    ['password', { twoFactorPolicy: 'required' }, need('second_factor')],
    ['password', { ...withFactor, ...stranger }, deny('access_denied')],
  ])('by %s, given %j', (method, facts, verdict) => {
    expect(verdictOn(signIn, method, facts)).toEqual(verdict);
  });

  it('with a mailed code is not enough where the policy demands an app', () => {
    const amr = ['password', 'email', 'mfa'];
    expect(verdictOn(signIn, 'password', { twoFactorPolicy: 'required' }, amr)).toEqual(allow);
    expect(verdictOn(signIn, 'password', { twoFactorPolicy: 'required_totp' }, amr)).toEqual(
      need('second_factor'),
    );
  });
});

describe('single sign-on asks for a new login', () => {
  it.each([
    ['the login is too old', { ...singleSignOn, notBefore: noon }, 'passkey', {}],
    ['the client does not offer its method', singleSignOn, 'magic_link', {}],
    ['the user has a second factor that it lacked', singleSignOn, 'password', withFactor],
    [
      'the client is the console',
      singleSignOn,
      'passkey',
      { client: { ...wiki, clientId: 'mellon-console' } },
    ],
    ['the client is the CLI', singleSignOn, 'passkey', { client: { ...wiki, clientId: 'mellon-cli' } }],
    ['it would not serve anyway, and then refuses nobody', singleSignOn, 'magic_link', stranger],
  ])('when %s', (_, use, method, facts) => {
    expect(verdictOn(use, method, facts)).toEqual(need('new_login'));
  });
});

describe("a client's own session", () => {
  it('goes on after the client has dropped its method, or its user has added a factor', () => {
    expect(verdictOn(continuation, 'magic_link')).toEqual(allow);
    expect(verdictOn(continuation, 'passkey', withFactor)).toEqual(allow);
  });

  it('does not go on under a policy that would not open it', () => {
    expect(verdictOn(continuation, 'password', { twoFactorPolicy: 'required' })).toEqual(
      need('second_factor'),
    );
  });
});
