import { hasCode, MellonError, type CallContext, type ShownDirectory } from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import type { Company } from '../../tenancy/companies/decider.js';
import { findCompany } from '../../tenancy/companies/directory.js';
import { Connections } from '../../tenancy/connections/connections.js';
import type { Connection, NewConnection } from '../../tenancy/connections/decider.js';
import { provedDomains, withoutClaim } from '../../tenancy/domains/claims.js';
import { Companies } from '../../users/companies/companies.js';
import { Directories } from '../../users/directories/directories.js';
import type { SetupLink } from './decider.js';
import { connectionOfAnother, SetupLinks } from './setup-links.js';

/** All that the holder of a link can reach. */
export interface Setup {
  link: SetupLink;
  organization: { id: string; slug: string };
  company: Company;
  connection?: Connection;
  /** It is switched off, and nobody has signed in through it. */
  isDraft: boolean;
  context: CallContext;
}

/** Not if an administrator has added to it. */
export const isRemovable = ({ connection, isDraft }: Setup): boolean =>
  isDraft &&
  connection !== undefined &&
  [connection.domains, connection.roleMappings, Object.keys(connection.profileMappings)].flat().length === 0;

type Provider = Omit<NewConnection, 'organizationId' | 'slug' | 'name'>;

/** What a set-up link may do. It can undo its own mistakes, and take away nothing that people depend on. */
@Injectable()
export class CompanySetup {
  constructor(
    private readonly database: Database,
    private readonly links: SetupLinks,
    private readonly companies: Companies,
    private readonly connections: Connections,
    private readonly directories: Directories,
  ) {}

  async open(
    organization: Setup['organization'],
    token: string,
    context: CallContext,
  ): Promise<Setup | undefined> {
    const link = await this.links.ofToken(organization.id, token);
    if (!link || !(await findCompany(this.database, organization.id, link.companyId))) return undefined;
    const company = await this.companies.get(organization.id, link.companyId);
    const connection = await this.connections.find(organization.id, link.connection);
    if (connection && connection.company !== company.slug) throw connectionOfAnother(link.connection);
    const isDraft =
      connection !== undefined && !connection.enabled && !(await this.connections.hasUsers(connection));
    return {
      link,
      organization,
      company,
      connection,
      isDraft,
      context: { ...context, actor: { type: 'setup_link', id: link.id } },
    };
  }

  /** A new connection stays off until it has passed a test. Of one that exists, only the credentials change. */
  async connect(
    { link, company, connection, isDraft, context }: Setup,
    { type, issuer, subjectClaim, ...credentials }: Provider,
    clientSecret?: string,
  ): Promise<void> {
    if (connection) {
      if (connection.type !== type || connection.issuer !== (issuer ?? null))
        throw new MellonError('in_use', 'The company has been connected to another provider meanwhile.');
      // Its owner would go on choosing the certificates after the link has ended.
      if (!isDraft && credentials.metadataUrl && credentials.metadataUrl !== connection.metadataUrl)
        throw new MellonError(
          'in_use',
          'A connection that is in use takes no other metadata URL here. Give the XML itself.',
        );
      await this.connections.update(connection, { ...credentials, clientSecret }, context);
      return;
    }
    const own = {
      organizationId: company.organizationId,
      company: company.slug,
      name: company.name,
      slug: link.connection,
    };
    await this.connections
      .create(
        { ...credentials, ...own, type, issuer, subjectClaim, enterprise: true, enabled: false },
        clientSecret,
        context,
      )
      .catch((error: unknown) => {
        // The other half of a double click has been quicker.
        if (!hasCode(error, 'slug_taken')) throw error;
      });
  }

  async startOver(setup: Setup): Promise<void> {
    if (!setup.connection) return;
    if (!isRemovable(setup))
      throw new MellonError(
        'in_use',
        'A connection that has users, mappings or domains cannot be removed here.',
      );
    await this.connections.delete(setup.connection, false, setup.context);
  }

  /** One that an administrator has switched off after people used it stays off. */
  async switchOn({ connection, isDraft, context }: Setup): Promise<void> {
    if (connection?.enabled) return;
    if (!connection || !isDraft)
      throw new MellonError('forbidden', 'This connection cannot be switched on here.');
    await this.connections.update(connection, { enabled: true }, context, ({ testedAt }) => {
      if (!testedAt) throw new MellonError('forbidden', 'The connection must pass a test first.');
    });
  }

  async dropClaim({ company, context }: Setup, domain: string): Promise<void> {
    await this.companies.update(company, context, (current) => {
      if (provedDomains(current).includes(domain))
        throw new MellonError('in_use', 'A domain that has been proved cannot be removed here.');
      return current.domains.some((each) => each.domain === domain)
        ? { domains: withoutClaim(current, domain) }
        : {};
    });
  }

  /** `seen` is the directory as the page showed it, so that a form that is sent again ends no token that is in use. */
  async issueToken(
    { organization, company, context }: Setup,
    seen: string,
  ): Promise<(ShownDirectory & { token: string }) | undefined> {
    const directories = await this.directories.list(organization, company);
    if (directories.length === 0)
      return this.directories.create(organization, company, company.name, context);
    const directory = directories.find((each) => versionOf(each) === seen);
    return directory && this.directories.rotateToken(directory, context);
  }
}

export const versionOf = ({ id, updatedAt }: ShownDirectory): string => `${id} ${updatedAt}`;
