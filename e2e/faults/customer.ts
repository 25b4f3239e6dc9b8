import { routes } from '@mellon/contracts';
import { AdminApi, callRoute, Refused, Tenant } from '@mellon/testing';
import { oidcTenant, Visitor } from '../support/oidc.js';
import { startReceiver } from '../support/receiver.js';

/** An organization with an application, an OIDC client and a directory, and a receiver that keeps only ids. */
export async function setUpCustomer(mellon) {
  const received = { webhooks: new Set(), logouts: new Set(), repeats: 0 };
  const receiver = await startReceiver(({ json: { id, logout_token } }) => {
    receiver.requests.length = 0;
    const [seen, key] = logout_token
      ? [received.logouts, JSON.parse(Buffer.from(logout_token.split('.')[1], 'base64url').toString()).sid]
      : [received.webhooks, id];
    if (seen.has(key)) received.repeats++;
    seen.add(key);
    return 204;
  });
  const admin = new AdminApi(mellon);
  const { app, orgId, addClient } = await oidcTenant(mellon, { admin });
  await app.backend(routes.createWebhookEndpoint, { url: receiver.url });
  const client = await addClient({ access: 'everyone', backchannelLogoutUri: receiver.url });
  const directory = (await admin.call(routes.createDirectory, { orgId, name: 'Directory' })).data;
  return { app, client, directory, received, [Symbol.asyncDispose]: receiver[Symbol.asyncDispose] };
}

/** The customer's ways to call Mellon, all through `send`. Each throws a refusal that has its status. */
export function callsOf({ app, client, directory }, send) {
  const accepted = async (url, options) => {
    const response = await send(url, options);
    if (response.status < 400) return response;
    const text = await response.text();
    const code = /"(?:error|scimType|code)":"(\w+)"/.exec(text)?.[1] ?? 'refused';
    const message = `${new URL(url).pathname}: ${text.replace(/.*<main|<[^>]*>/gs, '').slice(0, 300)}`;
    throw new Refused(response.status, code, message, response.headers);
  };

  class Browser extends Visitor {
    request = accepted;
    call = (route, input, key) => callRoute(app.url, route, input, key, { origin: app.url }, send);
  }

  const { token_endpoint, revocation_endpoint } = client.config.serverMetadata();
  const authorization = `Basic ${btoa(`${client.clientId}:${client.secret.plaintext}`)}`;
  const post = (url, form) =>
    accepted(url, { method: 'POST', headers: { authorization }, body: new URLSearchParams(form) });
  const grant = async (form) => (await post(token_endpoint, form)).json();

  return {
    app: new Tenant(app.url, app, send),
    visit: (parameters?) => client.visit(parameters, new Browser(app.url)),
    async redeem({ url, pkceCodeVerifier: code_verifier, page, problem }) {
      const code = url.searchParams.get('code');
      if (!code) throw new Error(`The login stopped at ${page}: ${problem || url.search}`);
      return grant({
        grant_type: 'authorization_code',
        code,
        code_verifier,
        redirect_uri: client.redirectUris[0],
      });
    },
    refresh: (refresh_token) => grant({ grant_type: 'refresh_token', refresh_token }),
    revoke: (token) => post(revocation_endpoint, { token }),
    async scim(method, path, body?) {
      const headers = {
        authorization: `Bearer ${directory.token}`,
        ...(body && { 'content-type': 'application/scim+json' }),
      };
      return (
        await accepted(directory.url + path, { method, headers, body: body && JSON.stringify(body) })
      ).json();
    },
  };
}
