import { hasCode } from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Clock } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { ActiveClients } from '../../tenancy/clients/active-clients.js';
import { ClientSessions, type ClientSession } from '../client-sessions/client-sessions.js';
import { narrowedTo, type HeldRights } from '../client-sessions/narrowed.js';
import { addEntry, keyOf } from '../revocations/entries.js';
import { SigningKeys } from '../signing-keys/signing-keys.js';

/** Who acts for a token's subject, and who did before (RFC 8693 4.1). */
export interface Act {
  sub: string;
  act?: Act;
}

export interface AccessClaims extends HeldRights {
  token_use?: string;
  iss: string;
  sub: string;
  jti: string;
  aud: string[];
  exp: number;
  org_id: string;
  client_id: string;
  scope?: string;
  /** A client's token for itself has none. */
  sid?: string;
  /** The key that its holder must prove (RFC 9449). */
  cnf?: { jkt: string };
  /** What the `claims` parameter has asked of userinfo. */
  userinfo_claims?: string[];
  /** Only a token from an exchange has it. */
  act?: Act;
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
    private readonly clock: Clock,
  ) {}

  async read(token: string): Promise<LiveToken | undefined> {
    const claims = await this.keys.verify<AccessClaims>(token).catch((error: unknown) => {
      if (hasCode(error, 'service_unavailable')) throw error;
    });
    if (claims?.token_use !== 'access') return undefined;
    if (claims.act) return this.#readExchanged(claims);
    if (claims.sid) {
      const clientSession = await this.clientSessions.find(claims.sid, claims.jti);
      const forApi = clientSession && (await this.clientSessions.seenBy(claims.app_id, clientSession));
      return forApi && { claims, clientSession, forApi };
    }
    return this.#readOfClient(claims);
  }

  async #readOfClient(claims: AccessClaims): Promise<LiveToken | undefined> {
    const [standing] = await this.database.query<object>(standingOfOwn, [claims.app_id, claims.jti]);
    return standing && (await this.clients.find(claims.org_id, claims.sub)) && { claims };
  }

  /** It rests on its subject and on the client that exchanged it, and never shows more than it was issued with. */
  async #readExchanged(claims: AccessClaims): Promise<LiveToken | undefined> {
    const client = await this.clients.find(claims.org_id, claims.client_id);
    if (!client) return undefined;
    if (!claims.sid) return this.#readOfClient(claims);

    const session = await this.clientSessions.find(claims.sid, claims.jti, client.clientId);
    if (!session || !(await this.clientSessions.isLetIn(session, client))) return undefined;
    const seen = await this.clientSessions.seenBy(claims.app_id, session);
    const forApi = seen && narrowedTo(seen, claims, client);
    return forApi && { claims, clientSession: forApi, forApi };
  }

  async revoke({ jti, exp, org_id: organizationId, app_id: applicationId }: AccessClaims): Promise<void> {
    const until = new Date(exp * 1000).toISOString();
    await this.database.transaction(async (sql) => {
      await sql.query(
        'insert into identity.revoked_access_tokens values ($1, to_timestamp($2)) on conflict do nothing',
        [jti, exp],
      );
      await addEntry(
        sql,
        { organizationId, applicationId, key: keyOf('jti', jti), kind: 'revoked', until },
        this.clock.timestamp(),
      );
    });
  }
}
