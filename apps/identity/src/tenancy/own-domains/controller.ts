import {
  checkPermissions,
  identityCalls,
  MellonError,
  originAt,
  routes,
  type AdminContext,
  type Input,
  type Output,
} from '@mellon/contracts';
import { EventStore, existing } from '@mellon/event-store';
import { generateSecret, Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { IdentitySettings } from '../../kernel/settings.js';
import { recordOf } from '../domains/claims.js';
import { txtRecordsOf } from '../domains/txt-records.js';
import type { Organization } from '../organizations/decider.js';
import { OrganizationDirectory } from '../organizations/directory.js';
import type { OrganizationEvent } from '../organizations/events.js';
import { statusOf } from '../organizations/own-domain.js';
import { organizationStream } from '../organizations/stream.js';
import {
  activateDomain,
  checkNotReserved,
  claimDomain,
  deactivateDomain,
  ownDomainOf,
  proveDomain,
  removeDomain,
} from './decider.js';
import { OwnDomains } from './directory.js';

type Shown = Output<'getOwnDomain'>;

function checkForced(loss: string, force: boolean | undefined, { principal }: AdminContext): void {
  if (!force) throw new MellonError('last_way_in', `${loss} To go on all the same, send force=true.`);
  // Whoever locks users out must be able to let them in again.
  checkPermissions(principal, ['user:recover'], 'To force this, one');
}

const passkeysLost = (applications: string[], domain: string): string =>
  `Users of ${applications.join(', ')} have passkeys that work on ${domain}, and not on Mellon's host.`;

@Controller()
export class OwnDomainsController {
  constructor(
    private readonly store: EventStore,
    private readonly organizations: OrganizationDirectory,
    private readonly domains: OwnDomains,
    private readonly settings: IdentitySettings,
  ) {}

  @Handles(identityCalls.listOwnDomains)
  async list(): Output<'listOwnDomains'> {
    return { domains: await this.domains.all() };
  }

  @Handles(routes.checkOwnDomain)
  async check({ domain }: Input<'checkOwnDomain'>): Output<'checkOwnDomain'> {
    if (await this.domains.isServed(domain)) return { domain };
    throw new MellonError('not_found', 'No organization has proved this domain.');
  }

  @Handles(routes.getOwnDomain)
  async get({ orgId }: Input<'getOwnDomain'>, context: AdminContext): Shown {
    return this.#show(await this.#load(orgId, context));
  }

  @Handles(routes.addOwnDomain)
  async add({ orgId, domain }: Input<'addOwnDomain'>, context: AdminContext): Shown {
    const organization = await this.#load(orgId, context);
    checkNotReserved(domain, this.domains.serverHosts);
    const token = generateSecret();
    return this.#change(organization, context, (state) => claimDomain(state, domain, token));
  }

  @Handles(routes.verifyOwnDomain)
  async verify({ orgId }: Input<'verifyOwnDomain'>, context: AdminContext): Shown {
    const organization = await this.#load(orgId, context);
    const claimed = ownDomainOf(organization);
    checkNotReserved(claimed.domain, this.domains.serverHosts);
    const records = await txtRecordsOf(recordOf(claimed).recordName);
    return this.#change(organization, context, (state, now) =>
      proveDomain(state, claimed.domain, records, now),
    );
  }

  @Handles(routes.activateOwnDomain)
  async activate({ orgId }: Input<'activateOwnDomain'>, context: AdminContext): Shown {
    return this.#change(await this.#load(orgId, context), context, activateDomain);
  }

  @Handles(routes.deactivateOwnDomain)
  async deactivate({ orgId, force }: Input<'deactivateOwnDomain'>, context: AdminContext): Shown {
    const organization = await this.#load(orgId, context);
    const { domain, activatedAt } = ownDomainOf(organization);
    if (activatedAt) {
      const { applications } = await this.domains.dependantsOf(organization.id, domain);
      if (applications.length > 0) checkForced(passkeysLost(applications, domain), force, context);
    }
    return this.#change(organization, context, deactivateDomain);
  }

  @Handles(routes.removeOwnDomain)
  async remove({ orgId, force }: Input<'removeOwnDomain'>, context: AdminContext): Shown {
    const organization = await this.#load(orgId, context);
    const { domain, verifiedAt } = ownDomainOf(organization);
    if (verifiedAt) {
      const { applications, hasSessions } = await this.domains.dependantsOf(organization.id, domain);
      if (applications.length > 0) checkForced(passkeysLost(applications, domain), force, context);
      if (hasSessions) checkForced(`Clients have sessions under the issuer on ${domain}.`, force, context);
    }
    return this.#change(organization, context, removeDomain);
  }

  async #load(orgId: string, { principal }: AdminContext): Promise<Organization> {
    const { id } = await this.organizations.get(orgId, principal);
    return existing((await this.store.load(organizationStream, id)).state);
  }

  async #change(
    { id }: Organization,
    context: AdminContext,
    decide: (organization: Organization, now: string) => OrganizationEvent[],
  ): Shown {
    return this.#show(
      await this.store.execute(organizationStream, id, context, (state, now) => decide(existing(state), now)),
    );
  }

  #show({ ownDomain, slug }: Organization): Awaited<Shown> {
    if (!ownDomain) return { data: null };
    const issuer = `${originAt(this.settings.MELLON_PUBLIC_URL, ownDomain.domain)}/${slug}`;
    return { data: { ...ownDomain, ...recordOf(ownDomain), status: statusOf(ownDomain), issuer } };
  }
}
