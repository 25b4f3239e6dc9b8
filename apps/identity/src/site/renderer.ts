import { Theme } from '@mellon/theme';
import { Injectable } from '@nestjs/common';
import { IdentitySettings } from '../settings.js';
import type { Page, PageVisit } from './visit.js';

type AnyVisit = { request: Pick<PageVisit['request'], 'headers'> } & Partial<
  Pick<PageVisit, 'organization' | 'base'>
>;

/** Most wanted first. Browsers send them in that order. */
const languagesIn = (header = ''): string[] => header.split(',', 10).map((part) => part.replace(/;.*/, ''));

@Injectable()
export class Renderer {
  constructor(
    private readonly theme: Theme,
    private readonly settings: IdentitySettings,
  ) {}

  /** It has no `form-action`, which browsers also apply to the redirect that takes a form's sender to a client. */
  policyFor({ organization }: AnyVisit): string {
    const images = [organization?.logoUrl, organization?.faviconUrl].flatMap(
      (url) => URL.parse(url ?? '')?.origin.match(/^https?:\/\/[\w.:-]+$/) ?? [],
    );
    return `default-src 'none'; script-src 'self'; style-src 'self'; img-src ${["'self' data:", ...images].join(' ')}; connect-src 'self'; base-uri 'none'; frame-ancestors 'none'`;
  }

  localeFor({ request, organization }: AnyVisit, wanted?: string | null): string {
    return this.theme.localeFor(
      ...(wanted?.split(' ', 10) ?? []),
      ...languagesIn(request.headers['accept-language']),
      organization?.defaultLocale,
    );
  }

  html(visit: AnyVisit, { page, title = `${page}.title`, data, problem, locale: wanted }: Page): string {
    const [locale, origin] = [this.localeFor(visit, wanted), this.settings.MELLON_PUBLIC_URL];
    const facts = {
      ...{
        locale,
        page,
        origin,
        base: visit.base,
        brand: visit.organization ?? { name: new URL(origin).host },
      },
      title: this.theme.say(locale, title),
      problem: problem && `problem.${problem}`,
      ...data,
    };
    return this.theme.render('layouts/main', { ...facts, body: this.theme.render(`pages/${page}`, facts) });
  }
}
