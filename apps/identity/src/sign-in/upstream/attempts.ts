import {
  connectionPath,
  MellonError,
  originAt,
  type CallContext,
  type Input,
  type UpstreamOutcome,
} from '@mellon/contracts';
import { generateSecret, seconds, StrangerLimits } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { SealedStore } from '../../kernel/sealed-store.js';
import { IdentitySettings } from '../../kernel/settings.js';

/** A browser has been sent to an upstream provider, and is expected back. */
export interface UpstreamAttempt {
  organization: { id: string; slug: string };
  connection: { id: string; slug: string };
  /** What only the browser that began can show when it is back, such as the id in its login's cookie. */
  boundTo: string;
  /** The page that checks that. A path gets `result` in its query, and an application's URL `mellon_result`. */
  returnTo: string;
  loginHint?: string;
  forcesLogin?: boolean;
  /** The own domain that has the browser's cookies. A provider always answers to Mellon's host. */
  domain?: string;
}

export type UpstreamResult = UpstreamOutcome & { connectionId: string };

/** What a result is bound to that no browser has asked for, until a login takes it over. */
export const unsolicitedAt = (organization: string, connection: string): string =>
  `unsolicited ${organization} ${connection}`;

export const withResult = (path: string, secret: string): string =>
  `${path}${path.includes('?') ? '&' : '?'}result=${secret}`;

type Named = Input<'describeUpstreamAttempt'>;

const attemptSeconds = 15 * seconds.minute;
export const resultSeconds = seconds.minute;

function checkOwn(
  attempt: UpstreamAttempt | undefined,
  { organization, connection }: Named,
): UpstreamAttempt {
  if (attempt?.organization.slug === organization && attempt.connection.slug === connection) return attempt;
  throw new MellonError('not_found', 'This sign-in has expired, or has been used.');
}

/**
 * The provider's answer reaches `ceremony` without Mellon's cookies. So the result is stored under a secret that only
 * the returning browser gets, and counts only if that browser is also the one that began.
 */
@Injectable()
export class UpstreamAttempts {
  constructor(
    private readonly sealed: SealedStore,
    private readonly strangers: StrangerLimits,
    private readonly settings: IdentitySettings,
  ) {}

  /** Resolves to the path to send the browser to. */
  async begin({ organization, connection, ...rest }: UpstreamAttempt, context: CallContext): Promise<string> {
    const attempt = {
      ...rest,
      domain: context.client.ownDomain?.name,
      organization: { id: organization.id, slug: organization.slug },
      connection: { id: connection.id, slug: connection.slug },
    };
    await this.strangers.keep(JSON.stringify(attempt), context);
    const state = generateSecret();
    await this.sealed.put('upstream-attempt', state, attempt, attemptSeconds);
    return `${connectionPath(organization.slug, connection.slug, 'start')}?state=${state}`;
  }

  async get(named: Named): Promise<UpstreamAttempt> {
    return checkOwn(await this.sealed.get('upstream-attempt', named.state), named);
  }

  async finish(named: Named, outcome: UpstreamOutcome): Promise<string> {
    const { connection, boundTo, returnTo, domain } = checkOwn(
      await this.sealed.take('upstream-attempt', named.state),
      named,
    );
    const secret = await this.keep(boundTo, { ...outcome, connectionId: connection.id });
    const url = URL.parse(returnTo);
    url?.searchParams.set('mellon_result', secret);
    const origin = domain ? originAt(this.settings.MELLON_PUBLIC_URL, domain) : '';
    return url?.href ?? origin + withResult(returnTo, secret);
  }

  /** Resolves to the secret that collects it. */
  async keep(boundTo: string, result: UpstreamResult): Promise<string> {
    const secret = generateSecret();
    await this.sealed.put('upstream-result', `${boundTo} ${secret}`, result, resultSeconds);
    return secret;
  }

  /** It works once. */
  collect(boundTo: string, secret: string | null): Promise<UpstreamResult | undefined> {
    return this.sealed.take('upstream-result', `${boundTo} ${secret ?? ''}`);
  }
}
