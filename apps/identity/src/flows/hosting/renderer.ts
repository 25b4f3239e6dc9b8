import { Theme } from '@mellon/theme';
import { Injectable } from '@nestjs/common';
import { IdentitySettings } from '../../kernel/settings.js';
import type { IssuerRequest } from '../../protocols/relay/request.js';
import type { Page } from './answer.js';

type AnyRequest = { raw: Pick<IssuerRequest['raw'], 'headers'> } & Partial<
  Pick<IssuerRequest, 'organization' | 'base'>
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

  html(request: AnyRequest, { page, title = `${page}.title`, data, problem, locale: wanted }: Page): string {
    const locale = this.localeFor(request, wanted);
    const origin = this.settings.MELLON_PUBLIC_URL;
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
      ...data,
    };
    return this.theme.render('layouts/main', { ...facts, body: this.theme.render(`pages/${page}`, facts) });
  }
}
