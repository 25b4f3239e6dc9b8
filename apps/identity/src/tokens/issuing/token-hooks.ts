import { MellonError, type CallContext, type HookAnswer } from '@mellon/contracts';
import { Injectable } from '@nestjs/common';
import { hookAt } from '../../tenancy/applications/hook-state.js';
import { ActiveClients, type ActiveClient } from '../../tenancy/clients/active-clients.js';
import type { Target } from '../claims/targets.js';
import { acceptClaims, Hooks } from '../hooks/hooks.js';
import type { Question } from '../hooks/question.js';

export interface Granting {
  organizationId: string;
  client: ActiveClient;
  target: Target;
  grantType: string;
  scope: string;
  withIdToken: boolean;
  /** A client's token for itself has none. */
  session?: Pick<Question, 'userId' | 'method' | 'amr' | 'connectionId' | 'company'> & { id: string };
}

/** Asks the `token` hooks about what a client is to get. */
@Injectable()
export class TokenHooks {
  constructor(
    private readonly hooks: Hooks,
    private readonly clients: ActiveClients,
  ) {}

  /**
   * An API trusts only its own application, so that one's hook adds to the access token. The client's adds to the ID
   * token, and either may deny. It resolves to nothing if neither has a hook. Otherwise the session must be read again.
   */
  async ask(granting: Granting, context: CallContext): Promise<HookAnswer<'token'> | undefined> {
    const { organizationId, client, target, grantType, scope, withIdToken, session } = granting;
    if (!hookAt([...client.hooks, ...target.hooks], 'token')) return undefined;

    const ask = (
      { applicationId, hooks }: Pick<Question, 'applicationId' | 'hooks'>,
      kinds: ('access' | 'id')[],
    ): Promise<HookAnswer<'token'> | undefined> => {
      const { id: sessionId, userId, method, amr, connectionId, company } = session ?? {};
      const token = {
        grant_type: grantType,
        kinds,
        audience: target.audiences,
        scopes: scope.split(' ').filter(Boolean),
      };
      return this.hooks.ask(
        'token',
        { applicationId, hooks, client, sessionId, userId, method, amr, connectionId, company, token },
        context,
        acceptClaims,
      );
    };
    const isOwn = target.applicationId === client.applicationId;
    const own = ask(client, [
      ...(isOwn ? (['access'] as const) : []),
      ...(withIdToken ? (['id'] as const) : []),
    ]);
    // At once, so that neither uses up the other's time.
    const [ofClient, ofApi] = await Promise.all([own, isOwn ? own : ask(target, ['access'])]);

    // A session's own look-up covers its client.
    if (!session && !(await this.clients.find(organizationId, client.clientId)))
      throw new MellonError('unauthorized', 'The client has been switched off.');
    return { claims: ofApi?.claims, id_token_claims: ofClient?.id_token_claims };
  }
}
