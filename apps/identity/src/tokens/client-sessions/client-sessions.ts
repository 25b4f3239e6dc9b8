import {
  isUuid,
  type AdminRole,
  type CallContext,
  type ClaimMapping,
  type ClientAccess,
  type CompanyName,
  type SecondFactor,
  type SignInMethod,
} from '@mellon/contracts';
import { Database, Lookup } from '@mellon/event-store';
import { Clock } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { accessOfClient, isUsable } from '../../tenancy/clients/standing.js';
import { Accounts } from '../../users/accounts/accounts.js';
import {
  accessColumns,
  hasAccess,
  readAccessFacts,
  type AccessFacts,
} from '../../users/assignments/client-access.js';
import type { UserStatus } from '../../users/user/state.js';
import { claimSourceColumns, type ClaimSource } from '../claims/claim-source.js';
import type { ClaimSubject } from '../claims/claims.js';
import { externalSubjectOfUser, type SubjectSource } from '../claims/subject.js';
import { endSession, revokeSession } from '../sessions/decider.js';
import { companyOfSession, liveSessions } from '../sessions/liveness.js';
import { sessionStream } from '../sessions/stream.js';

/**
 * A live session of an OIDC client, with its user as they stand now. Mellon stores one record for a client's session
 * and its OAuth grant, so revoking either revokes both.
 */
export interface ClientSession extends ClaimSource, ClaimSubject, SubjectSource, AccessFacts {
  /** Somebody other than the user, or a company of theirs, stands behind the external id. */
  isIdProven: boolean;
  id: string;
  applicationSlug: string;
  clientId: string;
  /** It is a session token's, and counts as a client's only because that client has exchanged the token. */
  isBorrowed: boolean;
  access: ClientAccess;
  claimMappings: ClaimMapping[];
  method: SignInMethod;
  amr: string[];
  connectionId: string | null;
  company: CompanyName | null;
  authenticatedAt: Date;
  createdAt: Date;
  expiresAt: Date;
  publishClientDetails: boolean;
  status: UserStatus;
  secondFactor: SecondFactor | null;
  adminRoles: AdminRole[];
}

const itsClient =
  'from identity.clients c where c.organization_id = s.organization_id and c.client_id = s.client_id';

const liveClientSession = `
  select s.id, o.id as "organizationId", a.id as "applicationId", a.slug as "applicationSlug", coalesce(s.client_id, $4) as "clientId",
         s.client_id is null as "isBorrowed",
         s.method, s.amr, s.connection_id as "connectionId", s.authenticated_at as "authenticatedAt", s.created_at as "createdAt", s.expires_at as "expiresAt",
         o.publish_client_details as "publishClientDetails", u.id as "userId", u.external_id as "externalUserId", coalesce(u.vouched, u.origin <> 'self_registered') as "isIdProven",
         u.status, u.second_factor as "secondFactor", u.admin_roles as "adminRoles", ${claimSourceColumns('a.id', 's.company_id')},
         ${companyOfSession} as company,
         ${accessColumns('a.id')},
         coalesce((select ${accessOfClient} ${itsClient}), 'everyone') as access,
         coalesce((select subject ${itsClient}), 'id') as subject, ${externalSubjectOfUser} as "externalSubject",
         coalesce((select claim_mappings ${itsClient}), '[]') as "claimMappings"
  from ${liveSessions} and coalesce(s.client_id, $4) is not null
    and not exists (select ${itsClient} and not ${isUsable})
    and not exists (select from identity.revoked_access_tokens where jti = $3)`;

const inApplication = `
  select a.id as "applicationId", a.slug as "applicationSlug", ${claimSourceColumns('a.id', '$3')}
  from identity.users u join identity.applications a on a.organization_id = u.organization_id
  where u.id = $1 and a.id = $2 and a.status = 'active'`;

const unendedClientSession = `
  select user_id as "userId" from identity.sessions s join identity.users u on u.id = s.user_id
  where s.id = $1 and s.client_id is not null and s.ended_at is null`;

// As text, since PostgreSQL reads no member of a payload whose nonce holds a NUL.
const offlineTokens = `select from identity.refresh_tokens where session_id = $1 and payload::text ~ '"scope": ?"[^"]*offline_access' limit 1`;

@Injectable()
export class ClientSessions {
  readonly #live: Lookup<ClientSession>;
  constructor(
    private readonly database: Database,
    private readonly accounts: Accounts,
    private readonly clock: Clock,
  ) {
    this.#live = new Lookup(database.brief, ['uuid', 'timestamptz', 'text', 'text'], liveClientSession);
  }

  /**
   * With the id of an access token, nothing is found if that has been revoked. With `exchangedBy`, an application's
   * own session is found too, as if it were that client's.
   */
  async find(id: string, jti?: string, exchangedBy?: string): Promise<ClientSession | undefined> {
    const clientSession = await this.load(id, jti, exchangedBy);
    return clientSession && hasAccess(clientSession.access, clientSession) ? clientSession : undefined;
  }

  /** Like `find`, but it leaves the client's `access` for the caller to judge. */
  async load(id: string, jti?: string, exchangedBy?: string): Promise<ClientSession | undefined> {
    return isUuid(id) ? (await this.#live.find(id, this.clock.now(), jti, exchangedBy))[0] : undefined;
  }

  /**
   * The session as an API of this application sees it. Roles and claims are an application's own, so those of the
   * client's application mean nothing to another. Nothing is found if that application is not active.
   */
  async seenBy(applicationId: string, session: ClientSession): Promise<ClientSession | undefined> {
    if (applicationId === session.applicationId) return session;
    const [there] = await this.database.query<
      ClaimSource & Pick<ClientSession, 'applicationId' | 'applicationSlug'>
    >(inApplication, [session.userId, applicationId, session.company?.id]);
    return there && { ...session, ...there, claimMappings: [] };
  }

  /** Whether another client than the session's own lets its user in. */
  async isLetIn(
    { userId }: ClientSession,
    client: { access: ClientAccess; applicationId: string },
  ): Promise<boolean> {
    return hasAccess(client.access, await readAccessFacts(this.database, userId, client.applicationId));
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
