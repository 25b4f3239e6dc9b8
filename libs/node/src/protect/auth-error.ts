const statuses = {
  missing_token: 401,
  invalid_token: 401,
  invalid_dpop_proof: 401,
  insufficient_user_authentication: 401,
  insufficient_scope: 403,
  temporarily_unavailable: 503,
};

export const dpopAlgorithms = ['ES256', 'ES384', 'ES512', 'PS256', 'RS256', 'Ed25519', 'EdDSA'];

type Scheme = 'Bearer' | 'DPoP';

/** A refusal as RFC 6750 has it, RFC 9470 for a sign-in that is too weak or too old, and RFC 9449 for a proof. */
export class AuthError extends Error {
  override readonly name = 'AuthError';
  readonly status: number;
  /** Where Fastify looks for it. */
  readonly statusCode: number;
  readonly headers: Record<string, string> = {};
  readonly body: { error: string; error_description: string };
  /** The scopes that a token must have to pass, if it was refused for lack of one. */
  readonly scopes: string[];
  /** Those of the challenge in `WWW-Authenticate`. */
  readonly parameters: Record<string, string> = {};
  #schemes: Scheme[] = ['Bearer'];

  constructor(
    readonly code: keyof typeof statuses,
    message: string,
    options: ErrorOptions & { maxAge?: number; scopes?: string[] } = {},
  ) {
    super(message, options);
    this.status = this.statusCode = statuses[code];
    this.body = { error: code, error_description: message };
    this.scopes = options.scopes ?? [];
    if (this.status === 503) this.headers['retry-after'] = '5';
    this.extend({
      ...(code !== 'missing_token' && { error: code }),
      ...(options.maxAge !== undefined && { max_age: String(options.maxAge) }),
    });
  }

  /** Adds parameters to the challenge. A 503 has none. */
  extend(parameters: Record<string, string>): this {
    Object.assign(this.parameters, parameters);
    return this.offer(...this.#schemes);
  }

  /** Sets the schemes of the challenge. The parameters go with the first. */
  offer(...schemes: Scheme[]): this {
    this.#schemes = schemes;
    const challenges = schemes.map((scheme, index) => {
      const quoted = Object.entries({
        ...(index === 0 && this.parameters),
        ...(scheme === 'DPoP' && { algs: dpopAlgorithms.join(' ') }),
      }).map(([name, value]) => `${name}="${value.replace(/["\\]/g, '\\$&')}"`);
      return `${scheme} ${quoted.join(', ')}`.trim();
    });
    if (this.status !== 503) this.headers['www-authenticate'] = challenges.join(', ');
    return this;
  }
}
