import { text } from 'node:stream/consumers';
import { errors, type KoaContextWithOIDC } from 'oidc-provider';
import { requestOf } from '../relay/request.js';

// Servers and proxies take about 16 KB of headers, with the cookies.
const longestQueryBytes = 12_000;

export const isPostedRequest = ({ method, path }: KoaContextWithOIDC): boolean =>
  method === 'POST' && ['/auth', '/session/end'].includes(path);

/** A form that another site posts comes without the browser's session cookie, and the GET that follows a redirect has it. */
export async function repeatAsGet(ctx: KoaContextWithOIDC): Promise<void> {
  if (!ctx.is('urlencoded'))
    throw new errors.InvalidRequest('the body must be application/x-www-form-urlencoded');
  const query = new URLSearchParams(`${ctx.querystring}&${await text(ctx.req)}`).toString();
  if (query.length > longestQueryBytes)
    throw new errors.InvalidRequest(`the form is longer than ${longestQueryBytes} bytes`);
  ctx.status = 303;
  ctx.redirect(`${requestOf(ctx).base}${ctx.path}?${query}`);
}
