import { Injectable } from '@nestjs/common';
import { acrOf } from '../claims/acr.js';
import { oidcClaims, type Claims } from '../claims/claims.js';
import type { Target } from '../claims/targets.js';
import { ClientSessions, type ClientSession } from '../client-sessions/client-sessions.js';
import { issuedAt } from './session-tokens.js';

/** What an access token says of its subject and its audience. Every grant builds on this. */
@Injectable()
export class AccessTokenClaims {
  constructor(private readonly clientSessions: ClientSessions) {}

  /** Resolves to nothing if the target's application has been switched off meanwhile. */
  async ofUser(session: ClientSession, target: Target, scope: string): Promise<Claims | undefined> {
    const seen = await this.clientSessions.seenBy(target.applicationId, session);
    return (
      seen && {
        ...oidcClaims(seen, scope, 'access_token'),
        token_use: 'access',
        aud: target.audiences,
        sid: session.id,
        acr: acrOf(session),
        amr: session.amr,
        auth_time: issuedAt(session.authenticatedAt.toISOString()),
      }
    );
  }

  /** For a client's token for itself. */
  ofClient(organizationId: string, { applicationId, audiences }: Target): Claims {
    return {
      token_use: 'access',
      aud: audiences,
      org_id: organizationId,
      app_id: applicationId,
      roles: [],
      permissions: [],
    };
  }
}
