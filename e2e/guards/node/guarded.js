// What the Express, Fastify and NestJS servers share.
import { ClientCredentials, SecurityContext, verifyAction, verifyWebhook } from '@mellon/node';

export const options = { keysMaxAgeSeconds: Number(process.env.KEYS_MAX_AGE) };

export const demands = {
  '/admin': { roles: 'admin' },
  '/both': { roles: { allOf: ['admin', 'chief-editor'] } },
  '/either': { roles: { anyOf: ['admin', 'chief-editor'] } },
  '/read': { permissions: 'read' },
  '/scoped': { scopes: 'erp:read' },
  '/strong': { amr: 'mfa', maxAge: 3600 },
  '/recent': { maxAge: 1 },
  '/online': { online: true },
  '/company': { company: true },
  '/globex': { company: 'globex', roles: 'admin' },
  '/companies/:company': { company: ({ params }) => params.company },
  '/online-company': { company: ({ query }) => query.company, online: true },
};

export async function describe() {
  await new Promise(setImmediate);
  const { subject: sub, roles, custom, actor, company, groups } = SecurityContext.get() ?? {};
  return { sub, roles, custom, company, groups, actor: actor?.sub };
}

const client = new ClientCredentials();
export const service = async () => ({ token: await client.token(['erp:read']) });

/** Each resolves to a status and a body. */
export const posts = {
  async '/action'(headers, payload) {
    const { subject: userId, claims } = SecurityContext.require();
    const expected = {
      issuer: claims.iss,
      appId: claims.app_id,
      userId,
      actionType: 'payment:send',
      payload,
    };
    return verifyAction(headers['x-action'], expected).then(
      ({ id }) => [200, { id }],
      () => [401, {}],
    );
  },
  async '/webhook'(headers, body) {
    try {
      return [200, { type: verifyWebhook(body, headers, process.env.WEBHOOK_SECRET).type }];
    } catch {
      return [400, {}];
    }
  },
};
