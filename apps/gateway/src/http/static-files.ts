import { join } from 'node:path';
import fastifyStatic from '@fastify/static';
import type { FastifyInstance, FastifyReply } from 'fastify';

const pagePolicy =
  "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; " +
  "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

// The hash is that of nothing: Redoc adds its rules to empty style elements. One font is inside its script.
const referencePolicy = `${pagePolicy}; style-src-elem 'self' 'sha256-47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU='; font-src data:`;

/** By path. Each is static, and reads the API like any other. */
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
  for (const path of ['/docs', '/docs/events'])
    server.get(path, (_, reply) => sendPage(reply, join(assets, 'reference'), referencePolicy));
}
