import type { CallContext } from '@mellon/contracts';
import { digestOf, ShortLivedStore } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { parseCookie } from 'cookie';
import type { BrowserSession } from './browser-session.js';

/** It holds the session's secret, and is kept to the path of the organization's issuer. */
export const browserCookie = '_session';

/** Where a browser has signed in. Whoever holds an own domain sees its cookies, so they count only there. */
export interface Site {
  organizationId: string;
  domain: string | undefined;
}

export const siteOf = ({
  organization,
  context,
}: {
  organization: { id: string };
  context: CallContext;
}): Site => ({
  organizationId: organization.id,
  domain: context.client.ownDomain?.name,
});

const keyOf = ({ organizationId, domain }: Site, secret: string): string =>
  `browser:${organizationId}${domain ? `@${domain}` : ''}:${digestOf(secret)}`;

/** Browser sessions may be lost: their user then signs in again. No key or value holds the secret. */
@Injectable()
export class BrowserSessions {
  constructor(private readonly shortLived: ShortLivedStore) {}

  async find(site: Site, secret: string | undefined): Promise<BrowserSession | undefined> {
    const stored = secret && (await this.shortLived.get(keyOf(site, secret)));
    return stored ? (JSON.parse(stored) as BrowserSession) : undefined;
  }

  fromCookies(site: Site, header = ''): Promise<BrowserSession | undefined> {
    return this.find(site, parseCookie(header)[browserCookie]);
  }

  save(site: Site, secret: string, browser: BrowserSession, lifetimeSeconds: number): Promise<void> {
    return this.shortLived.put(
      keyOf(site, secret),
      JSON.stringify(browser),
      Math.max(lifetimeSeconds * 1000, 1),
    );
  }

  async delete(site: Site, secret: string): Promise<void> {
    await this.shortLived.take(keyOf(site, secret));
  }
}
