import { hasCode, type MellonError } from '@mellon/contracts';
import type { StrangerLimits } from '@mellon/service';
import Provider, { errors, type Adapter, type AdapterPayload, type KoaContextWithOIDC } from 'oidc-provider';
import { requestOf } from '../../relay/request.js';
import { clientOf } from '../client-metadata.js';

const usualBytes = 2048;
// An ID token can hold many roles and claims.
const largestBytes: Partial<Record<string, number>> = { state: 4096, nonce: 1024, id_token_hint: 16_384 };

/** The browser stays on Mellon's page. A redirect would repeat a large `state`, and a client might start again at once. */
function withoutRedirect(error: errors.OIDCProviderError): errors.OIDCProviderError {
  return Object.assign(error, { allow_redirect: false });
}

/** The library drops the parameters that it does not know, and stores the others. */
export function checkParameterSizes({ oidc }: KoaContextWithOIDC): void {
  for (const [name, value = ''] of Object.entries(oidc.params ?? {})) {
    const most = largestBytes[name] ?? usualBytes;
    if (Buffer.byteLength(JSON.stringify(value)) - '""'.length > most)
      throw withoutRedirect(new errors.InvalidRequest(`${name} is longer than ${most} bytes`));
  }
}

/** What a stranger can make the library store, with the routes that create it. Other routes only save it again. */
const createdAt: Partial<Record<string, string[]>> = {
  Interaction: ['authorization', 'resume', 'code_verification', 'device_resume'],
  PushedAuthorizationRequest: ['pushed_authorization_request'],
  DeviceCode: ['device_authorization'],
  // These pages keep their state in a session, also for a browser that has none.
  Session: ['end_session', 'code_verification'],
};

async function charge(limits: StrangerLimits, kind: string, payload: AdapterPayload): Promise<void> {
  const ctx = Provider.ctx;
  if (!ctx || !createdAt[kind]?.includes(ctx.oidc.route)) return;
  const { context } = requestOf(ctx);
  if (kind === 'Session') checkParameterSizes(ctx);
  else {
    // A backend that has shown its secret is no stranger, and speaks for all its users from one address.
    if (kind !== 'Interaction' && ctx.oidc.client?.clientAuthMethod !== 'none') return;
    await limits.create('login_request', clientOf(ctx.oidc.client).applicationId, context);
  }
  await limits.keep(JSON.stringify(payload), context);
}

function asOidcError(error: unknown): never {
  if (!hasCode(error, 'rate_limit_exceeded')) throw error;
  const { message, refusal } = error as MellonError;
  Provider.ctx?.set('retry-after', String(refusal.retryAfterSeconds));
  throw withoutRedirect(
    Object.assign(new errors.TemporarilyUnavailable(message), { status: 429, statusCode: 429 }),
  );
}

/** Holds what a stranger makes the library store to the limits by address and by application. */
export function withinLimits(adapter: Adapter, kind: string, limits: StrangerLimits): Adapter {
  const upsert = adapter.upsert.bind(adapter);
  adapter.upsert = async (id, payload, expiresIn) => {
    await charge(limits, kind, payload).catch(asOidcError);
    return upsert(id, payload, expiresIn);
  };
  return adapter;
}
