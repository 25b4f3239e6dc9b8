import { hash } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { FastifyInstance } from 'fastify';

/**
 * Serves each bundle under its plain name, and under one that changes with its content. A page that pins a hash
 * uses the second, so that no cache can pair the hash with another release's bytes.
 */
export async function serveSdkBundles(
  server: FastifyInstance,
  folder: string,
  publicUrl: string,
): Promise<void> {
  const manifest: Record<string, { url: string; integrity: string }> = {};
  for (const name of await readdir(folder)) {
    const content = await readFile(join(folder, name));
    const digest = hash('sha384', content, 'buffer');
    const pinned = name.replace(/\.js$/, `.${digest.toString('hex', 0, 8)}.js`);
    manifest[name] = { url: `${publicUrl}/sdk/${pinned}`, integrity: `sha384-${digest.toString('base64')}` };
    for (const [path, lifetime] of [
      [name, 'max-age=300'],
      [pinned, 'max-age=31536000, immutable'],
    ] as const) {
      server.get(`/sdk/${path}`, (_, reply) =>
        reply
          .type('text/javascript; charset=utf-8')
          .header('cache-control', `public, ${lifetime}`)
          .send(content),
      );
    }
  }
  server.get('/sdk/integrity.json', () => manifest);
}
