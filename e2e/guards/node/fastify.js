import { protect } from '@mellon/node/fastify';
import fastify from 'fastify';
import { demands, describe, options, posts, service } from './guarded.js';

const app = fastify();
protect(app, options);
app.addContentTypeParser('application/json', { parseAs: 'buffer' }, (_, body, done) => done(null, body));

for (const [path, auth] of Object.entries({
  '/open': 'anonymous',
  '/maybe': 'optional',
  '/me': undefined,
  ...demands,
}))
  app.get(path, { config: { auth } }, describe);
app.get('/service', { config: { auth: 'anonymous' } }, service);
for (const [path, handle] of Object.entries(posts))
  app.post(
    path,
    { config: { auth: path === '/webhook' ? 'anonymous' : undefined } },
    async ({ headers, body }, reply) => {
      const [status, json] = await handle(headers, body);
      return reply.code(status).send(json);
    },
  );
await app.listen({ port: Number(process.env.PORT), host: '127.0.0.1' });
