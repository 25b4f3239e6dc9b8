import { expect, it } from '@jest/globals';
import { refusalOf } from '@mellon/testing';
import { checkClaimValue, checkRules } from './claim-values.js';

it.each([
  ['string', {}, ['', 'a'], [1, ['a'], 'a\0', '\ud800']],
  ['string', { required: true, max: 2 }, ['a', '😀😀'], ['', 'abc']],
  ['string', { enum: ['a'] }, ['a'], ['A']],
  ['number', { min: 0, max: 10 }, [0, 9.5, 10], [-1, 11, '5']],
  ['number', { required: true, enum: [0, 2] }, [0, 2], [1]],
  ['boolean', { required: true }, [true, false], ['true', 0]],
  [
    'string[]',
    { enum: ['a', 'b'], min: 1, max: 2 },
    [['a'], ['a', 'b']],
    [[], ['c'], ['a', 'b', 'a'], 'a', [1]],
  ],
  ['json', { required: true }, [{ a: null }, [1]], [{}, [], 'text', { 'a\0': 1 }]],
])('a %s claim with %j', (claimType, validationRules, accepted, refused) => {
  const outcomeOf = (value) =>
    refusalOf(() => checkClaimValue({ slug: 'c', claimType, validationRules }, value));
  expect(accepted.map(outcomeOf)).toEqual(accepted.map(() => undefined));
  expect(refused.map(outcomeOf)).toEqual(refused.map(() => 'validation_error'));
});

it.each([
  ['boolean', { min: 1 }],
  ['number', { enum: ['1'] }],
  ['string', { min: 2, max: 1 }],
])('a %s claim cannot have the rules %j', (claimType, rules) => {
  expect(refusalOf(() => checkRules(claimType, rules))).toBe('validation_error');
});
