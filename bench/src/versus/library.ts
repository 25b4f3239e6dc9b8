import { randomUUID } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import { freePort } from '@mellon/service';
import { launch, SoftwarePasskey } from '@mellon/testing';
import { Http } from '../clients/http.js';
import { userWith } from '../clients/mellon-browser.js';
import { redirectUri, RelyingParty, type LoginPage } from '../clients/relying-party.js';
import { meterOf } from '../process-usage.js';
import { oidcOperations, type Contender } from './contender.js';

const registered = {
  client_id: 'web',
  client_secret: randomUUID(),
  redirect_uris: [redirectUri],
  grant_types: ['authorization_code', 'refresh_token', 'client_credentials'],
};

const loginPage: LoginPage = async (http, authorizationUrl, { id: user }) => {
  const { cookie, location } = await http.send(303, authorizationUrl);
  const resume = await http.send(303, location, { cookie, user });
  return (await http.send(303, resume.location, { cookie })).location;
};

/** oidc-provider with nothing around it, which shows how much of Mellon's cost is not Mellon's to cut. */
export async function prepareLibrary(): Promise<Contender> {
  await using exit = new AsyncDisposableStack();
  const port = await freePort();
  const script = fileURLToPath(new URL('library-server.js', import.meta.url));
  const env = { PORT: String(port), CLIENT: JSON.stringify(registered) };
  const server = exit.use(launch('oidc-provider', process.execPath, [script], { env }));
  const http = exit.use(new Http(`http://127.0.0.1:${port}`));
  const { client_id: clientId, client_secret: secret } = registered;
  const client = await server.until('oidc-provider', () =>
    RelyingParty.discover(http, { issuer: http.url, clientId, secret, loginPage }),
  );

  const user = userWith(randomUUID(), new SoftwarePasskey({ origin: http.url }));
  const operations = await oidcOperations(client, [user]);
  // It cannot read a JWT back.
  delete operations.introspection;

  const pids = { 'oidc-provider': server.pid };
  const owned = exit.move();
  return {
    ...{ name: 'oidc-provider alone', operations, pids, meter: meterOf(pids) },
    settle: () => Promise.resolve(),
    [Symbol.asyncDispose]: () => owned.disposeAsync(),
  };
}
