import { describe, expect, it } from '@jest/globals';
import { given, givenStreamId, refusalOf } from '@mellon/testing';
import { signUp } from './decider.js';
import { evolve } from './state.js';

const passkey = { passkeyId: 'passkey' };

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
      expect(refusalOf(() => signUp({ registration, externalId, idTaken }, passkey))).toBe(code);
    },
  );

  it('puts the external id in the erasable part, without which the user reads as anonymous', () => {
    const [created, added] = signUp({ registration: 'open', externalId: 'ana', idTaken: false }, passkey);
    expect(given(evolve, created, added)).toMatchObject({ externalId: 'ana', passkeys: [passkey] });
    expect(given(evolve, { ...created, personal: undefined }, added).externalId).toBe(givenStreamId);
  });
});
