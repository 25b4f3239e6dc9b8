import { routes, type OutputOf, type Route } from '@mellon/contracts';
import type { SoftwarePasskey, Tenant } from '@mellon/testing';
import { createLocalJWKSet, jwtVerify, type JSONWebKeySet } from 'jose';
import { Pool } from 'undici';
import { inParallel } from './load.js';

export interface SignInWorkload extends AsyncDisposable {
  /** One whole discoverable sign-in. It throws unless the token verifies and names the right user. */
  signIn: () => Promise<void>;
}

export async function prepareSignIns(tenant: Tenant, userCount: number): Promise<SignInWorkload> {
  const users: { passkey: SoftwarePasskey; id: string }[] = [];
  await inParallel(userCount, 16, async (index) => {
    const { passkey, user } = await tenant.signUp(`user-${index}`);
    users.push({ passkey, id: user.user_id });
  });

  const jwks = createLocalJWKSet(
    (await (await fetch(tenant.url + routes.getJwks.path)).json()) as JSONWebKeySet,
  );
  const pool = new Pool(tenant.url);
  const headers = {
    authorization: `Bearer ${tenant.publishableKey}`,
    'content-type': 'application/json',
    origin: tenant.origin,
    'user-agent':
      'Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/150.0.0.0 Safari/537.36',
  };
  const post = async <R extends Route>({ path }: R, body: object): Promise<OutputOf<R>> => {
    const response = await pool.request({ method: 'POST', path, headers, body: JSON.stringify(body) });
    if (response.statusCode !== 200) throw new Error(`${path}: ${await response.body.text()}`);
    return ((await response.body.json()) as { data: OutputOf<R> }).data;
  };

  let turn = 0;
  return {
    async signIn() {
      const user = users[turn++ % users.length];
      const { session_id, challenge } = await post(routes.startSignIn, {});
      const { session_token } = await post(routes.finishSignIn, {
        session_id,
        credential: user?.passkey.assert(challenge),
      });
      await jwtVerify(session_token, jwks, { subject: user?.id, audience: tenant.publishableKey });
    },
    [Symbol.asyncDispose]: () => pool.close(),
  };
}
