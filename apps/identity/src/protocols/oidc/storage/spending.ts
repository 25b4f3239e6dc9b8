import Provider, { type KoaContextWithOIDC } from 'oidc-provider';

// The library spends a code or a refresh token before it makes the access token, which is when a hook is asked. So the
// spending waits until then, and a hook that denies or fails costs the client nothing.

const waiting = new WeakMap<object, (() => Promise<unknown>)[] | 'allowed'>();

export async function spendOnceAllowed(spend: () => Promise<unknown>): Promise<void> {
  const ctx = Provider.ctx;
  const earlier = ctx?.oidc.route === 'token' ? (waiting.get(ctx.req) ?? []) : 'allowed';
  if (!ctx || earlier === 'allowed') await spend();
  else waiting.set(ctx.req, [...earlier, spend]);
}

/** It must be called before any token is signed. */
export async function spendNow({ req }: KoaContextWithOIDC): Promise<void> {
  const due = waiting.get(req) ?? [];
  waiting.set(req, 'allowed');
  if (due !== 'allowed') for (const spend of due) await spend();
}

export const hasUnspent = ({ req }: KoaContextWithOIDC): boolean => Array.isArray(waiting.get(req));
