import { MellonError } from '@mellon/contracts';
import { acceptsHtml, Logger } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { errors, type KoaContextWithOIDC } from 'oidc-provider';
import { LoginRequests } from '../../sign-in/login-requests/login-requests.js';
import { requestOf } from '../relay/request.js';
import { completeCibaAnswer } from './ciba/ciba.js';
import { clientOf } from './client-metadata.js';
import { Registration } from './dynamic/registration.js';
import { OidcEndpoints } from './endpoints.js';
import { Logout } from './logout.js';
import type { ProtocolPages } from './pages.js';
import { isPostedRequest, repeatAsGet } from './posted-requests.js';
import { savedRequestOf } from './storage/interactions.js';
import { hasUnspent } from './storage/spending.js';

/** Runs around each of oidc-provider's routes, and completes the answers that the library cannot give alone. */
@Injectable()
export class ProviderMiddleware {
  constructor(
    private readonly logins: LoginRequests,
    private readonly logout: Logout,
    private readonly endpoints: OidcEndpoints,
    private readonly registration: Registration,
    private readonly logger: Logger,
  ) {}

  async handle(ctx: KoaContextWithOIDC, next: () => Promise<unknown>, pages: ProtocolPages): Promise<void> {
    const takesTokens = ctx.path.startsWith('/token');
    if (takesTokens) ctx.req.headers.accept = 'application/json';
    await (isPostedRequest(ctx) ? repeatAsGet(ctx) : next()).catch((error: unknown) =>
      this.#refused(ctx, error, pages),
    );
    try {
      const { route, params } = (ctx as Partial<KoaContextWithOIDC>).oidc ?? {};
      if (ctx.status === 404 && !ctx.body && acceptsHtml(ctx.req.headers)) pages.notFound(ctx);
      if (ctx.status === 200 && hasUnspent(ctx))
        throw new Error('A token was issued, and its grant was not spent.');
      if (route === 'discovery')
        Object.assign(ctx.body as object, await this.registration.announced(requestOf(ctx)));
      if (route === 'introspection' || route === 'revocation') await this.endpoints.takeOverJwt(ctx);
      if (route === 'introspection') this.endpoints.nameSubject(ctx);
      completeCibaAnswer(ctx, route);
      if (route === 'authorization') await this.#showLogin(ctx, pages);
      if (route === 'resume' || route === 'device_resume') pages.afterLogin(ctx);
      if (route === 'end_session' && ctx.status === 200) await this.logout.includeHinted(ctx);
      if (route === 'end_session_confirm' && params?.logout && ctx.status === 303)
        await this.logout.endSessions(ctx);
    } catch (error) {
      ctx.body = { error: 'server_error' };
      this.failed(ctx, error);
    }
  }

  /** The library would redirect to the login page. Answering with the page saves the browser a request. */
  async #showLogin(ctx: KoaContextWithOIDC, pages: ProtocolPages): Promise<void> {
    const { Interaction: interaction, Client: client } = ctx.oidc.entities;
    const stored = interaction && ctx.status === 303 && savedRequestOf(ctx, interaction);
    if (!stored || stored.needs !== 'login') return;

    const organizationId = requestOf(ctx).organization.id;
    const login = await this.logins.withClient(
      { ...stored, id: interaction.uid, organizationId },
      clientOf(client),
    );
    ctx.remove('location');
    ctx.status = 200;
    pages.login(ctx, login);
  }

  /** On some routes the library saves the browser's session outside its own error handler. */
  async #refused(ctx: KoaContextWithOIDC, cause: unknown, pages: ProtocolPages): Promise<void> {
    if (!(cause instanceof errors.OIDCProviderError)) {
      await pages.renderError?.(ctx, { error: 'server_error' }, MellonError.from(cause));
      return this.failed(ctx, cause);
    }
    ctx.status = cause.status;
    ctx.remove('location');
    await pages.renderError?.(ctx, { error: cause.error, error_description: cause.error_description }, cause);
  }

  failed(ctx: KoaContextWithOIDC, cause: unknown): void {
    const error = MellonError.from(cause);
    this.logger.error({ requestId: requestOf(ctx).context.requestId, error }, 'OIDC request failed');
    ctx.remove('location');
    ctx.status = error.code === 'service_unavailable' ? 503 : 500;
    if (ctx.status === 503) ctx.set('retry-after', '1');
  }
}
