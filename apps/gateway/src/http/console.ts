import { join } from 'node:path';
import fastifyStatic from '@fastify/static';
import type { FastifyInstance } from 'fastify';
import { sendPage } from './static-files.js';

// The hash is that of the empty string, because Fluent UI adds its rules to empty style elements. `https:` images are
// tenants' logos.
const policy =
  "default-src 'none'; script-src 'self'; style-src 'self' 'sha256-47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU='; " +
  "img-src 'self' data: https:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/** One page for every path, since the console does its own routing. Its assets are named after their content. */
export async function serveConsole(server: FastifyInstance, folder: string): Promise<void> {
  await server.register(fastifyStatic, {
    root: join(folder, 'assets'),
    prefix: '/console/assets/',
    index: false,
    decorateReply: false,
    immutable: true,
    maxAge: '1y',
  });
  for (const path of ['/console', '/console/*'])
    server.get(path, (_, reply) => sendPage(reply, folder, policy));
}
