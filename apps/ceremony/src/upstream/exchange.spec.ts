import { describe, expect, it } from '@jest/globals';
import { Exchange } from './exchange.js';
import { Transport } from './transport.js';

const discovery = {
  async send(url) {
    const issuer = url.replace('/.well-known/openid-configuration', '');
    const body = JSON.stringify({ issuer, authorization_endpoint: `${issuer}/authorize` });
    return { status: 200, headers: { 'content-type': 'application/json' }, body };
  },
};

async function parametersFor(type, wishes) {
  const connection = {
    ...{ type, id: type, organizationId: 'acme', clientId: 'client', clientSecret: 'secret' },
    ...{ issuer: 'https://id.example', callbackUrl: 'https://mellon.example/callback' },
    ...{ scopes: [], hostedDomains: [], tenantIds: [] },
  };
  const checks = { state: 'state', nonce: 'nonce', codeVerifier: 'verifier' };
  const url = await new Exchange(connection, new Transport(discovery)).authorizationUrl(checks, wishes);
  return Object.fromEntries(new URL(url).searchParams);
}

describe('an authorization request', () => {
  const loginHint = 'ada@example.com';

  it.each([
    ['oidc', { login_hint: loginHint, prompt: 'login' }],
    ['microsoft', { login_hint: loginHint, prompt: 'login' }],
    ['google', { login_hint: loginHint, prompt: 'select_account' }],
    ['github', { login: loginHint, prompt: 'select_account' }],
    ['apple', {}],
  ])('to %s gains %j from a hint and a forced login', async (type, gained) => {
    const plain = await parametersFor(type, { forcesLogin: false });
    expect(plain).not.toHaveProperty('prompt');
    expect(await parametersFor(type, { loginHint, forcesLogin: true })).toEqual({ ...plain, ...gained });
  });
});
