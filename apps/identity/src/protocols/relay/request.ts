import { ServerResponse, type IncomingMessage } from 'node:http';
import type { CallContext } from '@mellon/contracts';
import type Provider from 'oidc-provider';
import { z } from 'zod';
import type { ConfigNumbers } from '../../kernel/config/server-config.js';
import type { BrowserSession } from '../../sign-in/browser-sessions/browser-session.js';
import type { Brand } from '../../tenancy/organizations/brands.js';

/** A public request that the gateway has relayed as plain HTTP. */
export interface RelayedRequest {
  raw: IncomingMessage;
  context: CallContext;
  params: Partial<Record<string, string>>;
  query: URLSearchParams;
  /** Reads the fields of the body, and refuses them as a route refuses its input. */
  form<Schema extends z.ZodType>(schema: Schema): z.output<Schema>;
}

/** A field that is left out is the same as one that is left empty. */
export const formText = z.string().default('');

/** A password or a code. A far longer one than any that is right is cut, so that it is wrong without costing more to check. */
export const formSecret = formText.transform((typed) => typed.slice(0, 1000));

/** A relayed request under an organization's issuer. */
export interface IssuerRequest extends RelayedRequest {
  organization: Brand;
  /** The issuer's path. */
  base: string;
  provider: Provider;
  config: ConfigNumbers;
  /** It is empty until oidc-provider asks for the browser's session, and is saved when the library saves that. */
  browser: BrowserSession;
}

export type Reply = { status?: number; headers?: Record<string, string | string[]> } & (
  { redirect: string } | { json: object } | { type: string; body: string | Buffer }
);

/** Handlers by their method and path. */
export type Routes<Request, Result = Reply> = Partial<
  Record<`${'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE'} /${string}`, (request: Request) => Promise<Result>>
>;

/** The library reads its cookies only from a context of its own. */
export function cookieContext({
  provider,
  raw,
}: IssuerRequest): ReturnType<IssuerRequest['provider']['createContext']> {
  return provider.createContext(raw, new ServerResponse(raw));
}

const requests = new WeakMap<IncomingMessage, IssuerRequest>();

/** For oidc-provider's callbacks, which are given only their own context. */
export function rememberRequest(request: IssuerRequest): void {
  requests.set(request.raw, request);
}

export function requestOf(ctx: { req: IncomingMessage } | undefined): IssuerRequest {
  const request = ctx && requests.get(ctx.req);
  if (!request) throw new Error('oidc-provider was called outside a relayed request.');
  return request;
}
