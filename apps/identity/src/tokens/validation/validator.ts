import { originAt, type OutputOf, type routes } from '@mellon/contracts';
import { Database, Lookup } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { IdentitySettings } from '../../kernel/settings.js';
import { DefaultOrganization } from '../../tenancy/organizations/default-organization.js';
import { SessionTokens, type TokenUse, type VerifiedToken } from '../issuing/session-tokens.js';
import { companyOfSession, hasEnded, sessionTables } from '../sessions/liveness.js';
import { checkAudience, checkSession, type SessionStanding } from './validation.js';

// A client's session is also used by the hosted pages, whose origin is $2 or the organization's own domain.
const standingOfSession = `
  select ${hasEnded} as ended,
    o.status = 'active' as "organizationActive",
    a.status = 'active' as "applicationActive", u.status is not distinct from 'active' as "userActive",
    a.id as "applicationId", a.created_by as "applicationCreatedBy", case when s.client_id is null then a.allowed_origins else a.allowed_origins || $2::text end as "allowedOrigins",
    o.id as "organizationId", o.slug as "organizationSlug", case when s.client_id is not null then o.verified_domain end as "pageDomain", o.publish_client_details as "publishClientDetails",
    u.id as "userId", u.external_id as "externalUserId", u.user_type as "userType", ${companyOfSession} as company
  from ${sessionTables}
  left join identity.users u on u.id = s.user_id
  where s.id = $1`;

@Injectable()
export class SessionValidator {
  readonly #standings: Lookup<SessionStanding & { pageDomain: string | null }>;

  constructor(
    database: Database,
    private readonly tokens: SessionTokens,
    private readonly defaultOrganization: DefaultOrganization,
    private readonly settings: IdentitySettings,
  ) {
    this.#standings = new Lookup(database.brief, ['uuid', 'text'], standingOfSession);
  }

  /** For a backend, which must not take another application's token for one of its own. */
  async validate(
    token: string,
    applicationId: string | undefined,
    origin: string | undefined,
  ): Promise<OutputOf<typeof routes.validateSession>> {
    const { sessionId, expiresAt, ...standing } = await this.identify(token, origin);
    const takesDefault = applicationId === undefined && !this.settings.MELLON_REQUIRE_APP_ID;
    const defaultOrganization = takesDefault ? await this.defaultOrganization.slug() : undefined;
    checkAudience(standing, { applicationId, defaultOrganization });
    return {
      valid: true,
      user_id: standing.userId,
      external_user_id: standing.externalUserId,
      user_type: standing.userType,
      tenant_id: standing.organizationId,
      app_id: standing.applicationId,
      session_id: sessionId,
      company: standing.company ?? undefined,
      expires_at: expiresAt,
    };
  }

  /** Reads the tables that a revocation writes in its own transaction, so nothing here lags. */
  async identify(
    token: string,
    origin: string | undefined,
    alsoTaken?: TokenUse,
  ): Promise<SessionStanding & VerifiedToken> {
    const verified = await this.tokens.verify(token, alsoTaken);
    const [standing] = await this.#standings.find(verified.sessionId, this.settings.MELLON_PUBLIC_URL);
    const isOwnPage =
      standing?.pageDomain && origin === originAt(this.settings.MELLON_PUBLIC_URL, standing.pageDomain);
    checkSession(standing, isOwnPage ? undefined : origin);
    return { ...standing, ...verified };
  }
}
