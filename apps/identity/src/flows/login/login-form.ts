import { requestOptionsFor, type LoginMethod } from '@mellon/contracts';
import { firstChallengeOf } from '@mellon/service';
import type { LoginRequest } from '../../sign-in/login-requests/login-request.js';
import { signInMethods } from '../../sign-in/methods/methods.js';
import { offering, type Page } from '../hosting/answer.js';
import { inLogin, pathOf } from './login-routes.js';

export function loginChoices(offered: LoginMethod[]): object {
  const parts = offered.map((method) => signInMethods[method].shownIn);
  return {
    methods: offering(offered),
    hasPasskeys: parts.includes('buttons'),
    asksAddress: parts.includes('address_form'),
  };
}

export function loginForm(
  { login }: { login: LoginRequest },
  problem?: string,
  email = login.loginHint,
): Page {
  const data = {
    ...loginChoices(login.client.loginMethods),
    email,
    interaction: login.secret,
    next: login.returnTo,
  };
  return { page: 'login', problem, data };
}

/** The answer to an authorization request. Only this page holds the first challenge, since that is good once. */
export function firstLoginPage(login: LoginRequest, base: string): Page {
  const { rpId, userVerification } = login.client;
  const form = loginForm({ login });
  const challenge = JSON.stringify(
    requestOptionsFor({ rpId, userVerification }, firstChallengeOf(login.secret)),
  );
  return inLogin({ ...form, data: { ...form.data, challenge } }, login, pathOf(login, base));
}
