import { hasCode } from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { ActiveClients } from '../../tenancy/clients/active-clients.js';
import { ClientSessions, type ClientSession } from '../client-sessions/client-sessions.js';
import { SigningKeys } from '../signing-keys/signing-keys.js';

export interface AccessClaims {
  token_use?: string;
  iss: string;
  jti: string;
  aud: string[];
  exp: number;
  org_id: string;
  app_id: string;
  client_id: string;
  scope?: string;
  /** A client's token for itself has none. */
  sid?: string;
  /** The key that its holder must prove (RFC 9449). */
  cnf?: { jkt: string };
  /** What the `claims` parameter has asked of userinfo. */
  userinfo_claims?: string[];
}

export interface LiveToken {
  claims: AccessClaims;
  clientSession?: ClientSession;
  /** The session as the token's API sees it. */
  forApi?: ClientSession;
}

const standingOfOwn = `
  select from identity.applications a join identity.organizations o on o.id = a.organization_id
  where a.id = $1 and a.status = 'active' and o.status = 'active'
    and not exists (select from identity.revoked_access_tokens where jti = $2)`;

/** Judges an access token by what stands now. The library signs them, but cannot read a JWT back. */
@Injectable()
export class AccessTokens {
  constructor(
    private readonly database: Database,
    private readonly keys: SigningKeys,
    private readonly clientSessions: ClientSessions,
    private readonly clients: ActiveClients,
  ) {}

  async read(token: string): Promise<LiveToken | undefined> {
    const claims = await this.keys.verify<AccessClaims>(token).catch((error: unknown) => {
      if (hasCode(error, 'service_unavailable')) throw error;
    });
    if (claims?.token_use !== 'access') return undefined;
    if (claims.sid) {
      const clientSession = await this.clientSessions.find(claims.sid, claims.jti);
      const forApi = clientSession && (await this.clientSessions.seenBy(claims.app_id, clientSession));
      return forApi && { claims, clientSession, forApi };
    }
    const [standing] = await this.database.query<object>(standingOfOwn, [claims.app_id, claims.jti]);
    return standing && (await this.clients.find(claims.org_id, claims.client_id)) && { claims };
  }

  async revoke({ jti, exp }: AccessClaims): Promise<void> {
    await this.database.query(
      'insert into identity.revoked_access_tokens values ($1, to_timestamp($2)) on conflict do nothing',
      [jti, exp],
    );
  }
}
