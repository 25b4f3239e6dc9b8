import {
  samlIdpCalls,
  samlIdpPath,
  type CallContext,
  type Input,
  type Output,
  type SamlRequestProblem,
} from '@mellon/contracts';
import { Clock, Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { IdentitySettings } from '../../kernel/settings.js';
import { ActiveClients } from '../../tenancy/clients/active-clients.js';
import { Brands } from '../../tenancy/organizations/brands.js';
import { SamlArrivals } from './arrivals.js';
import { identityProviderOf } from './identity-provider.js';
import { checkRequest } from './request.js';

/** Takes the requests that `ceremony` has read. */
@Controller()
export class SamlRequestsController {
  constructor(
    private readonly brands: Brands,
    private readonly clients: ActiveClients,
    private readonly arrivals: SamlArrivals,
    private readonly settings: IdentitySettings,
    private readonly clock: Clock,
  ) {}

  @Handles(samlIdpCalls.findSamlCertificates)
  async certificates({
    organization: slug,
    entityId,
  }: Input<'findSamlCertificates'>): Output<'findSamlCertificates'> {
    const organization = await this.brands.findPublic(slug);
    const client = organization && (await this.clients.findByEntityId(organization.id, entityId));
    return { certificates: client?.saml.certificates ?? [] };
  }

  @Handles(samlIdpCalls.acceptAuthnRequest)
  async accept(
    { organization: slug, request }: Input<'acceptAuthnRequest'>,
    context: CallContext,
  ): Output<'acceptAuthnRequest'> {
    const refused = (problem: SamlRequestProblem): { location: string } => ({
      location: samlIdpPath(slug, `refused/${problem}`),
    });
    const organization = await this.brands.findPublic(slug);
    const client = organization && (await this.clients.findByEntityId(organization.id, request.issuer));
    if (!client) return refused('unknown_client');

    const { ssoUrl } = identityProviderOf(this.settings.MELLON_PUBLIC_URL, organization.slug);
    const checked = checkRequest(request, client, { ssoUrl, now: this.clock.now() });
    if (typeof checked === 'string') return refused(checked);
    const handle = await this.arrivals.keep(organization.id, checked, context);
    return { location: samlIdpPath(slug, `continue/${handle}`) };
  }
}
