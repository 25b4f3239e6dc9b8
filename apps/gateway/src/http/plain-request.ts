import { parse } from 'node:querystring';
import type { Input } from '@mellon/contracts';
import type { FastifyRequest } from 'fastify';

/** A form from a backend that proves itself with its secret, and with nothing else. */
type PlainRequest = Omit<Input<'answerBackend'>, 'organizationId' | 'slug'>;

const fieldsOf: Record<PlainRequest['kind'], string[]> = {
  authorization_code: ['grant_type', 'code', 'code_verifier', 'redirect_uri'],
  refresh_token: ['grant_type', 'refresh_token'],
  client_credentials: ['grant_type', 'scope', 'resource', 'audience'],
  introspection: ['token', 'token_type_hint'],
};

const mostBytes = 16_384;
const formType = /^application\/x-www-form-urlencoded(; ?charset=utf-8)?$/i;
// RFC 6749 2.3.1 has both parts form-encoded.
const basicPair = /^((?:[\w.~-]|%[2-7][\da-f])+):((?:[\w.~-]|%[2-7][\da-f])+)$/i;

function credentialsIn(authorization: string): (string | undefined)[] {
  const pair = Buffer.from(authorization.slice('Basic '.length), 'base64');
  if (authorization !== `Basic ${pair.toString('base64')}`) return [];
  return basicPair.exec(pair.toString())?.slice(1).map(decodeURIComponent) ?? [];
}

function kindOf(
  endpoint: string,
  { grant_type: grant = '', token }: Partial<Record<string, string>>,
): PlainRequest['kind'] | undefined {
  // A refresh token has no dot.
  if (endpoint !== 'token') return token?.includes('.') ? 'introspection' : undefined;
  return grant !== 'introspection' && Object.hasOwn(fieldsOf, grant)
    ? (grant as PlainRequest['kind'])
    : undefined;
}

/** Nothing for a request that has an unknown field, a field twice or empty, a proof of a key, or a page's origin. */
export function plainRequestIn(
  { method, url, headers, body }: FastifyRequest,
  slug: string,
): PlainRequest | undefined {
  const endpoint = ['token', 'token/introspection'].find((path) => url === `/${slug}/${path}`);
  const { authorization, dpop, origin, 'content-type': type = '' } = headers;
  if (!endpoint || method !== 'POST' || !formType.test(type) || (dpop ?? origin) !== undefined)
    return undefined;
  if (!Buffer.isBuffer(body) || body.length > mostBytes) return undefined;

  const form = parse(body.toString(), '&', '=', { maxKeys: 0 });
  if (!Object.values(form).every((value) => typeof value === 'string' && value !== '')) return undefined;
  const { client_id: named, client_secret: posted, ...fields } = form as Record<string, string>;
  const kind = kindOf(endpoint, fields);
  if (!kind || !Object.keys(fields).every((name) => fieldsOf[kind].includes(name))) return undefined;

  if (authorization !== undefined && posted) return undefined;
  const [clientId, secret] = authorization === undefined ? [named, posted] : credentialsIn(authorization);
  return clientId && secret && (named ?? clientId) === clientId
    ? { clientId, secret, kind, fields }
    : undefined;
}
