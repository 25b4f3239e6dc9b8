import type { z } from 'zod';
import type { Access, CallContext, Principal, RouteContext } from './context.js';
import type { ErrorCode } from './errors.js';
import type { ServiceName } from './services.js';
import type { AdminPermission } from './values/admin-access.js';

/** What somebody without a secret can make Mellon create. */
export type Creation =
  'sign_up' | 'address_guess' | 'qr_session' | 'login_request' | 'mail' | 'dynamic_client';

/** Something that one service does when another asks. */
export interface Operation<Input extends z.ZodType = z.ZodType, Output extends z.ZodType = z.ZodType> {
  id: string;
  service: ServiceName;
  callers: readonly ServiceName[];
  input: Input;
  output: Output;
}

/**
 * An operation that the gateway offers to the public. Its input is the path's parameters together with
 * the query (GET, DELETE) or the JSON body (POST, PUT).
 */
export interface Route<
  Input extends z.ZodObject = z.ZodObject,
  Output extends z.ZodType = z.ZodType,
  A extends Access = Access,
> extends Operation<Input, Output> {
  method: 'GET' | 'POST' | 'PUT' | 'DELETE';
  path: string;
  access: readonly [A, ...A[]];
  /** What an admin token must hold. The gateway refuses every token where this is not declared. */
  permissions?: readonly AdminPermission[];
  summary: string;
  status?: 201 | 204;
  /** Refusals of its own, beside those that any route can give. */
  errors?: readonly ErrorCode[];
  /** It opens a session, so a policy or the application's hooks can refuse it. */
  signsIn?: true;
  cacheSeconds?: number;
  /** Every process of an API polls it, so it has a rate limit of its own. */
  polled?: true;
  /** Other spellings of the path. */
  aliases?: string[];
  /** Fields of the input that come from a request header, with that header's name. */
  headers?: Record<string, string>;
  /** Mellon's hosted pages call it, so their origin counts as one of the application's. With `only`, no other does. */
  hosted?: true | 'only';
  /** It also answers as server-sent events, each holding an output without the envelope. */
  streams?: boolean;
  /** Asked for NDJSON, it gives each item of this field on a line, and then any other fields on one. */
  lines?: string;
  /** It answers with a file of one of these media types, streamed. */
  downloads?: string[];
  /** A parameter of the path whose few values are each served as a path of their own. */
  expands?: string;
  /** The entity in its answer gives it an ETag. */
  tagged?: boolean;
  /** For a DELETE that takes a body. */
  hasBody?: boolean;
  /** What it creates, which has limits of its own for a caller with a publishable key. */
  creates?: readonly Creation[];
  /** `ceremony` first turns its `metadataXml` or `metadataUrl` into plain fields, so that its own service parses no XML. */
  readsIdpMetadata?: true;
  /** Where the usual limits are too low. */
  bodyLimitBytes?: number;
  timeoutSeconds?: number;
}

export type InputOf<O extends Operation> = z.output<O['input']>;
export type OutputOf<O extends Operation> = z.output<O['output']>;
export type ContextOf<O extends Operation> = O extends { access: readonly (infer A extends Access)[] }
  ? RouteContext<Extract<Principal, { kind: A }>>
  : CallContext;

export function defineCall<Input extends z.ZodType, Output extends z.ZodType>(
  call: Operation<Input, Output>,
): Operation<Input, Output> {
  return call;
}

export function defineRoute<Input extends z.ZodObject, Output extends z.ZodType, A extends Access>(
  route: Omit<Route<Input, Output, A>, 'callers'>,
): Route<Input, Output, A> {
  return { ...route, callers: ['gateway'] };
}
