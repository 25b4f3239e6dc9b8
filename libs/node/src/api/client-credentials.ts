import { required, requiredUrl, timeoutMs } from '../protect/settings.js';
import { ApiError, fetchJson } from './api-error.js';

export interface ClientOptions {
  /** Else `MELLON_ISSUER`, `MELLON_CLIENT_ID` and `MELLON_CLIENT_SECRET`. */
  issuer?: string;
  clientId?: string;
  clientSecret?: string;
}

/** Access tokens with which one service calls another. Each is kept for most of its life. */
export class ClientCredentials {
  readonly #url: string;
  readonly #form: Record<string, string>;
  readonly #kept = new Map<string, { token: Promise<string>; until: number }>();

  constructor({ issuer, clientId, clientSecret }: ClientOptions = {}) {
    this.#url = `${requiredUrl('issuer', 'MELLON_ISSUER', issuer)}/token`;
    this.#form = {
      grant_type: 'client_credentials',
      client_id: required('clientId', 'MELLON_CLIENT_ID', clientId),
      client_secret: required('clientSecret', 'MELLON_CLIENT_SECRET', clientSecret),
    };
  }

  /** Without scopes, the token has all of the client's. */
  token(scopes: string[] = []): Promise<string> {
    const scope = scopes.toSorted().join(' ');
    const kept = this.#kept.get(scope);
    if (kept && Date.now() < kept.until) return kept.token;

    const token = this.#request(scope).then(
      ({ access_token, expires_in }) => {
        this.#kept.set(scope, { token, until: Date.now() + expires_in * 800 });
        return access_token;
      },
      (error: unknown) => {
        this.#kept.delete(scope);
        throw error;
      },
    );
    this.#kept.set(scope, { token, until: Infinity });
    return token;
  }

  async #request(scope: string): Promise<{ access_token: string; expires_in: number }> {
    const form = new URLSearchParams({ ...this.#form, ...(scope && { scope }) });
    const { status, body } = await fetchJson(this.#url, { method: 'POST', body: form }, timeoutMs);
    if (status === 200) return body as { access_token: string; expires_in: number };
    const { error = 'unknown', error_description = error } = body as Partial<Record<string, string>>;
    throw new ApiError(status, error, error_description);
  }
}
