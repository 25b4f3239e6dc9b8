import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { routes } from '@mellon/contracts';
import type { AdminClient } from '../../admin-client.js';
import { warn } from '../../output.js';
import { pretendProvider } from './provider.js';

const slug = 'pretend';
// The provider lets anybody on this machine be anybody, so its secret guards nothing.
const client = { clientId: 'mellon-dev', clientSecret: 'pretend' };

async function listen(port: number): Promise<Server> {
  const server = createServer();
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
    return server;
  } catch (error) {
    if (port === 0) throw error;
    return listen(0);
  }
}

/** Starts the pretend provider, and connects the organization to it. An issuer never changes, so it takes its last port again. */
export async function connectPretendProvider(
  admin: AdminClient,
  orgId: string,
  exit: AsyncDisposableStack,
): Promise<void> {
  const earlier = (await admin.call(routes.listConnections, { orgId })).data.find(
    (each) => each.slug === slug,
  );
  if (earlier && earlier.clientId !== client.clientId) return;

  const server = await listen(Number(URL.parse(earlier?.issuer ?? '')?.port ?? 0));
  exit.defer(() => server.close().closeAllConnections());
  const issuer = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  let connection = earlier;
  if (connection?.issuer !== issuer) {
    if (earlier) {
      warn([
        "The pretend provider's port is taken, so it is connected anew and its users are no longer linked to it.",
      ]);
      await admin.call(routes.deleteConnection, { orgId, connectionId: earlier.id, force: true });
    }
    const wanted = {
      orgId,
      slug,
      name: 'Pretend provider',
      type: 'oidc',
      issuer,
      enabled: earlier?.enabled,
      ...client,
    } as const;
    connection = (await admin.call(routes.createConnection, wanted)).data;
  }

  // Making its key would slow every start down, so that waits for the first request.
  const { callbackUrl } = connection;
  let handle: ReturnType<typeof pretendProvider> | undefined;
  server.on('request', (request, response) => {
    // A site can point its own name at this machine.
    if (`http://${request.headers.host ?? ''}` !== issuer) return void response.writeHead(403).end();
    handle ??= pretendProvider(issuer, { ...client, callbackUrl });
    void handle(request, response);
  });
}
