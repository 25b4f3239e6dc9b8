import { once } from 'node:events';
import { createServer } from 'node:http';
import { beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { callRoute } from '@mellon/testing';
import { decodeJwt, exportJWK, generateKeyPair, SignJWT, UnsecuredJWT } from 'jose';
import * as oidc from 'openid-client';
import { useMellon, withoutKafka } from './support/in-process.js';
import { errorOf, oidcTenant, Visitor } from './support/oidc.js';
import { times } from './support/outcomes.js';

const mellon = useMellon(withoutKafka);

let acme, ana;
beforeAll(async () => {
  acme = await oidcTenant(mellon);
  ana = await acme.addPasskeyHolder();
});

const standInSecret = new TextEncoder().encode('unused');
const errorIn = async (url) => (await new Visitor(mellon.url).open(url)).url.searchParams.get('error');

async function keysFor(alg) {
  const { privateKey, publicKey } = await generateKeyPair(alg, { extractable: true });
  return { privateKey, jwks: { keys: [await exportJWK(publicKey)] } };
}

describe('private_key_jwt', () => {
  const withKey = { tokenEndpointAuthMethod: 'private_key_jwt', grantTypes: ['client_credentials'] };
  const assertionOf = ({ clientId }, key, { alg = 'ES256', lifetime = '1m' } = {}) =>
    new SignJWT({ iss: clientId, sub: clientId, aud: acme.issuer, jti: oidc.randomState() })
      .setProtectedHeader({ alg })
      .setExpirationTime(lifetime)
      .sign(key);
  const statusFor = async (client_assertion) =>
    (
      await fetch(`${acme.issuer}/token`, {
        method: 'POST',
        body: new URLSearchParams({
          grant_type: 'client_credentials',
          client_assertion_type: 'urn:ietf:params:oauth:client-assertion-type:jwt-bearer',
          client_assertion,
        }),
      })
    ).status;

  it.each(['PS256', 'ES256', 'RS256'])('works with %s, for a client that has no secret', async (alg) => {
    const { privateKey, jwks } = await keysFor(alg);
    const { clientId, secret, config } = await acme.addClient({ ...withKey, jwks });
    const own = new oidc.Configuration(config.serverMetadata(), clientId, {}, oidc.PrivateKeyJwt(privateKey));
    oidc.allowInsecureRequests(own);
    expect([secret, decodeJwt((await oidc.clientCredentialsGrant(own)).access_token).sub]).toEqual([
      null,
      clientId,
    ]);
  });

  it('takes an assertion once, however many copies come at once, and none that lasts long or has another key', async () => {
    const { privateKey, jwks } = await keysFor('ES256');
    const client = await acme.addClient({ ...withKey, jwks });
    const assertion = await assertionOf(client, privateKey);
    expect((await Promise.all(times(8, () => statusFor(assertion)))).sort()).toEqual([
      200,
      ...times(7, () => 401),
    ]);
    expect(await statusFor(await assertionOf(client, privateKey, { lifetime: '2h' }))).toBe(401);
    expect(await statusFor(await assertionOf(client, (await keysFor('ES256')).privateKey))).toBe(401);
  });

  it('is not had with the word that stands in for a secret', async () => {
    const client = await acme.addClient({ grantTypes: ['client_credentials'] });
    expect(await statusFor(await assertionOf(client, standInSecret, { alg: 'HS256' }))).toBe(401);
  });

  it('fetches keys, but not very many, not for every attempt, and not from an address that the guard refuses', async () => {
    const { privateKey, jwks } = await keysFor('ES256');
    const asked = [];
    // Only 127.0.0.1 is allowed in tests, and this server listens on the next address too.
    const servers = ['127.0.0.1', '127.0.0.2'].map((host) =>
      createServer(({ url }, response) => {
        asked.push(host);
        response.end(JSON.stringify({ ...jwks, padding: url === '/large' ? 'x'.repeat(40_000) : '' }));
      }).listen(0, host),
    );
    await Promise.all(servers.map((server) => once(server, 'listening')));
    const statusWith = async (server, path = '/') => {
      const { address, port } = server.address();
      return statusFor(
        await assertionOf(
          await acme.addClient({ ...withKey, jwksUri: `http://${address}:${port}${path}` }),
          privateKey,
        ),
      );
    };
    const statuses = [
      await statusWith(servers[0]),
      await statusWith(servers[0], '/large'),
      await statusWith(servers[0], '/large'),
      await statusWith(servers[1]),
    ];
    for (const server of servers) server.close().closeAllConnections();
    expect([statuses, asked]).toEqual([
      [200, 401, 401, 401],
      ['127.0.0.1', '127.0.0.1'],
    ]);
  });

  it('needs a public key, and refuses a private one', async () => {
    const { privateKey } = await keysFor('ES256');
    await expect(acme.addClient(withKey)).rejects.toThrow(/jwks: or jwksUri is required/);
    await expect(acme.addClient({ jwks: { keys: [await exportJWK(privateKey)] } })).rejects.toThrow(
      /part of a private key/,
    );
  });
});

describe('a request object', () => {
  it.each(['PS256', 'ES256', 'RS256'])('may be signed with %s', async (alg) => {
    const { privateKey, jwks } = await keysFor(alg);
    const client = await acme.addClient({ jwks });
    const { url, redeem } = await client.request({ scope: 'openid email' }, (config, parameters) =>
      oidc.buildAuthorizationUrlWithJAR(config, parameters, privateKey),
    );
    const visitor = await (await new Visitor(mellon.url).open(url)).usePasskey(ana.passkey);
    expect((await redeem(visitor.url)).scope).toBe('openid email');
  });

  it('may not be unsigned, signed with a secret, or signed by somebody else', async () => {
    const client = await acme.addClient({ jwks: (await keysFor('ES256')).jwks });
    const { url } = await client.request();
    const claims = { ...Object.fromEntries(url.searchParams), iss: client.clientId, aud: acme.issuer };
    for (const request of [
      new UnsecuredJWT(claims).encode(),
      await new SignJWT(claims).setProtectedHeader({ alg: 'HS256' }).sign(standInSecret),
      await new SignJWT(claims)
        .setProtectedHeader({ alg: 'ES256' })
        .sign((await keysFor('ES256')).privateKey),
    ])
      expect(await errorIn(`${url.href}&request=${request}`)).toBe('invalid_request_object');
    expect(client.config.serverMetadata().request_object_signing_alg_values_supported).toEqual([
      'PS256',
      'ES256',
      'RS256',
    ]);
  });
});

it('a client can be made to push its requests', async () => {
  const client = await acme.addClient({ requirePar: true });
  expect(await errorIn((await client.request()).url)).toBe('invalid_request');
  const { url } = await client.request({}, oidc.buildAuthorizationUrlWithPAR);
  expect((await new Visitor(mellon.url).open(url)).page).toBe('login');
});

describe('DPoP', () => {
  const newHandle = async ({ config }) => oidc.getDPoPHandle(config, await oidc.randomDPoPKeyPair());

  async function boundSignIn(wishes) {
    const client = await acme.addClient(wishes);
    const DPoP = await newHandle(client);
    const { url, pkceCodeVerifier } = await (await client.visit()).usePasskey(ana.passkey);
    const checks = { pkceCodeVerifier, expectedState: oidc.skipStateCheck };
    return {
      client,
      DPoP,
      tokens: await oidc.authorizationCodeGrant(client.config, url, checks, {}, { DPoP }),
    };
  }

  it('binds a token, which userinfo takes only with a new proof by its key, and introspection names the key', async () => {
    const { client, DPoP, tokens } = await boundSignIn({});
    const ask = (options?) => oidc.fetchUserInfo(client.config, tokens.access_token, ana.userId, options);
    expect(await oidc.tokenIntrospection(client.config, tokens.access_token)).toMatchObject({
      token_type: 'DPoP',
      cnf: { jkt: await DPoP.calculateThumbprint() },
    });
    const validate = (jkt?) =>
      callRoute(
        mellon.url,
        routes.validateToken,
        { audience: acme.app.publishableKey, jkt },
        tokens.access_token,
      );
    await expect(validate()).rejects.toThrow(/bound to a key/);
    expect((await validate(await DPoP.calculateThumbprint())).valid).toBe(true);
    expect(await errorOf(ask())).toBe('invalid_token');
    expect(await errorOf(ask({ DPoP: await newHandle(client) }))).toBe('invalid_dpop_proof');

    let sent;
    client.config[oidc.customFetch] = (...request) => fetch(...(sent = request));
    expect(await errorOf(ask({ DPoP }))).toBe('ok');
    expect((await fetch(sent[0], { headers: sent[1].headers })).status).toBe(401);
  });

  it("binds a public client's refresh token too", async () => {
    const { client, DPoP, tokens } = await boundSignIn({ clientType: 'public' });
    const refresh = (options?) =>
      errorOf(oidc.refreshTokenGrant(client.config, tokens.refresh_token, {}, options));
    expect([
      await refresh(),
      await refresh({ DPoP: await newHandle(client) }),
      await refresh({ DPoP }),
    ]).toEqual(['invalid_grant', 'invalid_grant', 'ok']);
  });

  it('can be demanded of a client', async () => {
    const client = await acme.addClient({ requireDpop: true, grantTypes: ['client_credentials'] });
    expect(await errorOf(oidc.clientCredentialsGrant(client.config))).toBe('invalid_grant');
    expect(
      (await oidc.clientCredentialsGrant(client.config, {}, { DPoP: await newHandle(client) })).token_type,
    ).toBe('dpop');
  });
});
