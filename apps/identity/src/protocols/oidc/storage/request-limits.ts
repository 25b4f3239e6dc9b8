import { hasCode, type MellonError } from '@mellon/contracts';
import type { StrangerLimits } from '@mellon/service';
import Provider, { errors, type Adapter, type AdapterPayload, type KoaContextWithOIDC } from 'oidc-provider';
import { requestOf } from '../../relay/request.js';
import { clientOf } from '../client-metadata.js';

const usualBytes = 2048;
// An ID token can hold many roles and claims.
const largestBytes: Partial<Record<string, number>> = {
  state: 4096,
  nonce: 1024,
  id_token_hint: 16_384,
  authorization_details: 4096,
};

/** The browser stays on Mellon's page. A redirect would repeat a large `state`, and a client might start again at once. */
export function withoutRedirect(error: errors.OIDCProviderError): errors.OIDCProviderError {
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

/** The route at which a stranger makes the library store each kind. A login is never refused further on, where that would end it. */
const startsAt: Partial<Record<string, string>> = {
  Interaction: 'authorization',
  PushedAuthorizationRequest: 'pushed_authorization_request',
  DeviceCode: 'device_authorization',
};

/** The pages for signing out and for a device's code keep their state in a session, also for a browser that has none. */
async function chargeSession(
  limits: StrangerLimits,
  ctx: KoaContextWithOIDC,
  session: AdapterPayload,
): Promise<void> {
  if (ctx.method !== 'GET' || !['end_session', 'code_verification'].includes(ctx.oidc.route)) return;
  checkParameterSizes(ctx);
  if (!session.accountId) await limits.keep(JSON.stringify(session), requestOf(ctx).context);
}

async function charge(limits: StrangerLimits, kind: string, payload: AdapterPayload): Promise<void> {
  const ctx = Provider.ctx;
  if (ctx && kind === 'Session') return chargeSession(limits, ctx, payload);
  if (!ctx || ctx.oidc.route !== startsAt[kind]) return;
  // A backend that an administrator has given a secret is no stranger, and speaks for all its users from one address.
  const { clientType, isDynamic, applicationId } = clientOf(ctx.oidc.client);
  if (kind !== 'Interaction' && clientType === 'confidential' && !isDynamic) return;

  const { context } = requestOf(ctx);
  await limits.create('login_request', applicationId, context);
  // A login request holds some of its parameters twice, and a device code is later copied into one.
  await limits.keep(JSON.stringify([payload, payload.params]), context);
}

export function asOidcError(error: unknown): never {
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
