import { describe, expect, it } from '@jest/globals';
import { given, givenStreamId, refusalOf } from '@mellon/testing';
import { noSignUpRules } from '../../tenancy/organizations/sign-up-rules.js';
import { passkeyAdded } from '../user/decider.js';
import { evolve } from '../user/state.js';
import { signUp } from './decider.js';

const passkey = { passkeyId: 'passkey' };
const signUpUnder = (rules, request) =>
  signUp({ rules: { ...noSignUpRules, registration: 'open', ...rules }, ...request }, [
    passkeyAdded(passkey, { by: 'sign_up' }),
  ]);

describe('signing up', () => {
  it.each([
    ['anonymous', undefined, false, undefined],
    ['anonymous', 'ana', false, 'forbidden'],
    ['anonymous', 'ana', true, 'forbidden'],
    ['open', undefined, false, undefined],
    ['open', 'ana', false, undefined],
    ['open', 'ana', true, 'user_already_exists'],
    ['ticket', undefined, false, 'forbidden'],
    ['ticket', 'ana', true, 'forbidden'],
  ])(
    'given %s registration, when the id is %s and taken is %s, then the refusal is %s',
    (registration, externalId, idTaken, code) => {
      expect(refusalOf(() => signUpUnder({ registration }, { externalId, idTaken }))).toBe(code);
    },
  );

  it.each([
    [['acme.com'], [], 'ana@acme.com', undefined],
    [['acme.com'], [], 'ana@eu.acme.com', undefined],
    [['acme.com'], [], 'ana@notacme.com', 'email_domain_not_allowed'],
    [['acme.com'], [], 'acme.com@evil.example', 'email_domain_not_allowed'],
    [['acme.com'], [], undefined, 'email_domain_not_allowed'],
    [['acme.com'], ['old.acme.com'], 'ana@old.acme.com', 'email_domain_not_allowed'],
    [[], ['spam.example'], 'ana@a.spam.example', 'email_domain_not_allowed'],
    [[], ['spam.example'], 'ana@acme.com', undefined],
    [[], ['spam.example'], undefined, undefined],
  ])(
    'given allowed %j and blocked %j, when the address is %s, then the refusal is %s',
    (allowedEmailDomains, blockedEmailDomains, email, code) => {
      expect(refusalOf(() => signUpUnder({ allowedEmailDomains, blockedEmailDomains }, { email }))).toBe(
        code,
      );
    },
  );

  it('given terms, records which were accepted, and refuses a browser that accepts none', () => {
    const termsUrl = 'https://acme.com/terms';
    expect(given(evolve, ...signUpUnder({ termsUrl }, { termsUrl }))).toMatchObject({
      termsUrl,
      termsAcceptedAt: expect.any(String),
    });
    expect(refusalOf(() => signUpUnder({ termsUrl }, {}))).toBe('terms_not_accepted');
    expect(given(evolve, ...signUpUnder({ termsUrl }, { vouched: true })).termsUrl).toBeNull();
  });

  it('puts the external id in the erasable part, without which the user reads as anonymous', () => {
    const [created, added] = signUpUnder({}, { externalId: 'ana' });
    expect(given(evolve, created, added)).toMatchObject({ externalId: 'ana', passkeys: [passkey] });
    expect(given(evolve, { ...created, personal: undefined }, added).externalId).toBe(givenStreamId);
  });
});
