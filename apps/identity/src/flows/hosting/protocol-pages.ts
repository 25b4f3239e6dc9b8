import { builtInClients } from '@mellon/contracts';
import type { KoaContextWithOIDC, UnknownObject } from 'oidc-provider';
import type { ProtocolPages } from '../../protocols/oidc/pages.js';
import { requestOf, type IssuerRequest } from '../../protocols/relay/request.js';
import type { LoginRequest } from '../../sign-in/login-requests/login-request.js';
import { message, type Page } from './answer.js';
import { rememberMethod, type LastApplication } from './browser-memory.js';
import { notFoundPage } from './error-pages.js';
import type { Renderer } from './renderer.js';
import { pageForRepeat } from './repeats.js';

/** Where somebody can start again at a client. A native one has no such page, and a dynamic one's is a stranger's. */
function homeOf({ client }: LoginRequest, redirectUri: string): string | undefined {
  if (client.isDynamic || client.applicationType === 'native' || client.clientId === builtInClients.account)
    return undefined;
  return URL.parse(client.clientId === builtInClients.console ? '..' : '/', redirectUri)?.href;
}

/** The pages that the library shows by itself, in the organization's theme. */
export function protocolPages(
  renderer: Renderer,
  lastApplication: LastApplication,
  firstPage: (
    login: LoginRequest,
    request: IssuerRequest,
    wanted: UnknownObject,
  ) => (Page & { status?: number }) | { redirect: string },
): ProtocolPages {
  const show = (ctx: KoaContextWithOIDC, page: Page): void => {
    // A request that is refused before it reaches the library has none of its state.
    const { oidc } = ctx as Partial<KoaContextWithOIDC>;
    const data = { ...page.data, xsrf: oidc?.session?.state?.secret };
    ctx.type = 'html';
    ctx.body = renderer.html(requestOf(ctx), {
      ...page,
      data,
      locale: [oidc?.params?.ui_locales].find((value) => typeof value === 'string'),
    });
  };
  return {
    login(ctx, login) {
      const request = requestOf(ctx);
      const { params = {} } = ctx.oidc;
      const home = homeOf(login, String(params.redirect_uri));
      if (home) lastApplication.remember(ctx, home);

      const first = firstPage(login, request, params);
      if ('redirect' in first) {
        ctx.status = 303;
        ctx.redirect(first.redirect);
      } else {
        // A company may have brought its own logo.
        ctx.set('content-security-policy', renderer.policyFor(request));
        ctx.type = 'html';
        ctx.body = renderer.html(request, first);
        if (first.status) ctx.status = first.status;
      }
    },
    afterLogin(ctx) {
      const [method] = ctx.oidc.result?.login?.amr ?? [];
      if (method) rememberMethod(ctx, method);
    },
    notFound(ctx) {
      const request = requestOf(ctx);
      ctx.type = 'html';
      ctx.body = renderer.html(request, notFoundPage(request));
      ctx.status = 404;
    },
    renderError: async (ctx, { error, error_description }, cause) =>
      show(
        ctx,
        (await pageForRepeat(ctx, cause)) ??
          (error === 'server_error'
            ? message('unavailable')
            : ctx.status === 429
              ? message('too_many', 429, { detail: error_description })
              : message('refused', 400, { detail: `${error}: ${error_description ?? ''}` })),
      ),
    deviceFlow: {
      enabled: true,
      userCodeInputSource: (ctx, _form, _out, error) =>
        show(ctx, {
          page: 'device-code',
          ...(error?.name === 'AbortedError'
            ? { data: { notice: 'problem.device_cancelled' } }
            : { problem: error && 'device_code' }),
        }),
      userCodeConfirmSource: (ctx, _form, { clientName }, _device, userCode) =>
        show(ctx, { page: 'device-confirm', data: { clientName, userCode } }),
      successSource: (ctx) => show(ctx, message('device_connected')),
    },
    rpInitiatedLogout: {
      enabled: true,
      logoutSource: (ctx) => show(ctx, { page: 'logout' }),
      async postLogoutSuccessSource(ctx) {
        const { accountId } = await ctx.oidc.provider.Session.get(ctx);
        show(ctx, message(accountId ? 'still_signed_in' : 'signed_out'));
      },
    },
  };
}
