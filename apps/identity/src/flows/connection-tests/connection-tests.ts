import { randomUUID } from 'node:crypto';
import { MellonError, type CallContext, type UpstreamOutcome } from '@mellon/contracts';
import { seconds } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { SealedStore } from '../../kernel/sealed-store.js';
import { UpstreamAttempts, type UpstreamAttempt } from '../../sign-in/upstream/attempts.js';
import { Connections } from '../../tenancy/connections/connections.js';
import { passTest } from '../../tenancy/connections/enterprise.js';

export interface ConnectionTest {
  connectionId: string;
  outcome?: UpstreamOutcome;
}

const keptSeconds = 20 * seconds.minute;

/** A sign-in at an upstream provider whose result goes to the administrator who began it, and opens nothing. */
@Injectable()
export class ConnectionTests {
  constructor(
    private readonly attempts: UpstreamAttempts,
    private readonly sealed: SealedStore,
    private readonly connections: Connections,
  ) {}

  /** `pathOf` gives the page that calls `finish`. */
  async begin(
    named: Pick<UpstreamAttempt, 'organization' | 'connection'>,
    context: CallContext,
    pathOf = (id: string): string => `/${named.organization.slug}/connection-tests/${id}`,
  ): Promise<{ id: string; path: string }> {
    const id = randomUUID();
    await this.sealed.put('connection-test', id, { connectionId: named.connection.id }, keptSeconds);
    const returnTo = pathOf(id);
    return { id, path: await this.attempts.begin({ ...named, boundTo: `test ${id}`, returnTo }, context) };
  }

  /** Keeps the result that the browser has brought back, and says how the test stands. */
  async finish(id: string, secret: string | null, context: CallContext): Promise<ConnectionTest | undefined> {
    const result = await this.attempts.collect(`test ${id}`, secret);
    if (!result) return this.find(id);
    const { connectionId, ...outcome } = result;
    if ('identity' in outcome) await this.connections.decide({ id: connectionId }, context, passTest);
    await this.sealed.put('connection-test', id, { connectionId, outcome }, keptSeconds);
    return { connectionId, outcome };
  }

  find(id: string): Promise<ConnectionTest | undefined> {
    return this.sealed.get('connection-test', id);
  }

  async outcomeOf(id: string, connectionId: string): Promise<UpstreamOutcome | undefined> {
    const test = await this.find(id);
    if (test?.connectionId !== connectionId)
      throw new MellonError('not_found', 'There is no such test, or it has expired. Begin another.');
    return test.outcome;
  }
}
