import { randomUUID } from 'node:crypto';
import { expect } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { AdminApi } from '@mellon/testing';
import { decodeJwt } from 'jose';

export const unique = (prefix) => `${prefix}-${randomUUID().slice(0, 8)}`;

/** An admin API client with a token of its own. */
export async function adminWith(mellon, grant, issuer = mellon.admin) {
  const { data } = await issuer.call(routes.issueAdminToken, { name: 'test', ...grant });
  return Object.assign(new AdminApi({ url: mellon.url, adminToken: data.plaintext }), {
    id: data.id,
    token: data.plaintext,
  });
}

export const refusal = (code, message = /./) => ({ code, message: expect.stringMatching(message) });

export const tokenOf = async (app, passkey) => decodeJwt((await app.signIn(passkey)).session_token);

/** Any request to the admin API, for what the typed client cannot say. */
export function rawAdmin(mellon, method, path, { body, headers } = {}) {
  return fetch(`${mellon.url}/api/admin${path}`, {
    method,
    headers: { authorization: `Bearer ${mellon.adminToken}`, 'content-type': 'application/json', ...headers },
    body: body && JSON.stringify(body),
  });
}
