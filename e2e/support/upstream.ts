import { hash, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { exportJWK, generateKeyPair, SignJWT } from 'jose';

let keyPairs;

/** The key that every double publishes, and one that none does. */
export const signingKeys = () =>
  (keyPairs ??= Promise.all([generateKeyPair('RS256'), generateKeyPair('RS256')]));

export const json = (body, status = 200) => ({
  status,
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify(body),
});

/**
 * An OpenID provider on loopback, which answers an authorization request at once and shows no page.
 * `quirks(standard)` gives what differs from that: `issuer`, `metadata`, `routes` by path, and `isClient`.
 */
export async function startUpstream(quirks = (_standard) => ({})) {
  const [{ publicKey, privateKey }] = await signingKeys();
  const [clientId, clientSecret] = [`client-${randomUUID()}`, `secret+/ ${randomUUID()}`];
  const [codes, accessTokens, requests] = [new Map(), new Map(), []];
  let next = { claims: { sub: 'somebody' }, faults: {} };
  let held;

  const server = createServer(async (request, response) => {
    const { pathname: path, searchParams } = new URL(request.url, origin);
    const parameters = Object.fromEntries(
      request.method === 'POST' ? new URLSearchParams(await text(request)) : searchParams,
    );
    const seen = { path, parameters, headers: request.headers };
    requests.push(seen);
    if (!path.endsWith('/authorize')) await held?.promise;
    const { status, headers, body } = (await routes[path]?.(seen)) ?? json({ error: 'not_found' }, 404);
    response.writeHead(status, headers).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;

  const standard = {
    origin,
    clientId,
    discovery: () =>
      json({
        issuer,
        authorization_endpoint: `${origin}/authorize`,
        token_endpoint: `${origin}/token`,
        userinfo_endpoint: `${origin}/userinfo`,
        jwks_uri: `${origin}/jwks`,
        id_token_signing_alg_values_supported: ['RS256'],
        authorization_response_iss_parameter_supported: true,
        ...own.metadata,
      }),
    jwks: async () => json({ keys: [{ ...(await exportJWK(publicKey)), kid: 'first' }] }),
    authorize({ parameters }) {
      const code = randomUUID();
      if (!next.error) codes.set(code, { ...next, asked: parameters });
      const answer = {
        ...(next.error ? { error: next.error } : { code }),
        state: parameters.state,
        iss: issuer,
        ...next.faults.answer,
      };
      const query = new URLSearchParams(Object.entries(answer).filter(([, value]) => value !== undefined));
      return { status: 302, headers: { location: `${parameters.redirect_uri}?${query}` } };
    },
    async token(request) {
      if (!(await (own.isClient ?? isClient)(request))) return json({ error: 'invalid_client' }, 401);
      const { code, code_verifier: verifier, redirect_uri } = request.parameters;
      const grant = codes.get(code);
      codes.delete(code);
      const challenge = verifier && hash('sha256', verifier, 'base64url');
      if (grant?.asked.redirect_uri !== redirect_uri || grant.asked.code_challenge !== challenge)
        return json({ error: 'invalid_grant', error_description: `The code ${code} is not valid.` }, 400);
      const { claims, faults, asked } = grant;
      const iat = Math.floor(Date.now() / 1000);
      const id_token = await new SignJWT({
        iss: issuer,
        aud: clientId,
        nonce: asked.nonce,
        iat,
        exp: iat + 300,
        ...claims,
        ...faults.idToken,
      })
        .setProtectedHeader({ alg: 'RS256', kid: 'first' })
        .sign(faults.key ?? privateKey);
      const access_token = randomUUID();
      accessTokens.set(`Bearer ${access_token}`, { ...claims, ...faults.userinfo });
      return json({ access_token, token_type: 'Bearer', id_token, ...faults.tokens });
    },
    userinfo: ({ headers: { authorization } }) =>
      accessTokens.has(authorization)
        ? json(accessTokens.get(authorization))
        : json({ error: 'invalid_token' }, 401),
  };

  function isClient({ headers: { authorization }, parameters }) {
    const [id, secret] = authorization
      ? atob(authorization.slice('Basic '.length))
          .split(':')
          .map((part) => decodeURIComponent(part.replaceAll('+', ' ')))
      : [parameters.client_id, parameters.client_secret];
    return id === clientId && secret === clientSecret;
  }

  const own = quirks(standard);
  const issuer = own.issuer ?? origin;
  const routes = {
    '/.well-known/openid-configuration': standard.discovery,
    '/authorize': standard.authorize,
    '/token': standard.token,
    '/userinfo': standard.userinfo,
    '/jwks': standard.jwks,
    ...own.routes,
  };
  const close = async () => void server.close().closeAllConnections();

  return {
    origin,
    issuer,
    clientId,
    clientSecret,
    /** Each has `path`, `parameters` and `headers`. */
    requests,
    /** From now on. `faults` override fields of the `answer`, `tokens`, `idToken` or `userinfo`, or the signing `key`. */
    signInAs: (claims, faults = {}) => void (next = { claims, faults }),
    /** Until the next `signInAs`. */
    deny: (error = 'access_denied') => void (next = { error, faults: {} }),
    /** Keeps Mellon's own requests waiting until the function that it returns is called. A browser's are answered. */
    hang() {
      held = Promise.withResolvers();
      return held.resolve;
    },
    close,
    [Symbol.asyncDispose]: close,
  };
}
