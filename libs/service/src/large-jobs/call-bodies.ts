import type { FastifyInstance } from 'fastify';
import { parseJsonInPieces } from './parse-json.js';

/** Marks a call that comes alone. A batch can be as long, but its calls must not wait behind large jobs. */
export const largeCallHeader = 'mellon-large-call';

const largeBodyLength = 128 * 1024;

/** Has a service read the large calls of other services in pieces. The gateway has counted what is in them. */
export function readLargeCallsInPieces(server: FastifyInstance): void {
  const parseAtOnce = server.getDefaultJsonParser('remove', 'remove');
  server.addContentTypeParser<string>('application/json', { parseAs: 'string' }, (request, text, done) => {
    if (!request.headers[largeCallHeader] || text.length < largeBodyLength)
      return void parseAtOnce(request, text, done);
    // Fastify's parser answers at once.
    const parse = (piece: string): unknown => {
      let parsed: unknown;
      void parseAtOnce(request, piece, (error, value) => {
        if (error) throw error;
        parsed = value;
      });
      return parsed;
    };
    parseJsonInPieces(text, { parse }).then(
      (body) => done(null, body),
      (error: unknown) => done(Object.assign(error as Error, { statusCode: 400 })),
    );
  });
}
