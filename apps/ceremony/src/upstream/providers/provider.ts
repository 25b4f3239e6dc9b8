import type { ConnectionType, UpstreamConnection, UserProfile } from '@mellon/contracts';
import type { ClientAuth, ServerMetadata } from 'openid-client';

export type OAuthConnection = UpstreamConnection & {
  type: Exclude<ConnectionType, 'saml'>;
  clientId: string;
};

export const speaksOAuth = (connection: UpstreamConnection): connection is OAuthConnection =>
  connection.type !== 'saml';

export type Claims = Record<string, unknown>;

export interface Wishes {
  loginHint?: string;
  forcesLogin: boolean;
}

/** What a provider said of somebody, before any of it is validated. */
export interface Reading {
  subject: unknown;
  email: unknown;
  isEmailTrusted: boolean;
  profile: Partial<Record<keyof UserProfile, unknown>>;
  claims: Claims;
}

interface AnyProvider {
  scopes: string[];
  lacksPkce?: boolean;
  authentication: ClientAuth;
  /** More for the authorization request. */
  parameters?: (wishes: Wishes) => Record<string, string | undefined>;
  /** Throws if the connection does not admit them. `answer` is what the browser brought, which nobody has signed. */
  read: (claims: Claims, answer: URLSearchParams) => Reading;
}

export interface OpenIdProvider extends AnyProvider {
  protocol: 'oidc';
  issuer: string;
  /** Another `iss` that its ID tokens may have. */
  legacyIssuer?: string;
  mergesUserinfo?: boolean;
}

export interface PlainProvider extends AnyProvider {
  protocol: 'oauth2';
  server: ServerMetadata;
  /** There is nothing to compare an `iss` with, so the connection's own callback URL alone prevents a mix-up. */
  lacksIssuer?: boolean;
  /** `get` reads JSON with the access token. */
  fetchClaims: (get: (url: string) => Promise<unknown>) => Promise<Claims>;
}

export type Provider = OpenIdProvider | PlainProvider;

/** Some providers send a flag as text, and "false" is truthy. */
export const isTrue = (flag: unknown): boolean => flag === true || flag === 'true';

export const asObject = (value: unknown): Claims =>
  typeof value === 'object' && value !== null && !Array.isArray(value) ? (value as Claims) : {};

export function objectIn(json: string | null | undefined): Claims {
  try {
    return asObject(JSON.parse(json ?? ''));
  } catch {
    return {};
  }
}
