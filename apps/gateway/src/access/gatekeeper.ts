import type { IncomingHttpHeaders } from 'node:http';
import {
  ceremonyOrigins,
  checkPermissions,
  consoleSession,
  keyPrefixes,
  MellonError,
  originAt,
  routes,
} from '@mellon/contracts';
import type { Access, CallContext, ErrorCode, KeyHolder, Principal, Route } from '@mellon/contracts';
import { Injectable } from '@nestjs/common';
import { parseCookie } from 'cookie';
import { GatewaySettings } from '../settings.js';
import { KeyCache } from './key-cache.js';
import { RateLimits } from './rate-limits.js';
import { RefusalReports } from './refusal-reports.js';

const credentialNames: Record<Access, string> = {
  nobody: 'no credential',
  'publishable-key': `a publishable key (${keyPrefixes['publishable-key']}…)`,
  'secret-key': `a secret key (${keyPrefixes['secret-key']}…)`,
  'admin-token': `an admin token (${keyPrefixes['admin-token']}…)`,
  'session-token': 'a session token',
};

/**
 * A bearer value without a prefix is a JWT: an administrator's access token in the admin API, and a session token
 * elsewhere.
 */
function kindOf(bearer: string, { access }: Route): Access {
  const kinds = Object.keys(keyPrefixes) as KeyHolder['kind'][];
  return (
    kinds.find((kind) => bearer.startsWith(keyPrefixes[kind])) ??
    (access.includes('admin-token') ? 'admin-token' : 'session-token')
  );
}

/**
 * TryMellon's SDK reads `unauthorized` as an expired session, and `invalid_config` as a wrong argument, which a bad
 * publishable key is. Onboarding's SDK has a table of its own, in which `unauthorized` is the wrong argument.
 */
function codeForBad(kind: Access | undefined, { id, access }: Route): ErrorCode {
  // A publishable key that has lost its prefix looks like a session token.
  const isKey = kind === 'publishable-key' || (kind === 'session-token' && !access.includes(kind));
  return isKey && access.includes('publishable-key') && id !== routes.startOnboarding.id
    ? 'invalid_config'
    : 'unauthorized';
}

/** The console's cookie stands in for a bearer token, in the admin API alone. */
function consoleKeyIn(headers: IncomingHttpHeaders, { access }: Route): string | undefined {
  if (headers.authorization !== undefined || !access.includes('admin-token')) return undefined;
  const cookies = parseCookie(headers.cookie ?? '');
  const cookie = cookies[consoleSession.secureCookie] ?? cookies[consoleSession.cookie];
  if (!cookie) return undefined;
  const csrfToken = headers[consoleSession.csrfHeader];
  if (typeof csrfToken === 'string') return consoleSession.keyOf(cookie, csrfToken);
  throw new MellonError('unauthorized', "The console's cookie counts only together with X-CSRF-Token.");
}

/**
 * The origin check only stops other sites' pages, so a request without an origin, as from a native app, passes. An
 * application with no origin and no native app accepts no call with its publishable key.
 */
function allowsOrigin(holder: KeyHolder, origin: string | undefined): boolean {
  if (holder.kind !== 'publishable-key') return true;
  const { application } = holder;
  return origin ? application.allowedOrigins.includes(origin) : ceremonyOrigins(application).length > 0;
}

function holdsPermissions(holder: KeyHolder, { permissions }: Route): boolean {
  return (
    holder.kind !== 'admin-token' ||
    (permissions?.every((each) => holder.permissions.includes(each)) ?? false)
  );
}

/** Decides who is calling, and whether they may call this route now. */
@Injectable()
export class Gatekeeper {
  constructor(
    private readonly keys: KeyCache,
    private readonly limits: RateLimits,
    private readonly refusals: RefusalReports,
    private readonly settings: GatewaySettings,
  ) {}

  async admit(route: Route, headers: IncomingHttpHeaders, context: CallContext): Promise<Principal> {
    const { authorization } = headers;
    const { address } = context.client;
    if (route.access.includes('nobody') && (authorization === undefined || route.access.length === 1)) {
      await this.limits.charge(route.polled ? 'polls' : 'keyless', address);
      return { kind: 'nobody' };
    }

    const bearer = /^Bearer +(\S+) *$/i.exec(authorization ?? '')?.[1] ?? consoleKeyIn(headers, route);
    const kind = bearer ? kindOf(bearer, route) : undefined;
    if (!bearer || !kind || !route.access.includes(kind) || kind === 'nobody') {
      const wanted = route.access.map((access) => credentialNames[access]).join(' or ');
      throw new MellonError(codeForBad(kind, route), `Send ${wanted} as "Authorization: Bearer …".`);
    }

    if (kind === 'session-token') {
      await this.limits.charge('keyless', address);
      return { kind, token: bearer };
    }
    if (kind === 'publishable-key') await this.limits.charge('browser', address);
    const holder = await this.#holderOf(bearer, kind, route, context).catch(async (error: unknown) => {
      await this.refusals.report(error, bearer, route, context);
      throw error;
    });
    if (holder.kind === 'secret-key') await this.limits.charge('backend', holder.keyId);
    if (holder.kind === 'admin-token') await this.limits.charge('admin', holder.keyId);
    return holder;
  }

  async #holderOf(key: string, kind: Access, route: Route, context: CallContext): Promise<KeyHolder> {
    const { origin, address } = context.client;
    const cached = this.#asSeenBy(route, this.keys.peek(key), context);
    if (cached && allowsOrigin(cached, origin) && holdsPermissions(cached, route)) return cached;

    // A browser's address has been charged already.
    if (kind !== 'publishable-key') await this.limits.charge('keyless', address);
    // Ask `identity` before refusing, because the key, the origin or the permission may have been added a moment ago.
    const holder = this.#asSeenBy(route, await this.keys.refresh(key, context), context);
    if (!holder)
      throw new MellonError(
        codeForBad(kind, route),
        `This is not ${credentialNames[kind]} that Mellon knows.`,
      );
    if (holder.kind === 'admin-token') {
      if (!route.permissions) throw new Error(`${route.id} declares no permissions.`);
      checkPermissions(holder, route.permissions);
    }
    if (allowsOrigin(holder, origin)) return holder;

    throw new MellonError(
      'origin_not_allowed',
      origin
        ? `The application does not allow the origin ${origin}.`
        : 'The application has no allowed origin and no native app, so it takes no call with its publishable key.',
      {
        hint: 'Add it with `mellon app update <application> --add-origin <origin>`.',
      },
    );
  }

  #asSeenBy(route: Route, holder: KeyHolder | undefined, { client }: CallContext): KeyHolder | undefined {
    if (!route.hosted || holder?.kind !== 'publishable-key') return holder;
    const own =
      route.hosted === 'only' ? { allowedOrigins: [], androidApps: [], iosApps: [] } : holder.application;
    const allowedOrigins = [
      ...own.allowedOrigins,
      originAt(this.settings.MELLON_PUBLIC_URL, client.ownDomain?.name),
    ];
    return { ...holder, application: { ...holder.application, ...own, allowedOrigins } };
  }
}
