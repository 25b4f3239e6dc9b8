import { isUuid, MellonError, slugFrom, type Manifest } from '@mellon/contracts';
import type { DomainEvent, EventStore, Sql, Stream, StreamState, StreamType } from '@mellon/event-store';
import { giveWay } from '@mellon/service';
import { closest, distance } from 'fastest-levenshtein';
import type { Reach } from '../../kernel/admin-api/reach.js';
import { loadInTurns } from '../../kernel/in-turns.js';
import { configStream, configStreamId, type Config, type ConfigEvent } from '../../kernel/config/decider.js';
import type { ApplicationEvent } from '../../tenancy/applications/events.js';
import type { Application } from '../../tenancy/applications/state.js';
import { applicationStream } from '../../tenancy/applications/stream.js';
import type { Client, ClientEvent } from '../../tenancy/clients/decider.js';
import { clientStream } from '../../tenancy/clients/stream.js';
import type { Connection, ConnectionEvent } from '../../tenancy/connections/decider.js';
import { connectionStream } from '../../tenancy/connections/stream.js';
import type { Organization } from '../../tenancy/organizations/decider.js';
import type { OrganizationEvent } from '../../tenancy/organizations/events.js';
import { organizationStream } from '../../tenancy/organizations/stream.js';
import type { UserEvent } from '../../users/user/events.js';
import type { User } from '../../users/user/state.js';
import { userStream } from '../../users/user/stream.js';
import { Draft } from './draft.js';

export type OrganizationDraft = Draft<Organization, OrganizationEvent>;
export type ApplicationDraft = Draft<Application, ApplicationEvent>;
export type ConnectionDraft = Draft<Connection, ConnectionEvent>;
export type UserDraft = Draft<User, UserEvent>;

export const keyOf = (...parts: string[]): string => parts.join('\n');

export function notThere(kind: string, name: string, known: string[]): MellonError {
  const nearest = known.length > 0 ? closest(name, known) : '';
  const guess = nearest && distance(name, nearest) <= 3 ? ` Did you mean "${nearest}"?` : '';
  return new MellonError('not_found', `There is no ${kind} "${name}", here or on the server.${guess}`);
}

const peopleIn = (
  manifest: Manifest,
): Pick<Manifest['users'][number], 'organization_slug' | 'email' | 'external_user_id'>[] => [
  ...manifest.users,
  ...manifest.user_role_assignments,
  ...manifest.user_claim_values,
  ...manifest.company_members,
  ...manifest.group_members,
];

/** Of every organization that a manifest names, in order. */
export function slugsIn(manifest: Manifest): string[] {
  const children = Object.values(manifest).flatMap((rows) => (Array.isArray(rows) ? (rows as object[]) : []));
  return [
    ...new Set([
      ...manifest.organizations.map(({ slug, name }) => slug ?? slugFrom(name)),
      ...children.flatMap((each) => ('organization_slug' in each ? [String(each.organization_slug)] : [])),
      ...(manifest.config.default_organization ? [manifest.config.default_organization] : []),
    ]),
  ].sort();
}

/** All that a manifest touches, read once. The plan is then made without the database. */
export class ServerSnapshot {
  readonly organizations = new Map<string, OrganizationDraft>();
  /** By organization id and slug. */
  readonly applications = new Map<string, ApplicationDraft>();
  /** By organization id, and then by slug. */
  readonly connections = new Map<string, Map<string, ConnectionDraft>>();
  /** By application id and name. */
  readonly clients = new Map<string, Draft<Client, ClientEvent>>();
  /** By organization id and then `id` (internal or external) or `email` with the value. */
  readonly users = new Map<string, UserDraft>();
  /** Publishable keys anywhere on the server, and client ids after their organization's id. */
  readonly takenKeys = new Set<string>();
  /** Those that the manifest wants as client ids, after their organization's id. */
  readonly idsOfUsers = new Set<string>();
  /** Of organizations that are deleted, or out of the caller's reach. */
  readonly takenSlugs = new Set<string>();
  #resources: Set<string> | undefined;

  private constructor(
    readonly config: Draft<Config, ConfigEvent>,
    readonly now: string,
  ) {}

  /** `prepare` is told which of the organizations exist, before anything else is read. */
  static async read(
    manifest: Manifest,
    { store, sql, reach, now }: { store: EventStore; sql: Sql; reach: Reach; now: string },
    prepare: (organizationIds: string[]) => Promise<void>,
  ): Promise<ServerSnapshot> {
    const snapshot = new ServerSnapshot(
      new Draft(await store.load(configStream, configStreamId, sql), now),
      now,
    );
    const drafts = async <State extends StreamState, Event extends DomainEvent>(
      type: StreamType<State, Event>,
      query: string,
      ...values: unknown[]
    ): Promise<Draft<State, Event>[]> => {
      const ids = (await sql.query<{ id: string }>(query, values)).map(({ id }) => id);
      return (await loadInTurns(store, type, ids, sql)).map(
        (stream: Stream<State, Event>) => new Draft(stream, now),
      );
    };

    const { applications, clients } = manifest;
    for (const draft of await drafts(
      organizationStream,
      'select id from identity.organizations where slug = any ($1)',
      slugsIn(manifest),
    )) {
      const { id, slug, status } = draft.state;
      if (status === 'deleted' || (reach.confinedTo ?? id) !== id) snapshot.takenSlugs.add(slug);
      else snapshot.organizations.set(slug, draft);
    }

    const ids = [...snapshot.organizations.values()].map(({ state }) => state.id).sort();
    await prepare(ids);
    for (const draft of await drafts(
      connectionStream,
      'select id from identity.connections where organization_id = any ($1)',
      ids,
    ))
      snapshot.connectionsOf(draft.state.organizationId).set(draft.state.slug, draft);
    for (const draft of await drafts(
      applicationStream,
      'select id from identity.applications where organization_id = any ($1)',
      ids,
    ))
      snapshot.applications.set(keyOf(draft.state.organizationId, draft.state.slug), draft);
    for (const draft of await drafts(
      clientStream,
      `select id from identity.clients where organization_id = any ($1) and status <> 'revoked' and registered_by = 'administrator'`,
      ids,
    ))
      snapshot.clients.set(keyOf(draft.state.applicationId, draft.state.clientName), draft);

    for (const [slug, own] of Map.groupBy(peopleIn(manifest), (each) => each.organization_slug)) {
      const organizationId = snapshot.organizations.get(slug)?.state.id;
      if (!organizationId) continue;
      const externalIds = [...new Set(own.flatMap((each) => each.external_user_id ?? []))];
      const named =
        'select id from identity.users where organization_id = $1 and (external_id = any ($2) or id = any ($3) or email = any ($4))';
      for (const draft of await drafts(
        userStream,
        named,
        organizationId,
        externalIds,
        externalIds.filter(isUuid),
        [...new Set(own.flatMap((each) => each.email ?? []))],
      )) {
        await giveWay();
        snapshot.addUser(draft);
      }
    }

    const clientIds = clients.flatMap((each) => each.client_id ?? []);
    const namesakes = await sql.query<{ organizationId: string; id: string; externalId: string }>(
      `select organization_id as "organizationId", id, external_id as "externalId" from identity.users
       where organization_id = any ($1) and (external_id = any ($2) or id = any ($3))`,
      [ids, clientIds, clientIds.filter(isUuid)],
    );
    for (const { organizationId, id, externalId } of namesakes)
      snapshot.idsOfUsers.add(keyOf(organizationId, id)).add(keyOf(organizationId, externalId));

    const taken = await sql.query<{ key: string; organizationId: string | null }>(
      `select publishable_key as key, null::uuid as "organizationId" from identity.applications where publishable_key = any ($1)
       union all select client_id, organization_id from identity.clients where client_id = any ($2)`,
      [applications.map((each) => each.publishable_key), clientIds],
    );
    for (const { key, organizationId } of taken) snapshot.takenKeys.add(keyOf(organizationId ?? '', key));
    return snapshot;
  }

  addUser(draft: UserDraft): void {
    const { id, organizationId, externalId, email } = draft.state;
    for (const reference of [id, externalId]) this.users.set(keyOf(organizationId, 'id', reference), draft);
    if (email !== null) this.users.set(keyOf(organizationId, 'email', email), draft);
  }

  user(
    organizationId: string,
    { email = '', external_user_id: reference }: { email?: string; external_user_id?: string },
  ): UserDraft | undefined {
    if (reference === undefined) return this.users.get(keyOf(organizationId, 'email', email));
    const byOwnId = this.users.get(keyOf(organizationId, 'id', reference.toLowerCase()));
    if (byOwnId?.state.id === reference.toLowerCase()) return byOwnId;
    // An export names a user without an external id by their id on that server. A file may have created them here by their address.
    const byAddress = isUuid(reference) ? this.users.get(keyOf(organizationId, 'email', email)) : undefined;
    const isTheirs =
      byAddress?.state.origin === 'provisioned' && byAddress.state.externalId === byAddress.state.id;
    return this.users.get(keyOf(organizationId, 'id', reference)) ?? (isTheirs ? byAddress : undefined);
  }

  connectionsOf(organizationId: string): Map<string, ConnectionDraft> {
    const own = this.connections.get(organizationId) ?? new Map<string, ConnectionDraft>();
    this.connections.set(organizationId, own);
    return own;
  }

  organization(slug: string): OrganizationDraft {
    const found = this.organizations.get(slug);
    if (!found) throw notThere('organization', slug, [...this.organizations.keys()]);
    return found;
  }

  application({
    organization_slug,
    application_slug,
  }: {
    organization_slug: string;
    application_slug: string;
  }): ApplicationDraft {
    const { id } = this.organization(organization_slug).state;
    const found = this.applications.get(keyOf(id, application_slug));
    if (found) return found;
    const siblings = [...this.applications.values()].filter(({ state }) => state.organizationId === id);
    throw notThere(
      'application',
      application_slug,
      siblings.map(({ state }) => state.slug),
    );
  }

  /** Ask only once every definition has been planned. */
  hasResource(organizationId: string, audience: string): boolean {
    this.#resources ??= new Set(
      [...this.applications.values()].flatMap(({ state }) =>
        state.definitions.resource.map(({ slug }) => keyOf(state.organizationId, slug)),
      ),
    );
    return this.#resources.has(keyOf(organizationId, audience));
  }

  /** Claims a publishable key, or a client id in an organization, for whatever is about to have it. */
  take(key: string, field: string, organizationId = ''): string {
    const scoped = keyOf(organizationId, key);
    if (this.takenKeys.has(scoped))
      throw MellonError.invalid([{ path: field, message: `"${key}" is taken` }]);
    this.takenKeys.add(scoped);
    return key;
  }
}
