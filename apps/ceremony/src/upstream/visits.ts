import {
  hasCode,
  upstreamCalls,
  type CallContext,
  type Input,
  type Output,
  type UpstreamFailure,
  type UpstreamOutcome,
} from '@mellon/contracts';
import {
  digestOf,
  generateSecret,
  Logger,
  Peers,
  seconds,
  ShortLivedStore,
  StrangerLimits,
} from '@mellon/service';
import { Injectable } from '@nestjs/common';
import type { Checks } from './exchange.js';

export type Named = Input<'describeUpstreamAttempt'>;

const keptMs = 15 * seconds.minute * 1000;
const keyOf = (state: string): string => `upstream:${digestOf(state)}`;
const checksIn = (kept: string, state: string): Checks => ({
  ...(JSON.parse(kept) as Omit<Checks, 'state'>),
  state,
});

/** The ID of a SAML request, which may not begin with a digit. */
export const requestIdOf = ({ nonce }: Checks): string => `_${nonce}`;

/** `ceremony` has no pages, so a browser that brings nothing known is sent to one of `identity`. */
export async function orExpired(
  organization: string,
  locate: () => Promise<string | undefined>,
): Promise<{ location: string }> {
  const expired = `/${organization}/upstream-expired`;
  try {
    return { location: (await locate()) ?? expired };
  } catch (error) {
    if (hasCode(error, 'not_found')) return { location: expired };
    throw error;
  }
}

/** A browser's visit to a provider, whatever the protocol: what ties its two ends together, and its report to `identity`. */
@Injectable()
export class UpstreamVisits {
  constructor(
    private readonly peers: Peers,
    private readonly store: ShortLivedStore,
    private readonly strangers: StrangerLimits,
    private readonly logger: Logger,
  ) {}

  /** It comes first, so that a `state` at another connection's address spends nothing. */
  describe(named: Named, context: CallContext): Output<'describeUpstreamAttempt'> {
    return this.peers.call(upstreamCalls.describeUpstreamAttempt, named, context);
  }

  /** A reload gets the same ones, so that the provider's page works in whichever tab it is open. */
  async checksFor(state: string, context: CallContext): Promise<Checks> {
    let kept = await this.store.get(keyOf(state));
    if (kept === undefined) {
      kept = JSON.stringify({ nonce: generateSecret(), codeVerifier: generateSecret() });
      await this.strangers.keep(kept, context);
      await this.store.put(keyOf(state), kept, keptMs);
    }
    return checksIn(kept, state);
  }

  /** Only one answer gets these, so a replay neither reaches the provider nor ends the attempt. */
  async takeChecks(state: string): Promise<Checks | undefined> {
    const kept = await this.store.take(keyOf(state));
    return kept === undefined ? undefined : checksIn(kept, state);
  }

  async finish(named: Named, outcome: UpstreamOutcome, context: CallContext): Promise<string> {
    if ('failure' in outcome) this.logFailure(named, outcome.failure, context);
    return (await this.peers.call(upstreamCalls.finishUpstreamAttempt, { ...named, outcome }, context))
      .returnTo;
  }

  /** Without the detail, which quotes the provider and so may name a person. */
  logFailure(
    { organization, connection }: Omit<Named, 'state'>,
    { step, reason }: UpstreamFailure,
    { requestId }: CallContext,
  ): void {
    this.logger.info({ requestId, organization, connection, step, reason }, 'An upstream sign-in failed');
  }
}
