import { digestOf, ShortLivedStore } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { parseCookie } from 'cookie';
import type { BrowserSession } from './browser-session.js';

/** It holds the session's secret, and is kept to the path of the organization's issuer. */
export const browserCookie = '_session';

const keyOf = (organizationId: string, secret: string): string =>
  `browser:${organizationId}:${digestOf(secret)}`;

/** Browser sessions may be lost: their user then signs in again. No key or value holds the secret. */
@Injectable()
export class BrowserSessions {
  constructor(private readonly shortLived: ShortLivedStore) {}

  async find(organizationId: string, secret: string | undefined): Promise<BrowserSession | undefined> {
    const stored = secret && (await this.shortLived.get(keyOf(organizationId, secret)));
    return stored ? (JSON.parse(stored) as BrowserSession) : undefined;
  }

  fromCookies(organizationId: string, header = ''): Promise<BrowserSession | undefined> {
    return this.find(organizationId, parseCookie(header)[browserCookie]);
  }

  save(
    organizationId: string,
    secret: string,
    browser: BrowserSession,
    lifetimeSeconds: number,
  ): Promise<void> {
    return this.shortLived.put(
      keyOf(organizationId, secret),
      JSON.stringify(browser),
      Math.max(lifetimeSeconds * 1000, 1),
    );
  }

  async delete(organizationId: string, secret: string): Promise<void> {
    await this.shortLived.take(keyOf(organizationId, secret));
  }
}
