import { ServerResponse, type IncomingMessage } from 'node:http';
import type { CallContext } from '@mellon/contracts';
import type Provider from 'oidc-provider';
import type { ConfigNumbers } from '../../kernel/config/server-config.js';
import type { Brand } from '../../tenancy/organizations/brands.js';

/** A public request that the gateway has relayed as plain HTTP. */
export interface RelayedRequest {
  raw: IncomingMessage;
  context: CallContext;
  params: Partial<Record<string, string>>;
  query: URLSearchParams;
  /** Of the body. One that is missing, or is not text, is empty. */
  field(name: string): string;
}

/** One to an organization's issuer. */
export interface IssuerRequest extends RelayedRequest {
  organization: Brand;
  /** The issuer's path. */
  base: string;
  provider: Provider;
  config: ConfigNumbers;
}

export type Reply = { status?: number; headers?: Record<string, string> } & (
  { redirect: string } | { json: object } | { type: string; body: string | Buffer }
);

/** Handlers by their method and path. */
export type Routes<Request, Result = Reply> = Partial<
  Record<`${'GET' | 'POST'} /${string}`, (request: Request) => Promise<Result>>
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
