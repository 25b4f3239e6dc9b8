import { routes, type OutputOf, type RequestOptions, type Route } from '@mellon/contracts';
import type { SoftwarePasskey, Tenant } from '@mellon/testing';
import { createLocalJWKSet, jwtVerify, type JSONWebKeySet } from 'jose';
import { inParallel } from '../load.js';
import type { Http } from './http.js';
import { checkCompany, type LoginPage, type User } from './relying-party.js';

/** An application's page. */
export type ApplicationPage = Pick<Tenant, 'publishableKey' | 'origin'>;

export const userWith = (id: string, passkey: SoftwarePasskey): User => ({
  id,
  assert: (options, origin) => passkey.assert(options, { origin }),
});

export async function signUpUsers(tenant: Tenant, count: number): Promise<User[]> {
  const users: User[] = [];
  await inParallel(count, 16, async (index) => {
    const { passkey, user } = await tenant.signUp(`user-${index}`);
    users.push(userWith(user.user_id, passkey));
  });
  return users;
}

async function post<R extends Route>(
  http: Http,
  { publishableKey, origin }: ApplicationPage,
  { path }: R,
  body: object,
): Promise<OutputOf<R>> {
  const { text } = await http.postJson(200, path, body, {
    authorization: `Bearer ${publishableKey}`,
    origin,
  });
  return (JSON.parse(text) as { data: OutputOf<R> }).data;
}

/** A whole discoverable sign-in through `/v1`. It resolves to the token, once that has verified and names the right user and company. */
export async function directSignIn(
  http: Http,
): Promise<(site: ApplicationPage, user: User, company?: string) => Promise<string>> {
  const keys = createLocalJWKSet(await http.get<JSONWebKeySet>(routes.getJwks.path));
  return async (site, user, company) => {
    const { session_id, challenge } = await post(http, site, routes.startSignIn, {});
    const { session_token } = await post(http, site, routes.finishSignIn, {
      session_id,
      credential: user.assert(challenge, site.origin),
      company,
    });
    const { payload } = await jwtVerify(session_token, keys, {
      subject: user.id,
      audience: site.publishableKey,
      algorithms: ['RS256'],
    });
    checkCompany(payload, company);
    return session_token;
  };
}

/** Request by request, as a browser and the page's script make them. */
export const mellonLoginPage: LoginPage = async (http, authorizationUrl, user) => {
  const { cookie, text: page } = await http.send(200, authorizationUrl);
  const attribute = (name: string): string => new RegExp(`data-${name}="([^"]*)`).exec(page)?.[1] ?? '';

  const site = { publishableKey: attribute('key'), origin: http.url };
  const interaction = attribute('interaction');
  const challenge = JSON.parse(attribute('challenge').replaceAll('&quot;', '"')) as RequestOptions;
  await post(http, site, routes.finishLoginWithPasskey, {
    interaction,
    credential: user.assert(challenge, http.url),
  });
  return (await http.send(303, attribute('next'), { cookie })).location;
};
