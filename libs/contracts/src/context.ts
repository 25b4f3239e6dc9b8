import { randomUUID } from 'node:crypto';
import { MellonError } from './errors.js';
import { operatorsOnly, type AdminPermission } from './values/admin-access.js';
import type { ApplicationProfile } from './values/application.js';
import type { OwnDomain } from './values/own-domain.js';

export interface Actor {
  type:
    | 'visitor'
    | 'user'
    | 'company_admin'
    | 'directory'
    | 'setup_link'
    | 'secret_key'
    | 'admin_token'
    | 'administrator'
    | 'system';
  id?: string;
}

/** The browser or backend at the other end of the public request. */
export interface Client {
  address?: string;
  /** The address is a proxy's, and says nothing of where the client is. */
  hiddenByProxy?: boolean;
  userAgent?: string;
  origin?: string;
  /** The organization's own domain at which the request arrived, if not at Mellon's host. */
  ownDomain?: OwnDomain;
  /** The languages that the browser asks for. */
  languages?: string[];
  /** The organization has opted in to a browser's address and user agent in published events. */
  published?: boolean;
}

/** Who asked for something, and in which request. It travels with every call and ends up on every event. */
export interface CallContext {
  requestId: string;
  actor: Actor;
  client: Client;
  /** The organization whose share of the server the request uses. It may be only claimed, and grants nothing. */
  tenant?: string;
  /** Whether nobody waits for the answer any longer. It stays within its process. */
  hasGone?: () => boolean;
  /** The step of a sampled trace that caused this, in the W3C's form. */
  traceparent?: string;
}

/** For what Mellon does unasked. */
export function systemContext(): CallContext {
  return { requestId: randomUUID(), actor: { type: 'system' }, client: {} };
}

/** The context of a browser's request, once its organization is known. */
export function fromBrowser<C extends CallContext>(
  context: C,
  { publishClientDetails }: { publishClientDetails: boolean },
): C {
  return { ...context, client: { ...context.client, published: publishClientDetails } };
}

export interface Administrator {
  kind: 'admin-token';
  keyId: string;
  /** For somebody who has signed in. The key is then their session. */
  userId?: string;
  /** The one organization that it reaches. An operator reaches all. */
  confinedTo?: string;
  permissions: AdminPermission[];
}

export function checkPermissions(
  administrator: Pick<Administrator, 'permissions' | 'confinedTo'>,
  needed: readonly AdminPermission[],
  what = 'This',
): void {
  const lacking = needed.filter((each) => !administrator.permissions.includes(each));
  if (lacking.length === 0) return;
  const forOperators = administrator.confinedTo && lacking.some((each) => operatorsOnly.includes(each));
  throw new MellonError('forbidden', `${what} needs ${lacking.join(', ')}, which the token lacks.`, {
    hint: forOperators
      ? 'Only an operator can have that, and this token is confined to one organization.'
      : undefined,
  });
}

/** What the gateway made of a request's bearer value. Only `identity` can judge a session token. */
export type Principal =
  | { kind: 'nobody' }
  | { kind: 'publishable-key'; application: ApplicationProfile }
  | { kind: 'secret-key'; keyId: string; application: ApplicationProfile }
  | Administrator
  | { kind: 'session-token'; token: string };

export type Access = Principal['kind'];

export type KeyHolder = Extract<Principal, { kind: 'publishable-key' | 'secret-key' | 'admin-token' }>;

export const keyPrefixes = {
  'publishable-key': 'cli_',
  'secret-key': 'msk_',
  'admin-token': 'mat_',
} as const satisfies Record<KeyHolder['kind'], string>;

export interface RouteContext<P extends Principal = Principal> extends CallContext {
  principal: P;
}

export type AdminContext = RouteContext<Administrator>;
