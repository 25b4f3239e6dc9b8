import Provider, { type Adapter, type AdapterPayload } from 'oidc-provider';
import { requestOf } from '../../relay/request.js';

const boundKinds = ['AuthorizationCode', 'DeviceCode', 'PushedAuthorizationRequest', 'RefreshToken'];

/** The organization's own domain, if the library is serving the issuer there. */
export const currentDomain = (): string | undefined =>
  Provider.ctx && requestOf(Provider.ctx).context.client.ownDomain?.name;

const ifOwn = (payload: Awaited<ReturnType<Adapter['find']>>): AdapterPayload | undefined =>
  payload && payload.domain === currentDomain() ? payload : undefined;

/** An organization's two issuers share their storage, but neither knows a code or a token of the other's. */
export function underOneIssuer(adapter: Adapter, kind: string): Adapter {
  if (!boundKinds.includes(kind)) return adapter;
  return {
    upsert: (id, payload, expiresIn) =>
      adapter.upsert(id, { ...payload, domain: currentDomain() }, expiresIn),
    find: async (id) => ifOwn(await adapter.find(id)),
    findByUserCode: async (code) => ifOwn(await adapter.findByUserCode(code)),
    findByUid: (uid) => adapter.findByUid(uid),
    consume: (id) => adapter.consume(id),
    destroy: (id) => adapter.destroy(id),
    revokeByGrantId: (id) => adapter.revokeByGrantId(id),
  };
}
