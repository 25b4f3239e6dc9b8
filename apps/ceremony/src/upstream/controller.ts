import {
  ceremonyCalls,
  hasCode,
  upstreamCalls,
  type CallContext,
  type Input,
  type Output,
  type UpstreamOutcome,
} from '@mellon/contracts';
import {
  digestOf,
  generateSecret,
  Handles,
  Logger,
  Peers,
  seconds,
  ShortLivedStore,
  StrangerLimits,
} from '@mellon/service';
import { Controller } from '@nestjs/common';
import { Exchange, type Checks } from './exchange.js';
import { Transport } from './transport.js';

type Named = Input<'describeUpstreamAttempt'>;
type Described = Awaited<Output<'describeUpstreamAttempt'>>;

const keptMs = 15 * seconds.minute * 1000;
const keyOf = (state: string): string => `upstream:${digestOf(state)}`;

/** Sends a browser to a provider, and tells `identity` who came back. It decides nothing about accounts. */
@Controller()
export class UpstreamController {
  constructor(
    private readonly transport: Transport,
    private readonly peers: Peers,
    private readonly store: ShortLivedStore,
    private readonly strangers: StrangerLimits,
    private readonly logger: Logger,
  ) {}

  @Handles(ceremonyCalls.startUpstreamSignIn)
  start(visit: Input<'startUpstreamSignIn'>, context: CallContext): Output<'startUpstreamSignIn'> {
    return this.#redirect(visit, context, async (named, { connection, ...wishes }) => {
      const checks = await this.#checksFor(named.state, context);
      const exchange = new Exchange(connection, this.transport);
      return exchange
        .authorizationUrl(checks, wishes)
        .catch((error: unknown) => this.#finish(named, { failure: exchange.explain(error) }, context));
    });
  }

  @Handles(ceremonyCalls.finishUpstreamSignIn)
  callback(visit: Input<'finishUpstreamSignIn'>, context: CallContext): Output<'finishUpstreamSignIn'> {
    return this.#redirect(visit, context, async (named, { connection }) => {
      // Only one callback gets these, so a replay neither reaches the provider nor ends the attempt.
      const kept = await this.store.take(keyOf(named.state));
      if (kept === undefined) return undefined;
      const checks = { ...(JSON.parse(kept) as Omit<Checks, 'state'>), state: named.state };
      const exchange = new Exchange(connection, this.transport);
      const outcome = await exchange.identify(new URLSearchParams(visit.parameters), checks).then(
        (identity) => ({ identity }),
        (error: unknown) => ({ failure: exchange.explain(error) }),
      );
      return this.#finish(named, outcome, context);
    });
  }

  /** `identity` is asked first, so that a `state` at another connection's address spends nothing. */
  async #redirect(
    { organization, connection, parameters }: Input<'startUpstreamSignIn'>,
    context: CallContext,
    locate: (named: Named, attempt: Described) => Promise<string | undefined>,
  ): Output<'startUpstreamSignIn'> {
    const expired = `/${organization}/upstream-expired`;
    const named = { organization, connection, state: new URLSearchParams(parameters).get('state') ?? '' };
    try {
      const attempt = await this.peers.call(upstreamCalls.describeUpstreamAttempt, named, context);
      return { location: (await locate(named, attempt)) ?? expired };
    } catch (error) {
      if (hasCode(error, 'not_found')) return { location: expired };
      throw error;
    }
  }

  /** A reload gets the same ones, so that the provider's page works in whichever tab it is open. */
  async #checksFor(state: string, context: CallContext): Promise<Checks> {
    let kept = await this.store.get(keyOf(state));
    if (kept === undefined) {
      kept = JSON.stringify({ nonce: generateSecret(), codeVerifier: generateSecret() });
      await this.strangers.keep(kept, context);
      await this.store.put(keyOf(state), kept, keptMs);
    }
    return { ...(JSON.parse(kept) as Omit<Checks, 'state'>), state };
  }

  async #finish(named: Named, outcome: UpstreamOutcome, context: CallContext): Promise<string> {
    if ('failure' in outcome) {
      // The detail quotes the provider, which may name a person.
      const { step, reason } = outcome.failure;
      const { organization, connection } = named;
      this.logger.info(
        { requestId: context.requestId, organization, connection, step, reason },
        'An upstream sign-in failed',
      );
    }
    const { returnTo } = await this.peers.call(
      upstreamCalls.finishUpstreamAttempt,
      { ...named, outcome },
      context,
    );
    return returnTo;
  }
}
