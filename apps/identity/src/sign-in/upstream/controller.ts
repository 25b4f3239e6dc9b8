import { upstreamCalls, type Input, type Output } from '@mellon/contracts';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { Connections } from '../../tenancy/connections/connections.js';
import { SamlKeys } from '../../tenancy/connections/saml-keys.js';
import { UpstreamAttempts } from './attempts.js';

@Controller()
export class UpstreamController {
  constructor(
    private readonly attempts: UpstreamAttempts,
    private readonly connections: Connections,
    private readonly keys: SamlKeys,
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
    const clientSecret =
      connection.type === 'saml'
        ? (await this.keys.of(connection)).privateKey
        : await this.connections.secretOf(connection);
    const urls = this.connections.urlsOf(organization.slug, connection);
    return { connection: { ...connection, clientSecret, ...urls }, loginHint, forcesLogin };
  }

  @Handles(upstreamCalls.finishUpstreamAttempt)
  async finish({ outcome, ...named }: Input<'finishUpstreamAttempt'>): Output<'finishUpstreamAttempt'> {
    return { returnTo: await this.attempts.finish(named, outcome) };
  }
}
