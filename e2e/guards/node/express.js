import { protect } from '@mellon/node/express';
import express from 'express';
import { demands, describe, options, posts, service } from './guarded.js';

const guard = protect({ ...options, anonymous: ['/open', '/service', '/webhook'], optional: ['/maybe'] });
const app = express().use(guard);
const answer = async (_, response) => response.json(await describe());

app.get(['/open', '/maybe', '/me'], answer);
for (const [path, requirement] of Object.entries(demands)) app.get(path, guard.require(requirement), answer);
app.get('/service', async (_, response) => response.json(await service()));
for (const [path, handle] of Object.entries(posts))
  app.post(path, express.raw({ type: '*/*' }), async ({ headers, body }, response) => {
    const [status, json] = await handle(headers, body);
    response.status(status).json(json);
  });
app.use(guard.errors).listen(Number(process.env.PORT), '127.0.0.1');
