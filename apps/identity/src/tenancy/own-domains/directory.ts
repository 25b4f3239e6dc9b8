import { originAt, type OwnDomain } from '@mellon/contracts';
import { Database, existing, Lookup } from '@mellon/event-store';
import { Clock } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { consoleUrlIn, IdentitySettings } from '../../kernel/settings.js';
import { ApplicationRow } from '../applications/tables.js';
import { linkDomain, takesPasskeysAt } from '../organizations/own-domain.js';
import type { OrganizationRow } from '../organizations/tables.js';

const everyDomain = `
  select verified_domain as name, id as "organizationId", slug from identity.organizations where verified_domain is not null`;

const servedDomain = `
  select id from identity.organizations where verified_domain = $1 and status in ('active', 'suspended')`;

// With no application named, the link is for anybody, so nobody's passkeys may be left behind.
const takesLinks = `
  select bool_or(${linkDomain} is not null) and not bool_or(a.rp_id_fixed and ${linkDomain} is null) as moves
  from identity.applications a join identity.organizations o on o.id = a.organization_id
  where o.id = $1 and a.id = coalesce($2, a.id) and a.status = 'active' and a.created_by <> 'mellon'`;

const dependants = `
  select array(
      select a.name from identity.applications a
      where a.organization_id = $1 and a.status <> 'archived' and ${takesPasskeysAt('$2::text')} and not ${takesPasskeysAt('$3::text')}
        and exists (select from identity.passkeys where organization_id = $1 and rp_id = a.rp_id and revoked_at is null)
      order by a.name limit 10) as applications,
    exists (
      select from identity.session_domains d join identity.sessions s on s.id = d.session_id
      where d.organization_id = $1 and d.domain = $2 and s.ended_at is null and s.expires_at > $4) as "hasSessions"`;

interface Dependants {
  /** The names of some whose passkeys work on the domain, and not on Mellon's host. */
  applications: string[];
  hasSessions: boolean;
}

@Injectable()
export class OwnDomains {
  readonly serverHosts: string[];
  readonly #served: Lookup<{ id: string }>;

  constructor(
    private readonly database: Database,
    private readonly settings: IdentitySettings,
    private readonly clock: Clock,
  ) {
    this.serverHosts = [settings.MELLON_PUBLIC_URL, consoleUrlIn(settings)].map(
      (url) => new URL(url).hostname,
    );
    this.#served = new Lookup(database, ['text'], servedDomain);
  }

  /** An operator may have moved the server to a name that an organization had proved. */
  async all(): Promise<OwnDomain[]> {
    return (await this.database.query<OwnDomain>(everyDomain, [])).filter(
      ({ name }) => !this.serverHosts.includes(name),
    );
  }

  async isServed(domain: string): Promise<boolean> {
    return (await this.#served.find(domain)).length > 0;
  }

  /** The start of a link to the organization's pages, where this application's passkeys work, or else everybody's. */
  async linkBase(
    { id, slug, activeDomain }: Pick<OrganizationRow, 'id' | 'slug' | 'activeDomain'>,
    applicationId?: string,
  ): Promise<string> {
    const [found] = activeDomain
      ? await this.database.query<{ moves: boolean | null }>(takesLinks, [id, applicationId])
      : [];
    return `${originAt(this.settings.MELLON_PUBLIC_URL, found?.moves ? activeDomain : null)}/${slug}`;
  }

  /** Those whose RP ID is the domain itself. */
  applicationsOn({ organizationId, name: rpId }: OwnDomain): Promise<ApplicationRow[]> {
    return this.database.read(ApplicationRow, (rows) =>
      rows.find({ where: { organizationId, rpId, status: 'active' }, order: { id: 'ASC' } }),
    );
  }

  async dependantsOf(organizationId: string, domain: string): Promise<Dependants> {
    const { hostname } = new URL(this.settings.MELLON_PUBLIC_URL);
    const [found] = await this.database.query<Dependants>(dependants, [
      organizationId,
      domain,
      hostname,
      this.clock.now(),
    ]);
    return existing(found);
  }
}
