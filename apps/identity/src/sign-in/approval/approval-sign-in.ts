import { grants, isByHook, MellonError, type CallContext } from '@mellon/contracts';
import { change, EventStore, existing } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { ServerConfig } from '../../kernel/config/server-config.js';
import { ActiveClients, type ActiveClient } from '../../tenancy/clients/active-clients.js';
import { methodsOf } from '../../tokens/sessions/decider.js';
import type { Authentication } from '../../tokens/sessions/events.js';
import { Approvals } from '../../users/approvals/approvals.js';
import { approve, type Approval } from '../../users/approvals/decider.js';
import { approvalStream } from '../../users/approvals/stream.js';
import { judge } from '../pipeline/judge.js';
import { SignInPipeline, type SignInAttempt } from '../pipeline/pipeline.js';
import { refusalFor } from '../pipeline/refusals.js';

/** A passkey of the request's user has signed the request's payload. */
interface ApprovalAttempt extends Omit<SignInAttempt, 'authentication'> {
  signature: Pick<Authentication, 'passkey' | 'risks'>;
  sessionId: string;
}

/**
 * Opens the client's session in the statement that records the approval. So only one decision wins, and whatever
 * ends the user's sessions before the client's next poll leaves it without tokens.
 */
@Injectable()
export class ApprovalSignIn {
  constructor(
    private readonly store: EventStore,
    private readonly clients: ActiveClients,
    private readonly approvals: Approvals,
    private readonly pipeline: SignInPipeline,
    private readonly config: ServerConfig,
  ) {}

  /** Resolves to nothing if the client may no longer ask. */
  async findClient({
    organizationId,
    clientId,
    scopes,
    createdAt,
    expiresAt,
  }: Approval): Promise<ActiveClient | undefined> {
    const client = await this.clients.find(organizationId, clientId);
    if (!client?.grantTypes.includes(grants.ciba)) return undefined;
    if (scopes.includes('offline_access')) return client;
    // Without a refresh token, the session need last only as long as its one access token can.
    const pollingSeconds = Math.ceil((Date.parse(expiresAt) - Date.parse(createdAt)) / 1000);
    return { ...client, sessionSeconds: pollingSeconds + (await this.config.recent()).access_token_ttl };
  }

  async getClient(approval: Approval): Promise<ActiveClient> {
    const client = await this.findClient(approval);
    if (!client) throw new MellonError('approval_expired', 'The client that asked has been switched off.');
    return client;
  }

  async approve(
    id: string,
    client: ActiveClient,
    { signature, sessionId, alongside = [], ...attempt }: ApprovalAttempt,
    context: CallContext,
  ): Promise<Approval> {
    const { user, access, now, within } = attempt;
    const stream = await this.store.load(approvalStream, id, within);
    const approved = change(stream, approve(existing(stream.state), sessionId, now), now);

    const method = 'ciba';
    const authentication: Authentication = { ...signature, occasion: 'sign_in', method };
    // The grant type is what offers this method. The client's `loginMethods` are those of its hosted login.
    const verdict = judge(
      { method, amr: methodsOf(authentication), use: { type: 'sign_in' } },
      {
        twoFactorPolicy: client.twoFactorPolicy,
        client: { ...client, loginMethods: [method] },
        user,
        access,
      },
    );
    if (verdict.type !== 'allow') throw refusalFor(verdict, method, client.clientName);

    const allowed = await this.pipeline.inCompany(
      { ...attempt, authentication, sessionId, alongside: [...alongside, approved] },
      { isRequired: client.companyRequired },
    );
    if (client.companyRequired && !allowed.company)
      throw new MellonError(
        'access_denied',
        `${client.clientName} needs a company, and can ask only somebody who is in exactly one.`,
      );
    await this.pipeline.commit(allowed, await this.pipeline.ask(allowed, client, context), client, context);
    return approved.state;
  }

  /** A hook's denial decides the request, so that its client hears `access_denied` and stops polling. */
  async unlessDenied<Result>(id: string, context: CallContext, approving: Promise<Result>): Promise<Result> {
    try {
      return await approving;
    } catch (error) {
      if (isByHook(error, 'access_denied')) await this.approvals.deny(id, context);
      throw error;
    }
  }
}
