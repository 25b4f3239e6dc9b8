import { expect, it } from '@jest/globals';
import { keysOf } from './revocation-rules.js';

it("looks a token with an external `sub` up under Mellon's own id of its user", () => {
  expect(keysOf({ sub: 'auth0|ana', user_id: 'own-id' })).toEqual(keysOf({ sub: 'own-id' }));
  expect(keysOf({ sub: 'auth0|ana' })).not.toEqual(keysOf({ sub: 'own-id' }));
});
