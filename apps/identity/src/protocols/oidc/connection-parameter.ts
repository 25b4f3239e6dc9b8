import { companySlug } from '@mellon/contracts';
import { errors, type KoaContextWithOIDC } from 'oidc-provider';
import type { ActiveClients } from '../../tenancy/clients/active-clients.js';
import type { OfferedConnection } from '../../tenancy/clients/offered-connections.js';
import { requestOf } from '../relay/request.js';
import { clientOf } from './client-metadata.js';

/** The connection that the request's `connection` names. A company's own counts only beside that `company`. */
export async function connectionAskedFor(
  clients: ActiveClients,
  ctx: KoaContextWithOIDC,
): Promise<OfferedConnection | undefined> {
  const { connection, company } = ctx.oidc.params ?? {};
  if (connection === undefined) return undefined;
  const { providers } = await clients.withCompanyConnections(
    requestOf(ctx).organization.id,
    clientOf(ctx.oidc.client),
    {
      company: companySlug.safeParse(company).data,
    },
  );
  return providers.find(({ slug }) => slug === connection);
}

export const connectionCheck =
  (clients: ActiveClients) =>
  async (ctx: KoaContextWithOIDC, slug: string | undefined): Promise<void> => {
    if (slug === undefined) return;
    if (!['authorization', 'pushed_authorization_request'].includes(ctx.oidc.route))
      throw new errors.InvalidRequest('connection is only for an authorization request');
    if (!(await connectionAskedFor(clients, ctx)))
      throw new errors.InvalidRequest(
        "connection must be the slug of a connection that is switched on, and that this client offers. A company's own needs that company too",
      );
  };
