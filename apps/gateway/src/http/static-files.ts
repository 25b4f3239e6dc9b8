import { join } from 'node:path';
import fastifyStatic from '@fastify/static';
import type { FastifyInstance, FastifyReply } from 'fastify';

const pagePolicy =
  "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; " +
  "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/** The folder of each hosted page, by its path. The pages are static and call the public API. */
const hostedPages = {
  '/mobile-auth': 'approve',
  '/bridge/:session_id': 'approve',
  '/enroll': 'enroll',
};

export function sendPage(reply: FastifyReply, folder: string, policy = pagePolicy): FastifyReply {
  return reply
    .header('content-security-policy', policy)
    .sendFile('index.html', folder, { cacheControl: false });
}

export async function serveStaticFiles(server: FastifyInstance, publicDirectory: string): Promise<void> {
  const assets = join(publicDirectory, 'assets');
  await server.register(fastifyStatic, { root: assets, prefix: '/assets/', index: false });

  for (const [path, page] of Object.entries(hostedPages)) {
    server.get(path, (_, reply) => sendPage(reply, join(assets, page)));
  }
}
