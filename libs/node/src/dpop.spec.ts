import { createHash, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { beforeAll, expect, it } from '@jest/globals';
import express from 'express';
import { calculateJwkThumbprint, exportJWK, generateKeyPair, SignJWT } from 'jose';
import { protect } from './express.js';
import { SecurityContext, Verifier } from './index.js';
import { createTestIssuer } from './testing.js';

const algs = 'algs="ES256 ES384 ES512 PS256 RS256 Ed25519 EdDSA"';
const ago = (seconds) => Math.floor(Date.now() / 1000) - seconds;
let issuer, holder, thief, bound, unbound;

async function newKey() {
  const { privateKey, publicKey } = await generateKeyPair('ES256', { extractable: true });
  return { privateKey, jwk: await exportJWK(publicKey) };
}

beforeAll(async () => {
  [issuer, holder, thief] = [await createTestIssuer(), await newKey(), await newKey()];
  bound = await issuer.mint({ token_use: 'access', cnf: { jkt: await calculateJwkThumbprint(holder.jwk) } });
  unbound = await issuer.mint({ token_use: 'access' });
});

const proofOf = (claims = {}, { privateKey, ...header } = holder) =>
  new SignJWT({
    ...{ jti: randomUUID(), iat: ago(0), htm: 'GET', htu: 'https://api.example/notes' },
    ath: createHash('sha256').update(bound).digest('base64url'),
    ...claims,
  })
    .setProtectedHeader({ alg: 'ES256', typ: 'dpop+jwt', ...header })
    .sign(privateKey);

const outcome = (
  dpop,
  {
    options = {},
    verifier = new Verifier({ ...issuer.options, ...options }),
    host = 'api.example',
    authorization = `DPoP ${bound}`,
  } = {},
) =>
  verifier.admit(authorization, {}, { method: 'GET', url: '/notes?page=2', headers: { host, dpop } }).then(
    () => 'ok',
    ({ headers }) => headers['www-authenticate'],
  );
const badProof = `DPoP error="invalid_dpop_proof", ${algs}`;

it('takes a bound token with its proof, once', async () => {
  const [proof, verifier] = [await proofOf(), new Verifier(issuer.options)];
  expect([await outcome(proof, { verifier }), await outcome(proof, { verifier })]).toEqual(['ok', badProof]);
});

it.each([
  ['none', () => undefined],
  ['two', async () => `${await proofOf()}, ${await proofOf()}`],
  ['rubbish', () => 'rubbish'],
  ['another method', () => proofOf({ htm: 'POST' })],
  ['another path', () => proofOf({ htu: 'https://api.example/other' })],
  ['another host', () => proofOf({ htu: 'https://other.example/notes' })],
  ['no URL', () => proofOf({ htu: undefined })],
  ['another token', () => proofOf({ ath: 'other' })],
  ['an old one', () => proofOf({ iat: ago(90) })],
  ['one from the future', () => proofOf({ iat: ago(-90) })],
  ['no time', () => proofOf({ iat: undefined })],
  ['no id', () => proofOf({ jti: undefined })],
  ['another type', () => proofOf({}, { ...holder, typ: 'JWT' })],
  ["another key's signature", () => proofOf({}, { ...holder, privateKey: thief.privateKey })],
  [
    'a private key in the header',
    async () => proofOf({}, { ...holder, jwk: await exportJWK(holder.privateKey) }),
  ],
])('refuses as a proof: %s', async (_, make) => {
  expect(await outcome(await make())).toBe(badProof);
});

it('takes each token only in its own scheme, and from its own holder', async () => {
  const options = { dpop: { required: true } };
  const invalid = `DPoP error="invalid_token", ${algs}`;
  expect([
    await outcome(await proofOf(), { authorization: `Bearer ${bound}` }),
    await outcome(await proofOf({}, thief)),
    await outcome(await proofOf(), { authorization: `DPoP ${unbound}` }),
    await outcome(undefined, { authorization: `Bearer ${unbound}`, options }),
    await outcome(undefined, { authorization: '' }),
    await outcome(undefined, { authorization: '', options }),
  ]).toEqual([
    `Bearer error="invalid_token", DPoP ${algs}`,
    invalid,
    invalid,
    invalid,
    `Bearer, DPoP ${algs}`,
    `DPoP ${algs}`,
  ]);
  await expect(new Verifier(issuer.options).verify(bound)).rejects.toThrow('bound to a key');
});

it('goes by the public URL behind a proxy, and then not by the Host header', async () => {
  const options = { dpop: { publicUrl: 'https://example.com/api/' } };
  expect([
    await outcome(await proofOf({ htu: 'https://EXAMPLE.com:443/api/notes' }), { options }),
    await outcome(await proofOf(), { options }),
    await outcome(await proofOf({ htu: 'https://api.example/other' }), { host: 'api.example/other?' }),
  ]).toEqual(['ok', badProof, badProof]);
});

it('shares its record of proofs when given one', async () => {
  const seen = new Set();
  const options = { dpop: { isFirstUse: async (id) => !seen.has(id) && Boolean(seen.add(id)) } };
  const proof = await proofOf();
  expect([await outcome(proof, { options }), await outcome(proof, { options })]).toEqual(['ok', badProof]);
});

it('lets a request pass two guards below a mount point in Express, and refuses in its scheme', async () => {
  const guard = protect(issuer.options);
  const routes = express
    .Router()
    .use(guard)
    .get('/notes', guard.require({ amr: 'mfa' }), (_, response) => response.end())
    .get('/deep', () => SecurityContext.require({ roles: 'admin' }));
  await using server = express().use('/v2', routes).use(guard.errors).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const get = async (path) => {
    const htu = `http://127.0.0.1:${server.address().port}${path}`;
    const answer = await fetch(htu, {
      headers: { authorization: `DPoP ${bound}`, dpop: await proofOf({ htu }) },
    });
    return [answer.status, answer.headers.get('www-authenticate')];
  };
  expect([await get('/v2/notes'), await get('/v2/deep')]).toEqual([
    [200, null],
    [403, `DPoP error="insufficient_scope", ${algs}`],
  ]);
});
