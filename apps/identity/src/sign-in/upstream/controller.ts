import { upstreamCalls, type Input, type Output } from '@mellon/contracts';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { Connections } from '../../tenancy/connections/connections.js';
import { UpstreamAttempts } from './attempts.js';

@Controller()
export class UpstreamController {
  constructor(
    private readonly attempts: UpstreamAttempts,
    private readonly connections: Connections,
  ) {}

  @Handles(upstreamCalls.describeUpstreamAttempt)
  async describe(named: Input<'describeUpstreamAttempt'>): Output<'describeUpstreamAttempt'> {
    const {
      organization,
      connection: { id },
      loginHint,
      forcesLogin = false,
    } = await this.attempts.get(named);
    const connection = await this.connections.get(organization.id, id);
    const clientSecret = await this.connections.secretOf(connection);
    const callbackUrl = this.connections.callbackUrlOf(organization.slug, connection);
    return { connection: { ...connection, clientSecret, callbackUrl }, loginHint, forcesLogin };
  }

  @Handles(upstreamCalls.finishUpstreamAttempt)
  async finish({ outcome, ...named }: Input<'finishUpstreamAttempt'>): Output<'finishUpstreamAttempt'> {
    return { returnTo: await this.attempts.finish(named, outcome) };
  }
}
