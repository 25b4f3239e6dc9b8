import { expect, it } from '@jest/globals';
import { currentDetailsOf, userDetailsOf } from './user-details.js';

const userWith = (email, profile) => ({ externalId: 'user_123', email, profile });

it.each([
  ['ana@example.com', { givenName: 'Ana', familyName: 'Ruiz', nickname: 'A' }, 'ana@example.com', 'Ana Ruiz'],
  ['ana@example.com', {}, 'ana@example.com', 'ana@example.com'],
  [null, { familyName: 'Ruiz' }, 'user_123', 'Ruiz'],
  [null, { nickname: 'Anita' }, 'user_123', 'Anita'],
])(
  'a user with the address %s and the profile %j is %s, shown as %s',
  (email, profile, name, displayName) => {
    const user = userWith(email, profile);
    expect([userDetailsOf(user), currentDetailsOf(user)]).toEqual(Array(2).fill({ name, displayName }));
  },
);

it('an id alone names a new passkey, and renames none', () => {
  expect(userDetailsOf(userWith(null, {}))).toEqual({ name: 'user_123', displayName: 'user_123' });
  expect(currentDetailsOf(userWith(null, {}))).toBeUndefined();
});
