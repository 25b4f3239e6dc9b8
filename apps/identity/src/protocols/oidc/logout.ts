import { Injectable } from '@nestjs/common';
import type { KoaContextWithOIDC } from 'oidc-provider';
import { endingWithBrowser } from '../../sign-in/browser-sessions/browser-session.js';
import { BrowserSessions, siteOf } from '../../sign-in/browser-sessions/store.js';
import { ClientSessions } from '../../tokens/client-sessions/client-sessions.js';
import { requestOf } from '../relay/request.js';
import { clientOf } from './client-metadata.js';

/** Ends Mellon's sessions when oidc-provider signs a browser out. */
@Injectable()
export class Logout {
  constructor(
    private readonly browsers: BrowserSessions,
    private readonly clientSessions: ClientSessions,
  ) {}

  /** A client's session lasts longer than the browser's, so the one that its ID token names is added to those that will end. */
  async includeHinted(ctx: KoaContextWithOIDC): Promise<void> {
    const { entities, client, session } = ctx.oidc;
    const id = entities.IdTokenHint?.payload.sid;
    if (typeof id !== 'string' || !session || clientOf(client).applicationType === 'native') return;

    const request = requestOf(ctx);
    const browser = await this.browsers.find(siteOf(request), session.jti);
    if (!browser || browser.endingWithIt.includes(id) || (await this.clientSessions.isOffline(id))) return;
    await this.browsers.save(
      siteOf(request),
      session.jti,
      endingWithBrowser(browser, id),
      request.config.session_ttl,
    );
  }

  async endSessions(ctx: KoaContextWithOIDC): Promise<void> {
    const { browser, context } = requestOf(ctx);
    for (const id of browser.endingWithIt) await this.clientSessions.end(id, 'logout', context);
  }
}
