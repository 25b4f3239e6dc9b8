import type { FastifyInstance } from 'fastify';
import { sendPage } from './static-files.js';

// The style sheets that Scalar inserts: its own, its toasts' and its theme's. After an upgrade,
// e2e/reference.browser.ts fails with the new hashes.
const styleHashes = [
  "'sha256-SdwVUZnWy8xuzu9alwp9UnSB2w2COBuIILA4H0uPqJM='",
  "'sha256-l/2OpPg0d+2VLTLgwjf5mQo2CYwHDEqdj5TjbfEyVJI='",
  "'sha256-T13Uev3xCax2N28XaoAE8DOzQZKvPp7ZQVAi1iRREjo='",
];

// Scalar also computes style attributes, which no hash can cover. They cannot load anything from another host.
const policy =
  `default-src 'none'; script-src 'self'; style-src 'self' ${styleHashes.join(' ')}; style-src-attr 'unsafe-inline'; ` +
  "img-src 'self' data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

export function serveReference(server: FastifyInstance, folder: string): void {
  server.get('/docs', (_, reply) => sendPage(reply, folder, policy));
}
