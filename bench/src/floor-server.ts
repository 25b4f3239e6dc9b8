// The least that a server can do for a request: nothing.
import { fastify } from 'fastify';

await fastify()
  .post('/', () => ({}))
  .listen({ host: '127.0.0.1', port: Number(process.env.PORT) });
