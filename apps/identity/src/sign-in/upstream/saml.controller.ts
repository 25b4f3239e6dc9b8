import {
  connectionSlug,
  serviceProviderUrls,
  upstreamCalls,
  type CallContext,
  type Input,
  type Output,
} from '@mellon/contracts';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { IdentitySettings } from '../../kernel/settings.js';
import { Connections } from '../../tenancy/connections/connections.js';
import { noSuchConnection, type Connection } from '../../tenancy/connections/decider.js';
import { SamlAssertions } from '../../tenancy/connections/saml-assertions.js';
import { SamlChecks } from '../../tenancy/connections/saml-checks.js';
import { SamlKeys } from '../../tenancy/connections/saml-keys.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import { unsolicitedAt, UpstreamAttempts } from './attempts.js';
import { MetadataHandOffs } from './metadata-hand-offs.js';

type Named = Input<'describeServiceProvider'>;

/** What `ceremony` asks about SAML connections, beside the calls that every sign-in makes. */
@Controller()
export class SamlConnectionsController {
  constructor(
    private readonly organizations: OrganizationDirectory,
    private readonly connections: Connections,
    private readonly keys: SamlKeys,
    private readonly assertions: SamlAssertions,
    private readonly checks: SamlChecks,
    private readonly attempts: UpstreamAttempts,
    private readonly handOffs: MetadataHandOffs,
    private readonly settings: IdentitySettings,
  ) {}

  @Handles(upstreamCalls.describeServiceProvider)
  async describe(named: Named): Output<'describeServiceProvider'> {
    const connection = await this.#find(named);
    const { entityId, acsUrl } = serviceProviderUrls(
      this.settings.MELLON_PUBLIC_URL,
      named.organization,
      connection.slug,
    );
    const { certificate } = await this.keys.of(connection);
    return { entityId, acsUrl, certificate, signRequests: connection.signRequests !== false };
  }

  @Handles(upstreamCalls.spendSamlAssertion)
  async spend(assertion: Input<'spendSamlAssertion'>): Output<'spendSamlAssertion'> {
    return { isFirst: await this.assertions.spend(assertion) };
  }

  @Handles(upstreamCalls.describeUnsolicitedSignIn)
  async describeUnsolicited(named: Named): Output<'describeUnsolicitedSignIn'> {
    const connection = await this.#find(named);
    if (!connection.enabled || !connection.idpInitiatedUrl) throw noSuchConnection(named.connection);
    const { privateKey: clientSecret } = await this.keys.of(connection);
    return {
      connection: { ...connection, clientSecret, ...this.connections.urlsOf(named.organization, connection) },
    };
  }

  @Handles(upstreamCalls.finishUnsolicitedSignIn)
  async finishUnsolicited({
    identity,
    ...named
  }: Input<'finishUnsolicitedSignIn'>): Output<'finishUnsolicitedSignIn'> {
    const { id: connectionId, slug } = await this.#find(named);
    const secret = await this.attempts.keep(unsolicitedAt(named.organization, slug), {
      identity,
      connectionId,
    });
    return { returnTo: `/${named.organization}/unsolicited/${slug}?result=${secret}` };
  }

  @Handles(upstreamCalls.claimSamlChecks)
  claimChecks(_: Input<'claimSamlChecks'>, context: CallContext): Output<'claimSamlChecks'> {
    return this.checks.claim(context);
  }

  @Handles(upstreamCalls.reportSamlCheck)
  async reportCheck(report: Input<'reportSamlCheck'>, context: CallContext): Output<'reportSamlCheck'> {
    await this.checks.report(report, context);
    return {};
  }

  @Handles(upstreamCalls.openMetadataHandOff)
  async openHandOff(named: Input<'openMetadataHandOff'>): Output<'openMetadataHandOff'> {
    await this.handOffs.get(named);
    return {};
  }

  @Handles(upstreamCalls.finishMetadataHandOff)
  async finishHandOff(
    read: Input<'finishMetadataHandOff'>,
    context: CallContext,
  ): Output<'finishMetadataHandOff'> {
    return { returnTo: await this.handOffs.finish(read, context) };
  }

  /** By slugs only, since an id in the path would make another entity id. */
  async #find({ organization, connection: slug }: Named): Promise<Connection> {
    const owner = connectionSlug.safeParse(slug).success && (await this.organizations.find(organization));
    if (!owner || owner.slug !== organization || owner.status !== 'active') throw noSuchConnection(slug);
    const connection = await this.connections.get(owner.id, slug);
    if (connection.type !== 'saml') throw noSuchConnection(slug);
    return connection;
  }
}
