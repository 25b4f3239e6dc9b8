import { expect, it } from '@jest/globals';
import { scopesInCommon } from './narrowing.js';

const scopes = ['openid', 'email', 'custom_claims', 'read', 'write'];
const access = (scope) => ({ token_use: 'access', app_id: 'shop', scope });
const session = { token_use: 'session', app_id: 'shop' };

it.each([
  [access('openid custom_claims read other'), 'shop', ['openid', 'custom_claims', 'read']],
  [access('openid custom_claims read other'), 'billing', ['openid', 'read']],
  [access(undefined), 'shop', []],
  [session, 'shop', scopes],
  [session, 'billing', ['openid', 'email']],
])('given %j, when it is exchanged for an API of %s, then it can have %j', (subject, applicationId, left) => {
  expect(
    scopesInCommon(subject, { scopes, applicationId }, subject === session ? 'shop' : undefined),
  ).toEqual(left);
});
