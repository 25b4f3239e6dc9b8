import { randomUUID } from 'node:crypto';
import { languagesIn, originAt } from '@mellon/contracts';
import { seconds } from '@mellon/service';
import { Theme } from '@mellon/theme';
import { Injectable } from '@nestjs/common';
import { IdentitySettings } from '../../kernel/settings.js';
import type { IssuerRequest } from '../../protocols/relay/request.js';
import { csrfForm, type Page } from './answer.js';
import { LastApplication } from './browser-memory.js';

type AnyRequest = { raw: Pick<IssuerRequest['raw'], 'headers'> } & Partial<
  Pick<IssuerRequest, 'organization' | 'base' | 'form' | 'context'>
>;

/** The gateway takes the same form twice for a double click, so each showing of a page is marked. A refused form stays the same one. */
const showingOf = ({ form }: AnyRequest, problem?: string): string =>
  (problem && form?.(csrfForm).showing) || randomUUID();

function inWords(locale: string, waitSeconds: number): string {
  const unit = waitSeconds > seconds.hour ? 'hour' : 'minute';
  return new Intl.RelativeTimeFormat(locale).format(Math.ceil(waitSeconds / seconds[unit]), unit);
}

@Injectable()
export class Renderer {
  constructor(
    private readonly theme: Theme,
    private readonly settings: IdentitySettings,
    private readonly lastApplication: LastApplication,
  ) {}

  /** It has no `form-action`, which browsers also apply to the redirect that takes a form's sender to a client. */
  policyFor({ organization }: AnyRequest): string {
    const images = [organization?.logoUrl, organization?.faviconUrl].flatMap(
      (url) => URL.parse(url ?? '')?.origin.match(/^https?:\/\/[\w.:-]+$/) ?? [],
    );
    return `default-src 'none'; script-src 'self'; style-src 'self'; img-src ${["'self' data:", ...images].join(' ')}; connect-src 'self'; base-uri 'none'; frame-ancestors 'none'`;
  }

  localeFor({ raw, organization }: AnyRequest, wanted?: string | null): string {
    return this.theme.localeFor(
      ...(wanted?.split(' ', 10) ?? []),
      ...languagesIn(raw.headers['accept-language']),
      organization?.defaultLocale,
    );
  }

  /** Writes times in the page's language. */
  timesFor(request: AnyRequest): (time: string) => string {
    const format = new Intl.DateTimeFormat(this.localeFor(request), {
      dateStyle: 'medium',
      timeStyle: 'short',
      timeZone: 'UTC',
    });
    return (time) => `${format.format(new Date(time))} UTC`;
  }

  html(
    request: AnyRequest,
    { page, title = `${page}.title`, data = {}, problem, retryAfterSeconds, locale: wanted }: Page,
  ): string {
    const locale = this.localeFor(request, wanted);
    const origin = originAt(this.settings.MELLON_PUBLIC_URL, request.context?.client.ownDomain?.name);
    const facts = {
      ...{
        locale,
        page,
        origin,
        base: request.base,
        brand: request.organization ?? { name: new URL(origin).host },
      },
      title: this.theme.say(locale, title),
      problem: problem && `problem.${problem}`,
      retryIn: retryAfterSeconds && inWords(locale, retryAfterSeconds),
      applicationUrl: (page === 'account' || page === 'company') && this.lastApplication.urlIn(request),
      next: page === 'message' ? this.#onwardFrom(request) : undefined,
      ...data,
      csrf: 'csrf' in data ? `${String(data.csrf)}~${showingOf(request, problem)}` : undefined,
    };
    return this.theme.render('layouts/main', { ...facts, body: this.theme.render(`pages/${page}`, facts) });
  }

  #onwardFrom(request: AnyRequest): { url: string; label: string } | undefined {
    const url = this.lastApplication.urlIn(request);
    if (url) return { url, label: 'action.to_application' };
    return request.base ? { url: `${request.base}/account`, label: 'action.account' } : undefined;
  }
}
