import type { CallContext } from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Clock } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { IdentitySettings } from '../../kernel/settings.js';
import { judge } from '../../sign-in/pipeline/judge.js';
import { hookAt } from '../../tenancy/applications/hook-state.js';
import type { SamlClient } from '../../tenancy/clients/active-clients.js';
import type { Brand } from '../../tenancy/organizations/brands.js';
import { ClientSessions, type ClientSession } from '../../tokens/client-sessions/client-sessions.js';
import { acceptClaims, Hooks } from '../../tokens/hooks/hooks.js';
import { SamlSigningKeys } from '../../tokens/saml-keys/saml-keys.js';
import { identityProviderOf } from './identity-provider.js';
import type { SamlRequest } from './request.js';
import { failureResponse, randomId, successResponse, type Envelope, type Failure } from './response.js';
import { attributesOf, nameIdFrom, nameIdSourceOf, sourcesOf, type Sources } from './subject.js';

/** A request with those whom it is between. */
export interface Exchange {
  organization: Brand;
  client: SamlClient;
  request: SamlRequest;
  context: CallContext;
}

/** The form that the browser takes to the client. */
export interface PostedResponse {
  type: 'response';
  acsUrl: string;
  samlResponse: string;
  relayState?: string;
}

// The lock keeps an erasure from passing by meanwhile. The update changes nothing, and makes the row come back.
const persistentNameId = `
  insert into identity.saml_name_ids as kept select id, $2, $3 from identity.users where id = $1 and status = 'active' for share
  on conflict (user_id, client) do update set name_id = kept.name_id returning name_id as "nameId"`;

/** Issues the responses of SAML clients. */
@Injectable()
export class SamlResponses {
  constructor(
    private readonly database: Database,
    private readonly clientSessions: ClientSessions,
    private readonly hooks: Hooks,
    private readonly keys: SamlSigningKeys,
    private readonly settings: IdentitySettings,
    private readonly clock: Clock,
  ) {}

  /** It throws what the `token` hook refuses. */
  async assert(exchange: Exchange, sessionId: string): Promise<PostedResponse | 'ended' | 'nameless'> {
    const { client, context } = exchange;
    const before = await this.#allowed(client, sessionId);
    if (!before) return 'ended';
    const { applicationId, hooks, saml } = client;
    const { userId, method, amr, connectionId, company } = before;
    const token = {
      grant_type: 'saml',
      kinds: ['assertion' as const],
      audience: [saml.entityId],
      scopes: [],
    };
    const question = {
      applicationId,
      hooks,
      client,
      sessionId,
      userId,
      method,
      amr,
      connectionId,
      company,
      token,
    };
    const answer = await this.hooks.ask('token', question, context, acceptClaims);

    // Anything may have changed while a hook was waited for.
    const session = hookAt(hooks, 'token') ? await this.#allowed(client, sessionId) : before;
    if (!session) return 'ended';
    const sources = sourcesOf(session, answer?.claims);
    const nameId = await this.#nameId(client, session, sources);
    if (!nameId) return 'nameless';
    const statement = { nameId, session, attributes: attributesOf(saml.attributes, sources) };
    return this.#post(exchange, (envelope) => successResponse(envelope, statement));
  }

  fail(exchange: Exchange, failure: Failure): Promise<PostedResponse> {
    return this.#post(exchange, (envelope) => failureResponse(envelope, failure));
  }

  async #allowed(client: SamlClient, sessionId: string): Promise<ClientSession | undefined> {
    const session = await this.clientSessions.find(sessionId);
    if (session?.clientId !== client.clientId) return undefined;
    const facts = { twoFactorPolicy: client.twoFactorPolicy, client, user: session, access: session };
    return judge({ ...session, use: { type: 'continuation' } }, facts).type === 'allow' ? session : undefined;
  }

  async #nameId(
    { id, saml }: SamlClient,
    session: ClientSession,
    sources: Sources,
  ): Promise<string | undefined> {
    const source = nameIdSourceOf(saml);
    if (source) return nameIdFrom(source, sources, saml, session);
    if (saml.nameIdFormat === 'transient') return randomId();
    const [kept] = await this.database.query<{ nameId: string }>(persistentNameId, [
      session.userId,
      id,
      randomId(),
    ]);
    return kept?.nameId;
  }

  async #post(
    { organization, client, request: { id, acsUrl, relayState } }: Exchange,
    write: (envelope: Envelope) => string,
  ): Promise<PostedResponse> {
    const xml = write({
      issuer: identityProviderOf(this.settings.MELLON_PUBLIC_URL, organization.slug).entityId,
      saml: client.saml,
      acsUrl,
      inResponseTo: id,
      signer: await this.keys.signer(organization),
      now: this.clock.now(),
    });
    return { type: 'response', acsUrl, relayState, samlResponse: Buffer.from(xml).toString('base64') };
  }
}
