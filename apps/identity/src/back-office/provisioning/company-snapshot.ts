import { slugFrom, type Manifest } from '@mellon/contracts';
import { newStream, type EventStore, type Sql } from '@mellon/event-store';
import { giveWay } from '@mellon/service';
import { loadInTurns } from '../../kernel/in-turns.js';
import type { Company, CompanyEvent } from '../../tenancy/companies/decider.js';
import { companyStream } from '../../tenancy/companies/stream.js';
import type { Group, GroupEvent } from '../../users/groups/decider.js';
import { groupStream } from '../../users/groups/stream.js';
import { membershipIdOf, type Membership, type MembershipEvent } from '../../users/memberships/decider.js';
import { membershipStream } from '../../users/memberships/stream.js';
import { Draft } from './draft.js';
import { keyOf, notThere, type ServerSnapshot } from './snapshot.js';

export type CompanyDraft = Draft<Company, CompanyEvent>;
export type GroupDraft = Draft<Group, GroupEvent>;
export type MembershipDraft = Draft<Membership, MembershipEvent>;

const namedCompanies = `
  select c.id from identity.companies c join unnest($1::uuid[], $2::text[]) as named (organization_id, slug) using (organization_id, slug)
  where not c.is_deleted`;

const groupsOfOwners = `
  select id from identity.groups where (organization_id = any ($1) and company_id is null) or company_id = any ($2)`;

const membershipCounts = `
  select user_id as "userId", count(*)::int as count from identity.memberships where user_id = any ($1) group by user_id`;

/** The companies that a manifest names, of which an organization can have very many, with their groups and the memberships in question. */
export class CompanySnapshot {
  /** By organization id and slug. */
  readonly companies = new Map<string, CompanyDraft>();
  /** By id. */
  readonly groups = new Map<string, GroupDraft>();
  readonly memberships = new Map<string, MembershipDraft>();
  /** In how many companies each user is, by their id. */
  readonly companyCounts = new Map<string, number>();
  readonly #groupsByOwner = new Map<string, Map<string, GroupDraft>>();

  private constructor(private readonly server: ServerSnapshot) {}

  static async read(
    manifest: Manifest,
    server: ServerSnapshot,
    store: EventStore,
    sql: Sql,
  ): Promise<CompanySnapshot> {
    const snapshot = new CompanySnapshot(server);
    await snapshot.#readCompanies(manifest, store, sql);
    const members = [...manifest.company_members, ...manifest.group_members];
    if (manifest.groups.length + members.length > 0) await snapshot.#readGroups(store, sql);
    if (members.length > 0) await snapshot.#readMemberships(members, store, sql);
    return snapshot;
  }

  company(organizationId: string, slug: string): CompanyDraft {
    const found = this.companies.get(keyOf(organizationId, slug));
    if (found) return found;
    const siblings = [...this.companies.values()].filter(
      ({ state }) => state.organizationId === organizationId,
    );
    throw notThere(
      'company',
      slug,
      siblings.map(({ state }) => state.slug),
    );
  }

  /** By slug. Their owner is a company or an organization. */
  groupsOf(ownerId: string): ReadonlyMap<string, GroupDraft> {
    return this.#groupsByOwner.get(ownerId) ?? new Map();
  }

  addGroup(draft: GroupDraft): void {
    const { id, slug, companyId, organizationId } = draft.state;
    const ownerId = companyId ?? organizationId;
    this.groups.set(id, draft);
    this.#groupsByOwner.set(
      ownerId,
      (this.#groupsByOwner.get(ownerId) ?? new Map<string, GroupDraft>()).set(slug, draft),
    );
  }

  membership(companyId: string, userId: string): MembershipDraft {
    const id = membershipIdOf(companyId, userId);
    const draft = this.memberships.get(id) ?? new Draft(newStream(membershipStream, id), this.server.now);
    this.memberships.set(id, draft);
    return draft;
  }

  async #readCompanies(manifest: Manifest, store: EventStore, sql: Sql): Promise<void> {
    const named = new Map<string, [organizationId: string, slug: string]>();
    for (const { organization_slug, company } of [
      ...manifest.companies.map((row) => ({ ...row, company: row.slug ?? slugFrom(row.name) })),
      ...manifest.connections.map((row) => ({ ...row, company: row.company ?? this.#ownerOf(row) })),
      ...manifest.directories,
      ...manifest.groups,
      ...manifest.company_members,
      ...manifest.group_members,
    ]) {
      const organizationId = this.server.organizations.get(organization_slug)?.state.id;
      if (organizationId && company) named.set(keyOf(organizationId, company), [organizationId, company]);
    }
    if (named.size === 0) return;
    const pairs = [...named.values()];
    const found = await sql.query<{ id: string }>(namedCompanies, [
      pairs.map(([id]) => id),
      pairs.map(([, slug]) => slug),
    ]);
    for (const stream of await loadInTurns(
      store,
      companyStream,
      found.map(({ id }) => id),
      sql,
    )) {
      const draft = new Draft(stream, this.server.now);
      this.companies.set(keyOf(draft.state.organizationId, draft.state.slug), draft);
    }
  }

  /** An entry for a connection that exists need not repeat its company. */
  #ownerOf({ organization_slug, slug }: Manifest['connections'][number]): string | null | undefined {
    const organizationId = this.server.organizations.get(organization_slug)?.state.id;
    return organizationId && this.server.connectionsOf(organizationId).get(slug)?.state.company;
  }

  async #readGroups(store: EventStore, sql: Sql): Promise<void> {
    const found = await sql.query<{ id: string }>(groupsOfOwners, [
      [...this.server.organizations.values()].map(({ state }) => state.id),
      [...this.companies.values()].map(({ state }) => state.id),
    ]);
    for (const stream of await loadInTurns(
      store,
      groupStream,
      found.map(({ id }) => id),
      sql,
    ))
      this.addGroup(new Draft(stream, this.server.now));
  }

  async #readMemberships(
    rows: Manifest['company_members' | 'group_members'][number][],
    store: EventStore,
    sql: Sql,
  ): Promise<void> {
    const ids = new Set<string>();
    const userIds = new Set<string>();
    for (const row of rows) {
      await giveWay();
      const organizationId = this.server.organizations.get(row.organization_slug)?.state.id ?? '';
      const userId = this.server.user(organizationId, row)?.state.id;
      const companyId = this.companies.get(keyOf(organizationId, row.company ?? ''))?.state.id;
      if (userId) userIds.add(userId);
      if (userId && companyId) ids.add(membershipIdOf(companyId, userId));
    }
    for (const stream of await loadInTurns(store, membershipStream, [...ids], sql))
      this.memberships.set(stream.id, new Draft(stream, this.server.now));
    for (const { userId, count } of await sql.query<{ userId: string; count: number }>(membershipCounts, [
      [...userIds],
    ]))
      this.companyCounts.set(userId, count);
  }
}
