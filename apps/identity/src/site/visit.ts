import type { IncomingMessage } from 'node:http';
import type { CallContext, LoginMethod } from '@mellon/contracts';
import type { PageName } from '@mellon/theme';
import type Provider from 'oidc-provider';
import type { ConfigNumbers } from '../config/server-config.js';
import type { Brand } from './brands.js';

/** A public request that the gateway has relayed as plain HTTP. */
export interface RootVisit {
  request: IncomingMessage;
  context: CallContext;
  params: Partial<Record<string, string>>;
  query: URLSearchParams;
  /** Of the body. One that is missing, or is not text, is empty. */
  field(name: string): string;
}

/** One to an organization's issuer. */
export interface PageVisit extends RootVisit {
  organization: Brand;
  /** The issuer's path. */
  base: string;
  provider: Provider;
  config: ConfigNumbers;
}

export interface Page {
  page: PageName;
  /** The phrase for the heading, if not the page's own. */
  title?: string;
  data?: object;
  problem?: string;
  /** Goes before the browser's languages. */
  locale?: string | null;
}

export type Answer = { status?: number; headers?: Record<string, string> } & (
  Page | { redirect: string } | { json: object } | { type: string; body: string | Buffer }
);

type Routes<Visit> = Partial<Record<`${'GET' | 'POST'} /${string}`, (visit: Visit) => Promise<Answer>>>;
export type PageRoutes = Routes<PageVisit>;
export type RootRoutes = Routes<RootVisit>;

export function message(name: string, status = 200, data: object = {}): Answer & Page {
  return {
    status,
    page: 'message',
    title: `message.${name}.title`,
    data: { text: `message.${name}`, ...data },
  };
}

export function offering(methods: LoginMethod[]): Partial<Record<LoginMethod, boolean>> {
  return Object.fromEntries(methods.map((method) => [method, true]));
}

const visits = new WeakMap<IncomingMessage, PageVisit>();

/** For oidc-provider's callbacks, which are given only their own context. */
export function rememberVisit(visit: PageVisit): void {
  visits.set(visit.request, visit);
}

export function visitOf(ctx: { req: IncomingMessage } | undefined): PageVisit {
  const visit = ctx && visits.get(ctx.req);
  if (!visit) throw new Error('oidc-provider was called outside a relayed request.');
  return visit;
}
