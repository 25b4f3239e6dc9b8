import {
  isUuid,
  type AdminRole,
  type CallContext,
  type ClientAccess,
  type UserProfile,
} from '@mellon/contracts';
import { Database, Lookup } from '@mellon/event-store';
import { Clock } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { Accounts } from '../../users/accounts/accounts.js';
import { accessColumns, hasAccess, type AccessFacts } from '../../users/assignments/client-access.js';
import { endSession, revokeSession } from '../sessions/decider.js';
import { liveSessions } from '../sessions/liveness.js';
import { sessionStream } from '../sessions/stream.js';

interface ClaimValue {
  name: string;
  value: unknown;
  id_token: boolean;
  access_token: boolean;
  userinfo: boolean;
}

/**
 * A live session of an OIDC client, with its user as they stand now. Mellon stores one record for a client's session
 * and its OAuth grant, so revoking either revokes both.
 */
export interface ClientSession {
  id: string;
  organizationId: string;
  applicationId: string;
  applicationSlug: string;
  clientId: string;
  amr: string[];
  authenticatedAt: Date;
  createdAt: Date;
  expiresAt: Date;
  publishClientDetails: boolean;
  userId: string;
  externalUserId: string;
  email: string | null;
  emailVerified: boolean;
  profile: Partial<UserProfile>;
  updatedAt: Date;
  adminRoles: AdminRole[];
  roles: string[];
  permissions: string[];
  claims: ClaimValue[];
}

const held =
  'identity.user_roles h join identity.roles r on r.id = h.role_id where h.user_id = u.id and h.application_id = a.id';

const liveClientSession = `
  select s.id, o.id as "organizationId", a.id as "applicationId", a.slug as "applicationSlug", s.client_id as "clientId", s.amr,
    s.authenticated_at as "authenticatedAt", s.created_at as "createdAt", s.expires_at as "expiresAt",
    o.publish_client_details as "publishClientDetails", u.id as "userId", u.external_id as "externalUserId", u.email,
    u.email_verified as "emailVerified", u.profile, u.updated_at as "updatedAt", u.admin_roles as "adminRoles",
    array(select r.slug from ${held}) as roles, array(select distinct unnest(r.permissions) from ${held}) as permissions,
    (select coalesce(json_agg(json_build_object('name', d.slug, 'value', c.value, 'id_token', d.include_in_id_token,
       'access_token', d.include_in_access_token, 'userinfo', d.include_in_userinfo)), '[]')
     from identity.user_claims c join identity.claim_definitions d on d.id = c.claim_id
     where c.user_id = u.id and d.application_id = a.id) as claims,
    coalesce((select access from identity.clients where client_id = s.client_id), 'everyone') as access, ${accessColumns('a.id')}
  from ${liveSessions} and s.client_id is not null
    and not exists (select from identity.clients c where c.client_id = s.client_id and c.status <> 'active')
    and not exists (select from identity.revoked_access_tokens where jti = $3)`;

const unendedClientSession = `
  select user_id as "userId" from identity.sessions s join identity.users u on u.id = s.user_id
  where s.id = $1 and s.client_id is not null and s.ended_at is null`;

const offlineTokens = `select from identity.refresh_tokens where session_id = $1 and payload->>'scope' ~ 'offline_access' limit 1`;

@Injectable()
export class ClientSessions {
  readonly #live: Lookup<ClientSession & AccessFacts & { access: ClientAccess }>;
  constructor(
    private readonly database: Database,
    private readonly accounts: Accounts,
    private readonly clock: Clock,
  ) {
    this.#live = new Lookup(database, ['uuid', 'timestamptz', 'text'], liveClientSession);
  }

  /** With the id of an access token, nothing is found if that has been revoked. */
  async find(id: string, jti?: string): Promise<ClientSession | undefined> {
    const [clientSession] = isUuid(id) ? await this.#live.find(id, this.clock.now(), jti) : [];
    return clientSession && hasAccess(clientSession.access, clientSession) ? clientSession : undefined;
  }

  async isOffline(id: string): Promise<boolean> {
    return isUuid(id) && (await this.database.query(offlineTokens, [id])).length > 0;
  }

  /** It ends a session that `find` does not give at the moment too, since its client or its access may come back. */
  async end(id: string, why: 'logout' | 'token_reuse', context: CallContext): Promise<void> {
    const [session] = isUuid(id)
      ? await this.database.query<{ userId: string }>(unendedClientSession, [id])
      : [];
    if (!session) return;
    await this.accounts.lock(session.userId, context, async (account) =>
      account.commit([
        await account.decide(sessionStream, id, (session) =>
          why === 'logout'
            ? endSession(session, { how: why, reach: { by: 'user', sessionId: id }, now: account.now })
            : revokeSession(session, why),
        ),
      ]),
    );
  }
}
