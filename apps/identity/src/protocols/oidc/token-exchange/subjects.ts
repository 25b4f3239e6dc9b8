import { builtInClients, hasCode } from '@mellon/contracts';
import { Injectable } from '@nestjs/common';
import { errors } from 'oidc-provider';
import type { ActiveClient } from '../../../tenancy/clients/active-clients.js';
import { ClientSessions, type ClientSession } from '../../../tokens/client-sessions/client-sessions.js';
import { SigningKeys } from '../../../tokens/signing-keys/signing-keys.js';
import { AccessTokens, type AccessClaims } from '../../../tokens/validation/access-tokens.js';

/** A session token has these too, but for the client. */
type SubjectClaims = Omit<AccessClaims, 'client_id'> & {
  client_id?: string;
  acr?: string;
  amr?: string[];
};

export interface Subject {
  claims: SubjectClaims;
  /** A client's token for itself has none. */
  session?: ClientSession;
}

// RFC 8693 2.2.2 has this one code for whatever is wrong with a token.
const refusal = (problem: string): Error => new errors.InvalidRequest(`subject_token ${problem}`);

/** Decides which tokens a client may hand in. */
@Injectable()
export class ExchangeSubjects {
  constructor(
    private readonly keys: SigningKeys,
    private readonly accessTokens: AccessTokens,
    private readonly clientSessions: ClientSessions,
  ) {}

  async read(token: string, organizationId: string, client: ActiveClient): Promise<Subject> {
    const claims = await this.keys.verify<SubjectClaims>(token).catch((error: unknown) => {
      if (hasCode(error, 'service_unavailable')) throw error;
    });
    if (!claims) throw refusal('has expired, or is not one that Mellon issued');
    if (claims.token_use !== 'access' && claims.token_use !== 'session')
      throw refusal('must be an access token or a session token');
    if (claims.client_id === builtInClients.cli)
      throw refusal('is for the admin API, and cannot be exchanged');
    // `app_id` is the application whose API the token's audience names.
    const isForClient = claims.client_id === client.clientId || claims.app_id === client.applicationId;
    if (claims.org_id !== organizationId || !isForClient)
      throw refusal("was neither issued to this client nor meant for its application's APIs");
    if (claims.amr?.includes('ciba'))
      throw refusal('is for exactly what its user approved, and cannot be exchanged');

    const session = claims.sid ? await this.#sessionOf(token, claims, client) : undefined;
    const isLive = claims.sid ? session : await this.accessTokens.read(token);
    if (!isLive) throw refusal('has been revoked, or its session has ended');
    if (session && !(await this.clientSessions.isLetIn(session, client)))
      throw refusal(`is of a user whom the client's access (${client.access}) does not let in`);
    return { claims, session };
  }

  /** The actor is always the client that has authenticated, so a token for one can only say the same. */
  async checkActor(token: string, organizationId: string, { clientId }: ActiveClient): Promise<void> {
    const { claims } = (await this.accessTokens.read(token)) ?? {};
    const isOwn =
      claims?.org_id === organizationId && claims.client_id === clientId && claims.sub === clientId;
    if (!isOwn || claims.sid)
      throw new errors.InvalidRequest(
        "actor_token must be this client's own live token from client_credentials, or be left out",
      );
  }

  async #sessionOf(
    token: string,
    { token_use, sid = '' }: SubjectClaims,
    client: ActiveClient,
  ): Promise<ClientSession | undefined> {
    if (token_use === 'session') return this.clientSessions.find(sid, undefined, client.clientId);
    return (await this.accessTokens.read(token))?.clientSession;
  }
}
