import { repeatableFlag } from '@mellon/contracts';
import { errors, type KoaContextWithOIDC } from 'oidc-provider';
import { message, type Page } from './answer.js';

/** The library refuses a step that it has taken already. After a double click or a reload, nothing has gone wrong. */
export async function pageForRepeat(ctx: KoaContextWithOIDC, cause: Error): Promise<Page | undefined> {
  const { route, provider } = (ctx as Partial<KoaContextWithOIDC>).oidc ?? {};
  const isResume = route === 'resume' && cause instanceof errors.SessionNotFound;
  const isSignOut = route === 'end_session_confirm' && cause instanceof errors.InvalidRequest;
  if (!provider || !(isResume || isSignOut)) return undefined;

  const { accountId } = await provider.Session.get(ctx);
  if (isResume && !accountId && !(repeatableFlag in ctx.query)) return message('expired');
  if (isSignOut && accountId) return undefined;
  ctx.status = 200;
  return message(isResume ? 'login_over' : 'signed_out');
}
