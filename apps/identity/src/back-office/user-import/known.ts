import { isUuid, type ImportedAuthenticator, type ImportedUser } from '@mellon/contracts';
import { EventStore, existing, type Sql, type Stream } from '@mellon/event-store';
import { digestOf, mapInTurns } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { loadInTurns } from '../../kernel/in-turns.js';
import { MasterKeyring } from '../../kernel/master-keyring.js';
import type { Application } from '../../tenancy/applications/state.js';
import { applicationStream } from '../../tenancy/applications/stream.js';
import { takeAssignmentsTurn } from '../../users/assignments/holders.js';
import { authenticatorsIn } from '../../users/factors/authenticators.js';
import type { UserEvent } from '../../users/user/events.js';
import type { User } from '../../users/user/state.js';
import { userStream } from '../../users/user/stream.js';
import { LastWayIn, type AcceptedMethods } from '../../users/ways-in/last-way-in.js';
import type { Rules } from './draft.js';
import { connectionNamed, type KnownConnection } from './identities.js';
import { lookUpAffiliations, type KnownAffiliations } from './known-affiliations.js';

/** What a batch's rows touch, as it stands. */
export interface Known extends KnownAffiliations {
  streams: Stream<User, UserEvent>[];
  /** Those of them who have ever signed in. */
  usedIds: Set<string>;
  /** By user, the digests of their password's hash and of the last that was imported. */
  hashes: Map<string, (string | null)[]>;
  authenticators: Map<string, ImportedAuthenticator[]>;
  credentialIds: Set<string>;
  connections: KnownConnection[];
  /** The ids of users, by a connection's id and their subject there. */
  linked: Map<string, string>;
  applications: Application[];
  accepted: AcceptedMethods & { rpIds: string[] };
}

// Each look-up goes by its index, whatever the planner believes of a table that grows as fast as an import makes it.
const usersNamed = `
  select u.id from unnest($2::text[]) as named, lateral (select id from identity.users where organization_id = $1 and external_id = named limit 1) u
  union select u.id from unnest($2::text[]) as named, lateral (select user_id as id from identity.former_ids where organization_id = $1 and former_id = named limit 1) u
  union select u.id from unnest($3::text[]) as named, lateral (select id from identity.users where organization_id = $1 and email = named limit 1) u
  union select u.id from unnest($4::uuid[]) as named, lateral (select id, organization_id from identity.users where id = named limit 1) u where organization_id = $1`;

const passkeysNamed = `
  select named as id from unnest($2::text[]) as named,
    lateral (select from identity.passkeys where organization_id = $1 and credential_id = named limit 1) p`;

const connectionsNamed = `
  select id, slug, type, company is null as "isShared" from identity.connections
  where organization_id = $1 and (slug = any ($2) or (type = any ($2) and company is null))`;

const identitiesNamed = `
  select named.connection::text || ' ' || named.subject as key, i.user_id as "userId" from unnest($1::uuid[], $2::text[]) as named (connection, subject),
    lateral (select user_id from identity.user_identities where connection_id = named.connection and subject = named.subject limit 1) i`;

const applicationsNamed =
  'select id from identity.applications where organization_id = $1 and (id = any ($2) or slug = any ($3))';
const rpIdsInUse = `select distinct rp_id as id from identity.applications where organization_id = $1 and status = 'active'`;
const usedAmong = 'select user_id as id from identity.user_activity where user_id = any ($1)';
const passwordsOf =
  'select user_id as id, hash, imported_digest as imported from identity.passwords where user_id = any ($1)';
const secretsOf =
  'select user_id as id, sealed_secret as sealed from identity.factors where user_id = any ($1) and sealed_secret is not null';

const idsIn = (found: { id: string }[]): string[] => found.map(({ id }) => id);

export const assignsAnything = (rows: ImportedUser[]): boolean =>
  rows.some(
    (row) =>
      row.roles ??
      row.claims ??
      row.applications ??
      row.metadata ??
      row.user_metadata ??
      row.groups ??
      row.companies,
  );

@Injectable()
export class ImportLookUps {
  constructor(
    private readonly store: EventStore,
    private readonly keyring: MasterKeyring,
    private readonly lastWayIn: LastWayIn,
  ) {}

  async of(rows: ImportedUser[], rules: Rules, sql: Sql, { areAllNew = false } = {}): Promise<Known> {
    const { organizationId } = rules;
    const assigns = assignsAnything(rows);
    if (assigns && !rules.dryRun) await takeAssignmentsTurn(sql, organizationId);

    const userIds = areAllNew ? [] : await this.userIds(rows, rules, sql);
    const streams = await loadInTurns(this.store, userStream, userIds, sql);
    const credentialIds = rows.flatMap(({ passkeys = [] }) =>
      passkeys.map(({ credential_id }) => credential_id),
    );
    const affiliations = await lookUpAffiliations(
      this.store,
      sql,
      organizationId,
      rows,
      streams.map(({ state }) => existing(state)),
    );
    return {
      ...affiliations,
      ...(await this.#secrets(userIds, sql)),
      ...(await this.#links(rows, organizationId, sql)),
      streams,
      credentialIds: new Set(
        idsIn(await sql.query<{ id: string }>(passkeysNamed, [organizationId, credentialIds])),
      ),
      applications: assigns ? await this.#applications(rows, rules, affiliations, sql) : [],
      accepted: {
        ...(await this.lastWayIn.acceptedMethods(organizationId, sql)),
        rpIds: idsIn(await sql.query<{ id: string }>(rpIdsInUse, [organizationId])),
      },
    };
  }

  /** The users who have any of these rows' ids or addresses. */
  async userIds(rows: ImportedUser[], { organizationId }: Rules, sql: Sql): Promise<string[]> {
    const references = rows.flatMap((row) => [row.external_user_id ?? [], row.former_ids ?? []].flat());
    const addresses = rows.flatMap((row) => row.email ?? []);
    const values = [organizationId, references, addresses, references.filter(isUuid)];
    return idsIn(await sql.query<{ id: string }>(usersNamed, values));
  }

  async #secrets(userIds: string[], sql: Sql): Promise<Pick<Known, 'usedIds' | 'hashes' | 'authenticators'>> {
    const passwords = await sql.query<{ id: string; hash: string; imported: string | null }>(passwordsOf, [
      userIds,
    ]);
    const secrets = await sql.query<{ id: string; sealed: string }>(secretsOf, [userIds]);
    return {
      usedIds: new Set(idsIn(await sql.query<{ id: string }>(usedAmong, [userIds]))),
      hashes: new Map(passwords.map(({ id, hash, imported }) => [id, [digestOf(hash), imported]])),
      authenticators: new Map(
        await mapInTurns(
          secrets,
          async ({ id, sealed }) => [id, authenticatorsIn(await this.keyring.open(sealed))] as const,
        ),
      ),
    };
  }

  async #links(
    rows: ImportedUser[],
    organizationId: string,
    sql: Sql,
  ): Promise<Pick<Known, 'connections' | 'linked'>> {
    const identities = rows.flatMap((row) => row.identities ?? []);
    if (identities.length === 0) return { connections: [], linked: new Map() };
    const names = [...new Set(identities.map(({ connection }) => connection))];
    const connections = await sql.query<KnownConnection>(connectionsNamed, [organizationId, names]);
    const linked = await sql.query<{ key: string; userId: string }>(identitiesNamed, [
      identities.map(({ connection }) => connectionNamed(connections, connection)?.id ?? null),
      identities.map(({ subject }) => subject),
    ]);
    return { connections, linked: new Map(linked.map(({ key, userId }) => [key, userId])) };
  }

  async #applications(
    rows: ImportedUser[],
    rules: Rules,
    { groups }: KnownAffiliations,
    sql: Sql,
  ): Promise<Application[]> {
    const slugs = rows.flatMap(({ applications = {}, companies = [] }) =>
      [applications, ...companies.map(({ roles = {} }) => roles)].flatMap(Object.keys),
    );
    const ofGroups = [...groups.values()].flatMap(({ roleIds }) => Object.values(roleIds));
    const named = rules.confinedTo
      ? [[rules.applicationId], []]
      : [[...new Set([rules.applicationId, ...ofGroups])], [...new Set(slugs)]];
    const ids = idsIn(
      await sql.query<{ id: string }>(applicationsNamed, [rules.organizationId, named[0], named[1]]),
    );
    return (await loadInTurns(this.store, applicationStream, ids, sql)).map(({ state }) => existing(state));
  }
}
