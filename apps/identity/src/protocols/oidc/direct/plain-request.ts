import type { IncomingMessage } from 'node:http';
import { parse } from 'node:querystring';

/** A form from a backend that proves itself with its secret, and with nothing else. */
export interface PlainRequest {
  clientId: string;
  secret: string;
  fields: Partial<Record<string, string>>;
}

const mostBytes = 16_384;
const formType = /^application\/x-www-form-urlencoded(; ?charset=utf-8)?$/i;
// RFC 6749 2.3.1 has both parts form-encoded.
const basicPair = /^((?:[\w.~-]|%[2-7][\da-f])+):((?:[\w.~-]|%[2-7][\da-f])+)$/i;

/** The body, if all of it has arrived. It stays in the stream, for oidc-provider to read. */
function peek(request: IncomingMessage): string | undefined {
  const { complete, readableLength } = request;
  if (!complete || readableLength === 0 || readableLength > mostBytes) return undefined;
  const body = request.read(readableLength) as Buffer;
  request.unshift(body);
  return body.toString();
}

function credentialsIn(authorization: string): (string | undefined)[] {
  const pair = Buffer.from(authorization.slice('Basic '.length), 'base64');
  if (authorization !== `Basic ${pair.toString('base64')}`) return [];
  return basicPair.exec(pair.toString())?.slice(1).map(decodeURIComponent) ?? [];
}

/** Nothing for a request that has any field but these, a field twice or empty, a proof of a key, or a page's origin. */
export function plainRequestIn(request: IncomingMessage, known: string[]): PlainRequest | undefined {
  const { authorization, dpop, origin, 'content-type': type = '' } = request.headers;
  if (request.method !== 'POST' || !formType.test(type) || (dpop ?? origin) !== undefined) return undefined;

  const form = parse(peek(request) ?? '');
  if (!Object.values(form).every((value) => typeof value === 'string' && value !== '')) return undefined;
  const { client_id: named, client_secret: posted, ...fields } = form as PlainRequest['fields'];
  if (!Object.keys(fields).every((name) => known.includes(name))) return undefined;

  if (authorization !== undefined && posted) return undefined;
  const [clientId, secret] = authorization === undefined ? [named, posted] : credentialsIn(authorization);
  return clientId && secret && (named ?? clientId) === clientId ? { clientId, secret, fields } : undefined;
}
