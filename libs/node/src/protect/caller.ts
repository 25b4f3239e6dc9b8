import type { JWTPayload } from 'jose';

/** RFC 8693: who uses the token in the subject's name. Its own `act` is whoever acted before. */
export interface Actor {
  sub: string;
  act?: Actor;
  [claim: string]: unknown;
}

/** The company that a token is for. Keep your data under its id, since a slug can be taken again. */
export interface Company {
  id: string;
  slug: string;
}

export interface Claims extends JWTPayload {
  sub: string;
  token_use: string;
  org_id: string;
  app_id: string;
  external_user_id?: string;
  /** Mellon's own id for the user, if `sub` is their external one. */
  user_id?: string;
  client_id?: string;
  sid?: string;
  email?: string;
  name?: string;
  company?: Company;
  groups?: string[];
  roles?: string[];
  permissions?: string[];
  scope?: string;
  amr?: string[];
  auth_time?: number;
  act?: Actor;
  cnf?: { jkt?: string };
  custom_claims?: Record<string, object>;
}

/** Declare your own in `declare module '@mellon/node' { interface CustomClaims { plan?: string } }`. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface CustomClaims {}

/** Whoever a verified token stands for: a user, or a client that acts for itself. */
export interface Caller {
  subject: string;
  /** Your id for the user. A client has none. */
  externalUserId: string | undefined;
  /** Who acts for the subject, if the token comes from an exchange or an impersonation. */
  actor: Actor | undefined;
  /** If there is one, `roles` and `permissions` include those in it. */
  company: Company | undefined;
  /** An access token has them only with the scope `groups`. */
  groups: string[];
  roles: string[];
  permissions: string[];
  scopes: string[];
  amr: string[];
  authTime: Date | undefined;
  custom: CustomClaims & Record<string, unknown>;
  claims: Claims;
}

export const defaultNamespace = 'https://trymellon.dev/claims';

export function callerOf(claims: Claims, roles: string[], namespace = defaultNamespace): Caller {
  return {
    subject: claims.sub,
    externalUserId: claims.external_user_id,
    actor: claims.act,
    company: claims.company,
    groups: claims.groups ?? [],
    roles,
    permissions: claims.permissions ?? [],
    scopes: claims.scope?.split(' ') ?? [],
    amr: claims.amr ?? [],
    authTime: claims.auth_time === undefined ? undefined : new Date(claims.auth_time * 1000),
    custom: {
      ...(claims.token_use === 'access'
        ? Object.values(claims.custom_claims ?? {})[0]
        : (claims[namespace] as object | undefined)),
    },
    claims,
  };
}
