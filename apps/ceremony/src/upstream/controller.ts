import { ceremonyCalls, type CallContext, type Input, type Output } from '@mellon/contracts';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { Exchange } from './exchange.js';
import { speaksOAuth } from './providers/provider.js';
import { samlFailureOf } from './saml/refusal.js';
import { ServiceProvider } from './saml/service-provider.js';
import { Transport } from './transport.js';
import { orExpired, requestIdOf, UpstreamVisits, type Named } from './visits.js';

const namedBy = ({ parameters, ...slugs }: Input<'startUpstreamSignIn'>): Named => ({
  ...slugs,
  state: new URLSearchParams(parameters).get('state') ?? '',
});

/** Sends a browser to a provider, and tells `identity` who came back. It decides nothing about accounts. */
@Controller()
export class UpstreamController {
  constructor(
    private readonly transport: Transport,
    private readonly visits: UpstreamVisits,
  ) {}

  @Handles(ceremonyCalls.startUpstreamSignIn)
  start(visit: Input<'startUpstreamSignIn'>, context: CallContext): Output<'startUpstreamSignIn'> {
    const named = namedBy(visit);
    return orExpired(named.organization, async () => {
      const { connection, ...wishes } = await this.visits.describe(named, context);
      const checks = await this.visits.checksFor(named.state, context);
      if (!speaksOAuth(connection))
        return new ServiceProvider(connection)
          .requestUrl(requestIdOf(checks), named.state, wishes)
          .catch((error: unknown) => this.visits.finish(named, { failure: samlFailureOf(error) }, context));
      const exchange = new Exchange(connection, this.transport);
      return exchange
        .authorizationUrl(checks, wishes)
        .catch((error: unknown) => this.visits.finish(named, { failure: exchange.explain(error) }, context));
    });
  }

  @Handles(ceremonyCalls.finishUpstreamSignIn)
  callback(visit: Input<'finishUpstreamSignIn'>, context: CallContext): Output<'finishUpstreamSignIn'> {
    const named = namedBy(visit);
    return orExpired(named.organization, async () => {
      const { connection } = await this.visits.describe(named, context);
      if (!speaksOAuth(connection)) return undefined;
      const checks = await this.visits.takeChecks(named.state);
      if (!checks) return undefined;
      const exchange = new Exchange(connection, this.transport);
      const outcome = await exchange.identify(new URLSearchParams(visit.parameters), checks).then(
        (identity) => ({ identity }),
        (error: unknown) => ({ failure: exchange.explain(error) }),
      );
      return this.visits.finish(named, outcome, context);
    });
  }
}
