import { expect, it } from '@jest/globals';
import { checkFirstChallenge } from './login-request.js';

const minutes = (count) => count * 60_000;

it("a login page's own challenge lasts 15 minutes of the login's 60", () => {
  const login = { expiresAt: minutes(60) };
  expect(() => checkFirstChallenge(login, minutes(15) - 1)).not.toThrow();
  expect(() => checkFirstChallenge(login, minutes(15))).toThrow(
    expect.objectContaining({ code: 'challenge_not_found' }),
  );
});
