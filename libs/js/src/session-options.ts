/** What any way of signing in may ask of its session. */
export interface SessionOptions {
  /** Comes back as `redirectUrl` if its origin is one of the application's. */
  successUrl?: string;
  /** The slug of the company to sign in to, of which the user must be a member. */
  company?: string;
}

export interface CustomClaimOptions {
  customClaims?: Record<string, string | number | boolean>;
}

export const sessionFieldsOf = (options: SessionOptions & CustomClaimOptions): object => ({
  success_url: options.successUrl,
  company: options.company,
  custom_claims: options.customClaims,
});
