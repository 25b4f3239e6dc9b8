import { join } from 'node:path';
import fastifyStatic from '@fastify/static';
import type { FastifyInstance } from 'fastify';

export async function serveStaticFiles(server: FastifyInstance, publicDirectory: string): Promise<void> {
  await server.register(fastifyStatic, {
    root: join(publicDirectory, 'sdk'),
    prefix: '/sdk/',
    index: false,
    maxAge: '5m',
  });
}
