import {
  ceremonyCalls,
  hasCode,
  upstreamCalls,
  type CallContext,
  type Input,
  type Output,
  type UpstreamConnection,
  type UpstreamOutcome,
} from '@mellon/contracts';
import { digestOf, Handles, Peers } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { orExpired, requestIdOf, UpstreamVisits, type Named } from '../visits.js';
import { samlFailureOf } from './refusal.js';
import { ServiceProvider, type Spend } from './service-provider.js';

/** The assertion consumer service. The POST carries no cookie, so the page that it redirects to checks the browser. */
@Controller()
export class AssertionConsumerController {
  constructor(
    private readonly visits: UpstreamVisits,
    private readonly peers: Peers,
  ) {}

  @Handles(ceremonyCalls.consumeSamlResponse)
  consume(
    { parameters, ...slugs }: Input<'consumeSamlResponse'>,
    context: CallContext,
  ): Output<'consumeSamlResponse'> {
    const form = new URLSearchParams(parameters);
    const named = { ...slugs, state: form.get('RelayState') ?? '' };
    const posted = form.get('SAMLResponse') ?? '';
    return orExpired(slugs.organization, async () => {
      const attempt = await this.visits.describe(named, context).catch((error: unknown) => {
        if (!hasCode(error, 'not_found')) throw error;
      });
      if (!attempt) return this.#unsolicited(named, posted, context);
      const checks = attempt.connection.type === 'saml' && (await this.visits.takeChecks(named.state));
      if (!checks) return undefined;
      return this.visits.finish(
        named,
        await this.#verify(attempt.connection, posted, requestIdOf(checks), context),
        context,
      );
    });
  }

  /** Its `RelayState` is ignored: the connection says where the browser lands. */
  async #unsolicited(
    { organization, connection }: Named,
    posted: string,
    context: CallContext,
  ): Promise<string | undefined> {
    const slugs = { organization, connection };
    const described = await this.peers.call(upstreamCalls.describeUnsolicitedSignIn, slugs, context);
    const outcome = await this.#verify(described.connection, posted, undefined, context);
    if ('identity' in outcome)
      return (await this.peers.call(upstreamCalls.finishUnsolicitedSignIn, { ...slugs, ...outcome }, context))
        .returnTo;
    this.visits.logFailure(slugs, outcome.failure, context);
    return undefined;
  }

  #verify(
    connection: UpstreamConnection,
    posted: string,
    requestId: string | undefined,
    context: CallContext,
  ): Promise<UpstreamOutcome> {
    const spend: Spend = async (key, expiresAtMs) => {
      const assertion = {
        connectionId: connection.id,
        digest: digestOf(key),
        expiresAt: new Date(expiresAtMs).toISOString(),
      };
      return (await this.peers.call(upstreamCalls.spendSamlAssertion, assertion, context)).isFirst;
    };
    return new ServiceProvider(connection).identify(posted, requestId, spend).then(
      (identity) => ({ identity }),
      (error: unknown) => ({ failure: samlFailureOf(error) }),
    );
  }
}
