import {
  adviceToSplit,
  checkPermissions,
  MellonError,
  mostManifestRows,
  operators,
  tooManyIn,
  type AdminContext,
  type Input,
  type Output,
  type ProvisioningFile,
} from '@mellon/contracts';
import {
  Database,
  EventStore,
  existing,
  type DomainEvent,
  type StreamState,
  type StreamType,
} from '@mellon/event-store';
import { Clock, mapInTurns } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { Acts } from '../../kernel/audit/acts.js';
import { valuesIn } from '../../kernel/config/decider.js';
import { ServerConfig } from '../../kernel/config/server-config.js';
import { loadInTurns } from '../../kernel/in-turns.js';
import { applicationStream } from '../../tenancy/applications/stream.js';
import { clientStream } from '../../tenancy/clients/stream.js';
import { connectionStream } from '../../tenancy/connections/stream.js';
import { DefaultOrganization } from '../../tenancy/organizations/default-organization.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import { organizationStream } from '../../tenancy/organizations/stream.js';
import { userStream } from '../../users/user/stream.js';
import { exportStarted } from '../audit/announcements.js';
import { omissionsOfCompanies } from '../exports/company-omissions.js';
import { omissionsOfDomains, omissionsOfSetUp } from '../exports/omissions.js';
import { inOrder } from './canonical.js';
import { describeOrganization } from './describe.js';
import { directoriesOf } from './directory-snapshot.js';
import { exportedCompanies } from './exported-companies.js';

const tenants = `
  select id from identity.organizations
  where status in ('active', 'suspended') and (id = $1 or ($1::uuid is null and not is_super_admin))`;

// Those whom an administrator has set up. People who came through an application are its data, not its set-up.
const usersSetUp = `
  select id from identity.users u where organization_id = any ($1) and (origin in ('admin', 'provisioned') or (origin = 'backend' and (
    exists (select from identity.user_roles join identity.roles r on r.id = role_id where user_id = u.id) or
    exists (select from identity.user_claims join identity.claim_definitions d on d.id = claim_id where user_id = u.id))))
  limit ${mostManifestRows.users + 1}`;

/** Describes what has been set up on this server as a provisioning file. */
@Injectable()
export class SetUpExporter {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly acts: Acts,
    private readonly organizations: OrganizationDirectory,
    private readonly config: ServerConfig,
    private readonly defaultOrganization: DefaultOrganization,
    private readonly clock: Clock,
  ) {}

  async run(input: Input<'exportSetUp'>, context: AdminContext): Output<'exportSetUp'> {
    const { principal } = context;
    if (input.users) checkPermissions(principal, ['user:read']);
    const only = await this.organizations.narrow(input.organizationId, principal);
    const organizations = await this.#load(organizationStream, tenants, only);
    const ids = organizations.map(({ id }) => id);
    const applications = await this.#load(
      applicationStream,
      `select id from identity.applications where organization_id = any ($1) and status <> 'archived' and created_by <> 'mellon'`,
      ids,
    );
    const clients = await this.#load(
      clientStream,
      `select id from identity.clients where organization_id = any ($1) and status <> 'revoked' and registered_by = 'administrator'`,
      ids,
    );
    const connections = await this.#load(
      connectionStream,
      'select id from identity.connections where organization_id = any ($1)',
      ids,
    );
    const users = input.users ? await this.#load(userStream, usersSetUp, ids) : [];
    if (users.length > mostManifestRows.users)
      throw new MellonError(
        'limit_reached',
        `A provisioning file holds ${mostManifestRows.users} users at most.`,
        { hint: 'Leave them out with --no-users, and move them with `mellon user export`.' },
      );
    const mayRead = principal.permissions.includes('user:read');
    const b2b = await exportedCompanies({ store: this.store, sql: this.database }, mayRead, ids, users);

    const directories = await directoriesOf(this.database, ids);

    const now = this.clock.timestamp();
    await this.acts.record(exportStarted(only ?? operators.id, 'provisioning'), context);

    const owned = <State extends { organizationId: string }>(states: State[]): ((id: string) => State[]) => {
      const byOrganization = Map.groupBy(states, ({ organizationId }) => organizationId);
      return (id) => byOrganization.get(id) ?? [];
    };
    const applicationsOf = owned(applications);
    const clientsOf = owned(clients);
    const connectionsOf = owned(connections);
    const usersOf = owned(users);
    const companiesOf = owned(b2b.companies);
    const directoriesIn = owned(mayRead ? directories : []);
    const groupsOf = owned(b2b.groups);
    const membershipsOf = owned(b2b.memberships);
    const warnings = input.users
      ? await omissionsOfSetUp(this.database, { only, organizations, applications, users })
      : [];
    warnings.push(
      ...omissionsOfDomains(organizations),
      ...(await omissionsOfCompanies(
        this.database,
        { organizations, applications, users, ...b2b },
        { mayRead, now },
      )),
    );
    if (!mayRead && directories.length > 0) warnings.push('Directories are left out: they need user:read.');
    // The file's first organization becomes a new server's default one, as this one's first did.
    const first = await this.defaultOrganization.firstSlug();
    const described = await mapInTurns(
      inOrder(organizations, ({ slug }) => (slug === first ? '' : slug)),
      (each) =>
        describeOrganization(
          each,
          {
            connections: connectionsOf(each.id),
            applications: applicationsOf(each.id),
            clients: clientsOf(each.id),
            users: usersOf(each.id),
            companies: companiesOf(each.id),
            directories: directoriesIn(each.id),
            groups: groupsOf(each.id),
            memberships: membershipsOf(each.id),
          },
          now,
          (message) => warnings.push(`${each.slug}: ${message}`),
        ),
    );
    const config =
      !only && principal.permissions.includes('config:read')
        ? await this.#unusualConfig(organizations, warnings)
        : undefined;
    const tooMany = tooManyIn({ organizations: described });
    if (tooMany) warnings.push(adviceToSplit(tooMany));
    return {
      data: { version: '1.0', config, organizations: described as ProvisioningFile['organizations'] },
      warnings,
    };
  }

  async #unusualConfig(
    exported: { slug: string }[],
    warnings: string[],
  ): Promise<Record<string, string> | undefined> {
    const values = await this.config.read();
    const { default_organization: named } = values;
    if (named && !exported.some(({ slug }) => slug === named)) {
      warnings.push(`default_organization is left out, since the file does not hold ${named}.`);
      values.default_organization = '';
    }
    const usual: Record<string, string> = valuesIn(undefined);
    const entries = Object.entries(values).filter(([key, value]) => value !== usual[key]);
    return entries.length > 0 ? Object.fromEntries(entries) : undefined;
  }

  async #load<State extends StreamState, Event extends DomainEvent>(
    type: StreamType<State, Event>,
    query: string,
    value: unknown,
  ): Promise<State[]> {
    const ids = (await this.database.query<{ id: string }>(query, [value])).map(({ id }) => id);
    return (await loadInTurns(this.store, type, ids)).map(({ state }) => existing(state));
  }
}
