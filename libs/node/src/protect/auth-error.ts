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
  readonly headers: Record<string, string>;
  readonly body: { error: string; error_description: string };

  constructor(
    readonly code: keyof typeof statuses,
    message: string,
    options: ErrorOptions & { maxAge?: number } = {},
  ) {
    super(message, options);
    this.status = this.statusCode = statuses[code];
    this.body = { error: code, error_description: message };
    const challenge = code === 'missing_token' ? 'Bearer' : `Bearer error="${code}"`;
    this.headers =
      this.status === 503
        ? { 'retry-after': '5' }
        : {
            'www-authenticate':
              options.maxAge === undefined ? challenge : `${challenge}, max_age="${options.maxAge}"`,
          };
  }
}
