import { emailAddress, type LoginMethod } from '@mellon/contracts';
import type { PageName } from '@mellon/theme';
import { z } from 'zod';
import {
  formSecret,
  formText,
  type IssuerRequest,
  type RelayedRequest,
  type Reply,
  type Routes,
} from '../../protocols/relay/request.js';
import { standardScopes } from '../../tokens/claims/claims.js';

export interface Page {
  page: PageName;
  /** The phrase for the heading, if not the page's own. */
  title?: string;
  data?: object;
  problem?: string;
  /** How long the problem lasts. */
  retryAfterSeconds?: number;
  /** This language is preferred to those that the browser asks for. */
  locale?: string | null;
}

export type Answer = Reply | (Page & Pick<Reply, 'status' | 'headers'>);

export type PageRoutes = Routes<IssuerRequest, Answer>;
export type RootRoutes = Routes<RelayedRequest, Answer>;

/** Every form that is sent with a cookie has this field. What follows a `~` only tells one showing of a page from the next. */
export const csrfForm = z.object({ csrf: formText }).transform(({ csrf: value }) => {
  const [csrf = '', showing = ''] = value.split('~', 2);
  return { csrf, showing: showing.slice(0, 36) };
});
export const codeForm = z.object({ code: formSecret });
// An address is cut as a password is, since it may come back in a page.
const addressForm = z.object({ email: formSecret });

/** What was typed into the address field, and that in its normal form if it is an address. */
export function addressIn(request: RelayedRequest): { typed: string; email?: string } {
  const typed = request.form(addressForm).email;
  return { typed, email: emailAddress.safeParse(typed).data };
}

/** A standard scope is shown in words, and any other by its name. */
export const shownScopes = (scopes: string[]): object[] =>
  scopes.map((name) => ({ name, phrase: standardScopes.includes(name) && `scope.${name}` }));

export function message(name: string, status = 200, data: object = {}): Answer & Page {
  return {
    status,
    page: 'message',
    title: `message.${name}.title`,
    data: { text: `message.${name}`, ...data },
  };
}

/** The page again, saying that a limit has held its mail back. */
export function heldBack(page: Page, retryAfterSeconds = 1): Answer {
  return {
    ...page,
    problem: 'held_back',
    retryAfterSeconds,
    status: 429,
    headers: { 'retry-after': String(retryAfterSeconds) },
  };
}

export function offering(methods: LoginMethod[]): Partial<Record<LoginMethod, boolean>> {
  return Object.fromEntries(methods.map((method) => [method, true]));
}
