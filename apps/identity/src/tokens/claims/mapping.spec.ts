import { expect, it } from '@jest/globals';
import { claimMappings } from '@mellon/contracts';
import { mappedClaims } from './mapping.js';

it('mappings share the objects that they are within, and a prefix selects from a list', () => {
  const mappings = ['shop', 'blog'].map((client) => ({
    claim: 'roles',
    within: ['access', client],
    from: 'roles',
    prefix: `${client}:`,
  }));
  expect(
    mappedClaims(
      claimMappings.parse(mappings),
      { roles: ['admin', 'shop:buy'] },
      { claims: [] },
      'access_token',
    ),
  ).toEqual({
    access: { shop: { roles: ['buy'] }, blog: { roles: [] } },
  });
});

it.each([
  [[{ claim: 'jkt', within: ['cnf'] }]],
  [[{ claim: 'slug', within: ['company'] }]],
  [[{ claim: 'polluted', within: ['a', '__proto__'] }]],
  [[{ claim: 'a' }, { claim: 'b', within: ['a'] }]],
])("no mapping reaches into Mellon's own claims or another mapping (%j)", (mappings) =>
  expect(claimMappings.safeParse(mappings.map((each) => ({ ...each, default: 1 }))).success).toBe(false),
);
