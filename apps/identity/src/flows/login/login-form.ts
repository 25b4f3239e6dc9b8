import { requestOptionsFor, type LoginMethod } from '@mellon/contracts';
import { firstChallengeOf } from '@mellon/service';
import type { IssuerRequest } from '../../protocols/relay/request.js';
import type { LoginRequest } from '../../sign-in/login-requests/login-request.js';
import { signInMethods } from '../../sign-in/methods/methods.js';
import { offersSignUp } from '../../sign-in/methods/self-service.js';
import { offering, type Page } from '../hosting/answer.js';
import { lastMethodOf, unsolicitedOf } from '../hosting/browser-memory.js';
import { routeFor } from './domain-routing.js';
import { brandOf, inLogin, pathOf } from './login-routes.js';

const bestFirst: LoginMethod[] = ['passkey', 'magic_link', 'password', 'qr'];

/** The page leads with one method, which is the wanted one if that is offered. */
export function loginChoices(offered: LoginMethod[], wanted?: LoginMethod): object {
  const parts = offered.map((method) => signInMethods[method].shownIn);
  const first = [wanted, ...bestFirst]
    .filter((method) => method !== undefined)
    .filter((method) => offered.includes(method))
    .slice(0, 1);
  return {
    methods: offering(offered),
    first: offering(first),
    isFirstWanted: first[0] === wanted,
    hasOthers: offered.length > 1 || parts.includes('buttons'),
    hasPasskeys: parts.includes('buttons'),
    asksAddress: parts.includes('address_form'),
  };
}

interface Filling {
  problem?: string;
  notice?: string;
  email?: string;
  /** The method to lead with, if not the one that this browser used last. */
  method?: LoginMethod;
}

export function loginForm(
  request: Pick<IssuerRequest, 'raw'> & { login: LoginRequest },
  { problem, notice, email = request.login.loginHint, method = lastMethodOf(request) }: Filling = {},
): Page {
  const { client, secret: interaction, returnTo: next } = request.login;
  const data = {
    ...loginChoices(client.loginMethods, method),
    offersSignUp: offersSignUp(client),
    notice:
      notice ?? (request.login.company?.ssoOnly && !request.login.linking ? 'login.company_sso' : undefined),
    email,
    interaction,
    next,
  };
  return { page: 'login', problem, data };
}

/** The answer to an authorization request. Only this page holds the first challenge, since that is good once. */
export function firstLoginPage(
  login: LoginRequest,
  request: IssuerRequest,
  { prompt, screen_hint, connection }: Record<string, unknown>,
): Page | { redirect: string } {
  const { raw, base } = request;
  request.organization = brandOf(login, request.organization);
  const here = pathOf(login, base);
  const [own, another] = login.company?.ssoOnly
    ? login.client.providers.filter(({ company }) => company === login.company?.slug)
    : [];
  const provider =
    login.client.providers.find(({ slug }) => slug === (connection ?? unsolicitedOf(request).connection)) ??
    (another ? undefined : own) ??
    routeFor(login, login.loginHint);
  if (provider) return { redirect: `${here}/connect/${provider.slug}` };
  if (screen_hint === 'signup' || String(prompt).split(' ').includes('create'))
    return { redirect: `${here}/sign-up` };
  if (screen_hint === 'recover') return { redirect: `${here}/recover` };

  const { rpId, userVerification } = login.client;
  const form = loginForm({ login, raw });
  const challenge = JSON.stringify(
    requestOptionsFor({ rpId, userVerification }, firstChallengeOf(login.secret)),
  );
  return inLogin({ ...form, data: { ...form.data, challenge } }, login, here);
}
