import { errors, type KoaContextWithOIDC } from 'oidc-provider';
import type { OfferedConnection } from '../../tenancy/clients/offered-connections.js';
import { clientOf } from './client-metadata.js';

/** The connection that the request's `connection` names. */
export const connectionAskedFor = ({ oidc }: KoaContextWithOIDC): OfferedConnection | undefined =>
  clientOf(oidc.client).providers.find(({ slug }) => slug === oidc.params?.connection);

export function checkConnection(ctx: KoaContextWithOIDC, slug: string | undefined): void {
  if (slug === undefined) return;
  if (!['authorization', 'pushed_authorization_request'].includes(ctx.oidc.route))
    throw new errors.InvalidRequest('connection is only for an authorization request');
  if (!connectionAskedFor(ctx))
    throw new errors.InvalidRequest(
      'connection must be the slug of a connection that is switched on, and that this client offers',
    );
}
