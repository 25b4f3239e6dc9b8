import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Caller } from './caller.js';

export interface ResourceMetadataOptions {
  /** The scopes that a client should ask for. */
  scopes?: string[];
  /** What a client shows its user. */
  name?: string;
  documentationUrl?: string;
}

/** What the MCP SDK's server reads from `request.auth`, and hands to a tool. */
export interface McpAuthInfo {
  token: string;
  clientId: string;
  scopes: string[];
  expiresAt?: number;
  resource: URL;
  resourceMetadataUrl: string;
  extra: { caller: Caller };
}

const cors = {
  'access-control-allow-origin': '*',
  'access-control-allow-methods': 'GET, HEAD',
  'access-control-allow-headers': '*',
};

/** RFC 9728: tells a client that knows only this API's URL where to get a token for it. */
export class ResourceMetadata {
  readonly url: string;
  readonly path: string;
  readonly scopes: string[];
  readonly document: Record<string, unknown>;

  constructor(
    private readonly resource: string,
    issuer: string,
    { scopes, name, documentationUrl }: ResourceMetadataOptions,
  ) {
    if (!/^https?:\/\/[^?#]+$/.test(resource))
      throw new TypeError(
        "With resourceMetadata, the audience must be the API's URL, such as https://api.example.com/mcp, without a query or a fragment.",
      );
    const { origin, pathname } = new URL(resource);
    this.path = `/.well-known/oauth-protected-resource${pathname.replace(/\/$/, '')}`;
    this.url = origin + this.path;
    this.scopes = scopes ?? [];
    this.document = {
      resource,
      authorization_servers: [issuer],
      scopes_supported: scopes,
      bearer_methods_supported: ['header'],
      resource_name: name,
      resource_documentation: documentationUrl,
    };
  }

  /** Answers a request for the document, or its preflight. False for any other request. */
  serve(request: IncomingMessage & { originalUrl?: string }, response: ServerResponse): boolean {
    const [path = ''] = (request.originalUrl ?? request.url ?? '').split('?');
    if (path.replace(/\/$/, '') !== this.path) return false;
    if (request.method === 'OPTIONS') response.writeHead(204, cors).end();
    else if (request.method === 'GET' || request.method === 'HEAD')
      response
        .writeHead(200, { ...cors, 'content-type': 'application/json', 'cache-control': 'max-age=300' })
        .end(JSON.stringify(this.document));
    else response.writeHead(405, { ...cors, allow: 'GET, HEAD, OPTIONS' }).end();
    return true;
  }

  authInfo(token: string, caller: Caller): McpAuthInfo {
    return {
      token,
      clientId: caller.claims.client_id ?? caller.claims.app_id,
      scopes: caller.scopes,
      expiresAt: caller.claims.exp,
      resource: new URL(this.resource),
      resourceMetadataUrl: this.url,
      extra: { caller },
    };
  }
}
