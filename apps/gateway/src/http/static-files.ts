import { join } from 'node:path';
import fastifyStatic from '@fastify/static';
import type { FastifyInstance, FastifyReply } from 'fastify';

export const pagePolicy =
  "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; " +
  "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

export function sendPage(reply: FastifyReply, folder: string, policy = pagePolicy): FastifyReply {
  return reply
    .header('content-security-policy', policy)
    .sendFile('index.html', folder, { cacheControl: false });
}

export async function serveStaticFiles(server: FastifyInstance, publicDirectory: string): Promise<void> {
  await server.register(fastifyStatic, {
    root: join(publicDirectory, 'assets'),
    prefix: '/assets/',
    index: false,
  });
}
