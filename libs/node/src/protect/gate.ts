import type { IncomingMessage } from 'node:http';
import { AuthError } from './auth-error.js';
import type { Caller } from './caller.js';
import { forRequest } from './company.js';
import { check, scopesFor, type Requirement, type Rule } from './requirement.js';
import { ResourceMetadata, type ResourceMetadataOptions } from './resource-metadata.js';
import { Verifier, type VerifierOptions } from './verifier.js';

export interface GuardOptions extends VerifierOptions {
  /** Serves RFC 9728 metadata and names it in every refusal, as MCP asks. The audience must be the API's URL. */
  resourceMetadata?: boolean | ResourceMetadataOptions;
}

/** What the guards for Express, Fastify and NestJS share: judging a request, and wording the challenge. */
export class Gate {
  readonly verifier: Verifier;
  readonly metadata: ResourceMetadata | undefined;

  constructor({ resourceMetadata, ...options }: GuardOptions) {
    this.verifier = new Verifier(options);
    const { audience, issuer } = this.verifier;
    this.metadata = resourceMetadata
      ? new ResourceMetadata(
          audience,
          issuer,
          resourceMetadata === true ? {} : resourceMetadata,
          options.dpop?.required ?? false,
        )
      : undefined;
  }

  /** The request must meet `rule`, and each of `further`. `routed` is the framework's own request, if that wraps Node's. */
  async admit(
    request: IncomingMessage,
    rule: Rule = {},
    further: Requirement[] = [],
    routed: object = request,
  ): Promise<Caller | undefined> {
    const { authorization = '' } = request.headers;
    try {
      const caller = await this.verifier.admit(
        authorization,
        typeof rule === 'object' ? forRequest(rule, routed) : rule,
        request,
      );
      if (!caller) return undefined;
      for (const each of further) check(caller, forRequest(each, routed));
      if (this.metadata)
        Object.assign(request, { auth: this.metadata.authInfo(authorization.replace(/^\S+ +/, ''), caller) });
      return caller;
    } catch (error) {
      if (error instanceof AuthError)
        this.explain(error, request, typeof rule === 'object' ? [rule, ...further] : []);
      throw error;
    }
  }

  /** Adds to a refusal where a client can get a token, and which scopes it should ask for. */
  explain(error: AuthError, request: IncomingMessage, requirements: Requirement[] = []): AuthError {
    this.verifier.challenge(error, request.headers.authorization);
    if (!this.metadata || error.parameters.resource_metadata) return error;
    const demanded = [...requirements.flatMap(scopesFor), ...error.scopes];
    // Another scope would not make up for a missing role.
    const scopes =
      error.status === 403 ? error.scopes.length > 0 && demanded : [...this.metadata.scopes, ...demanded];
    return error.extend({
      ...(scopes && scopes.length > 0 && { scope: [...new Set(scopes)].join(' ') }),
      resource_metadata: this.metadata.url,
    });
  }
}
