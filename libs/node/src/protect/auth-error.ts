const statuses = {
  missing_token: 401,
  invalid_token: 401,
  insufficient_user_authentication: 401,
  insufficient_scope: 403,
  temporarily_unavailable: 503,
};

/** A refusal as RFC 6750 has it, and RFC 9470 for a sign-in that is too weak or too old. */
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
    if (this.status === 503) return this;
    const quoted = Object.entries(Object.assign(this.parameters, parameters)).map(
      ([name, value]) => `${name}="${value.replace(/["\\]/g, '\\$&')}"`,
    );
    this.headers['www-authenticate'] = `Bearer ${quoted.join(', ')}`.trim();
    return this;
  }
}
