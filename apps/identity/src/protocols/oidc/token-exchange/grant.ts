import { randomUUID } from 'node:crypto';
import {
  grants,
  isRefusal,
  tokenTypes,
  type CallContext,
  type CompanyName,
  type HookAnswer,
} from '@mellon/contracts';
import { existing } from '@mellon/event-store';
import { Clock } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import type Provider from 'oidc-provider';
import { errors } from 'oidc-provider';
import { checkDpopReplay, checkDpopRequired, validateDpop } from 'oidc-provider/lib/helpers/grants.js';
import type { ActiveClient } from '../../../tenancy/clients/active-clients.js';
import { epochOf, type Claims } from '../../../tokens/claims/claims.js';
import { findTarget, ownApplication, type Target } from '../../../tokens/claims/targets.js';
import { ClientSessions, type ClientSession } from '../../../tokens/client-sessions/client-sessions.js';
import { narrowedTo } from '../../../tokens/client-sessions/narrowed.js';
import { AccessTokenClaims } from '../../../tokens/issuing/access-token-claims.js';
import { issuedAt } from '../../../tokens/issuing/session-tokens.js';
import { TokenHooks, type Granting } from '../../../tokens/issuing/token-hooks.js';
import type { Session } from '../../../tokens/sessions/decider.js';
import { SigningKeys } from '../../../tokens/signing-keys/signing-keys.js';
import type { Act } from '../../../tokens/validation/access-tokens.js';
import { requestOf } from '../../relay/request.js';
import { clientOf } from '../client-metadata.js';
import { checkSameCompany } from '../company-parameter.js';
import { asOAuthError } from '../hook-errors.js';
import { targetNamed } from '../resources.js';
import { actingFor, checkNoWider, chooseScopes, scopesInCommon } from './narrowing.js';
import {
  exchangeParameters,
  readExchangeRequest,
  repeatableParameters,
  type ExchangeContext,
  type ExchangeRequest,
} from './request.js';
import { ExchangeSubjects } from './subjects.js';

interface Impersonations {
  /** Spends an impersonation token, and opens its session, unless `before` refuses. */
  start(
    token: string,
    client: ActiveClient,
    context: CallContext,
    before: (ids: { id: string; userId: string }) => Promise<unknown>,
  ): Promise<Session>;
}

interface Exchange extends ExchangeRequest {
  organizationId: string;
  client: ActiveClient;
  context: CallContext;
  /** Of the key that the request has proved with DPoP. */
  thumbprint?: string;
}

/** What the new token is made of. */
interface Granted {
  claims: Claims;
  scope: string;
  act: Act;
  /** The latest `exp` that it may have. */
  until: number;
}

const inactiveApi = (): Error => new errors.InvalidTarget("the API's application is not active");

/** Token exchange (RFC 8693). It gives one access token, and never a refresh token. */
@Injectable()
export class TokenExchange {
  #impersonations: Impersonations | undefined;

  constructor(
    private readonly subjects: ExchangeSubjects,
    private readonly clientSessions: ClientSessions,
    private readonly accessClaims: AccessTokenClaims,
    private readonly hooks: TokenHooks,
    private readonly keys: SigningKeys,
    private readonly clock: Clock,
  ) {}

  /** This layer knows no administrators, so `back-office` hands it the means to redeem their tokens. */
  useImpersonations(impersonations: Impersonations): void {
    this.#impersonations = impersonations;
  }

  addTo(provider: Provider): void {
    provider.registerGrantType(
      grants.tokenExchange,
      (ctx: ExchangeContext) => this.#handle(ctx),
      exchangeParameters,
      repeatableParameters,
    );
  }

  async #handle(ctx: ExchangeContext): Promise<void> {
    const { organization, config, context, provider } = requestOf(ctx);
    const client = clientOf(ctx.oidc.client);
    const request = readExchangeRequest(ctx);
    const proof = await validateDpop(provider, ctx);
    checkDpopRequired(provider, ctx, proof);
    await checkDpopReplay(provider, ctx, proof, client.clientId);
    if (request.actorToken) await this.subjects.checkActor(request.actorToken, organization.id, client);

    const exchange = {
      ...request,
      organizationId: organization.id,
      client,
      context,
      thumbprint: proof?.thumbprint,
    };
    const { claims, scope, act, until } = await (request.subjectTokenType === tokenTypes.impersonation
      ? this.#impersonate(exchange)
      : this.#delegate(exchange));

    checkSameCompany(ctx, claims.company as CompanyName | undefined);

    const now = this.clock.now();
    const exp = Math.min(until, epochOf(now) + config.access_token_ttl);
    const token = await this.keys.sign({
      ...claims,
      iss: provider.issuer,
      jti: randomUUID(),
      client_id: client.clientId,
      scope: scope || undefined,
      act,
      cnf: proof && { jkt: proof.thumbprint },
      iat: issuedAt(now.toISOString()),
      exp,
    });
    ctx.body = {
      access_token: token,
      issued_token_type: request.issuedTokenType,
      token_type: proof ? 'DPoP' : 'Bearer',
      expires_in: Math.max(0, exp - epochOf(now)),
      scope: scope || undefined,
    };
  }

  async #delegate(exchange: Exchange): Promise<Granted> {
    const { organizationId, client } = exchange;
    const read = (): ReturnType<ExchangeSubjects['read']> =>
      this.subjects.read(exchange.subjectToken, organizationId, client);
    const { claims: subject, session: found } = await read();
    if (found && client.companyRequired && !found.company)
      throw new errors.InvalidRequest('subject_token is in no company, and the application requires one');
    if (subject.cnf && subject.cnf.jkt !== exchange.thumbprint)
      throw new errors.InvalidRequest(
        'subject_token is bound to a key, so the request needs a DPoP proof with that key',
      );
    const target = exchange.target ?? findTarget(client, subject.aud.join(' '));
    if (!target)
      throw new errors.InvalidTarget(
        "the client may not ask for the subject token's audience, so resource or audience must name another",
      );

    checkNoWider(subject, target, client);

    const inCommon = scopesInCommon(subject, target, found?.isBorrowed ? found.applicationId : undefined);
    const scope = chooseScopes(exchange.scopes, inCommon, client.scope).join(' ');
    const granted = { scope, act: actingFor(subject.act, client.clientId), until: subject.exp };
    const added = await this.#ask(exchange, { target, scope, session: found });
    const session = added ? (await read()).session : found;
    if (!session)
      return {
        ...granted,
        claims: { ...added?.claims, ...this.accessClaims.ofClient(organizationId, target), sub: subject.sub },
      };

    const seen = await this.clientSessions.seenBy(target.applicationId, session);
    if (!seen) throw inactiveApi();
    const claims = await this.#claimsOf(narrowedTo(seen, subject, client), target, scope);
    return { ...granted, claims: { ...added?.claims, ...claims, acr: subject.acr ?? claims.acr } };
  }

  /** The token is the one that the user would get from this client. The request is judged first, so a mistake in it spends nothing. */
  async #impersonate(exchange: Exchange): Promise<Granted> {
    const { subjectToken, client, context, scopes, target = targetNamed(client, ownApplication) } = exchange;
    const scope = chooseScopes(scopes, target.scopes, client.scope).join(' ');
    let added: HookAnswer<'token'> | undefined;
    const { id, impersonatorId } = await existing(this.#impersonations)
      .start(subjectToken, client, context, async (ids) => {
        added = await this.#ask(exchange, {
          target,
          scope,
          session: { ...ids, method: 'impersonation', amr: ['impersonation'] },
        });
      })
      .catch((error: unknown) => {
        throw isRefusal(error) ? new errors.InvalidRequest(error.message) : error;
      });
    const session = await this.clientSessions.find(id);
    if (!session) throw new errors.InvalidRequest('the impersonation has been ended already');
    return {
      claims: { ...added?.claims, ...(await this.#claimsOf(session, target, scope)) },
      scope,
      act: { sub: existing(impersonatorId) },
      until: epochOf(session.expiresAt),
    };
  }

  #ask(
    { organizationId, client, context }: Exchange,
    about: Pick<Granting, 'target' | 'scope' | 'session'>,
  ): Promise<HookAnswer<'token'> | undefined> {
    const granting = {
      ...about,
      organizationId,
      client,
      grantType: grants.tokenExchange,
      withIdToken: false,
    };
    return this.hooks.ask(granting, context).catch((error: unknown) => {
      throw asOAuthError(error);
    });
  }

  async #claimsOf(session: ClientSession, target: Target, scope: string): Promise<Claims> {
    const claims = await this.accessClaims.ofUser(session, target, scope);
    if (!claims) throw inactiveApi();
    // The user has proved nothing, so an API that asks for a recent or a strong sign-in must find none.
    return session.method === 'impersonation' ? { ...claims, auth_time: undefined, acr: undefined } : claims;
  }
}
