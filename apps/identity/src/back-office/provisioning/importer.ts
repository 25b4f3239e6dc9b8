import {
  MellonError,
  operators,
  type AdminContext,
  type ImportResult,
  type Manifest,
} from '@mellon/contracts';
import { EventStore, row, takeTurn, type Change, type Sql } from '@mellon/event-store';
import { AddressGuard, Clock, giveWay, mapInTurns } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { act } from '../../kernel/audit/acts.js';
import { commitInTurns, givingWayWithin, pauseWhileHolding } from '../../kernel/in-turns.js';
import { MasterKeyring } from '../../kernel/master-keyring.js';
import { IdentitySettings } from '../../kernel/settings.js';
import { Transaction, UnitOfWork } from '../../kernel/unit-of-work.js';
import { takeConnectionsTurn } from '../../tenancy/companies/directory.js';
import { ConnectionSecretRow } from '../../tenancy/connections/tables.js';
import { HookSecrets } from '../../tenancy/hooks/secrets.js';
import { Accounts } from '../../users/accounts/accounts.js';
import { impliedChange } from '../../users/accounts/security-change.js';
import { checkHolders, takeAssignmentsTurn } from '../../users/assignments/holders.js';
import { CompanySnapshot } from './company-snapshot.js';
import { checkRoomFor, directoriesOf } from './directory-snapshot.js';
import { planClients } from './plan-clients.js';
import { planCompanies, planCreatorRoles, planSsoOnly } from './plan-companies.js';
import { planConnections } from './plan-connections.js';
import { planDefinitions } from './plan-definitions.js';
import { planDirectories } from './plan-directories.js';
import { planGroups } from './plan-groups.js';
import { planHooks } from './plan-hooks.js';
import { planCompanyMembers, planGroupMembers } from './plan-members.js';
import { planApplications, planConfig, planOrganizations } from './plan-tenants.js';
import { planUsers } from './plan-users.js';
import { Plan } from './plan.js';
import { RoleLists } from './role-lists.js';
import { ServerSnapshot, slugsIn } from './snapshot.js';

interface Run {
  overwrites: boolean;
  dryRun: boolean;
}

function refusalFor({ errors }: Plan['result']): MellonError {
  const details = errors.map(({ path, error }) => ({ path, message: error }));
  const summary = details
    .slice(0, 3)
    .map(({ path, message }) => `${path}: ${message}`)
    .join('; ');
  return new MellonError('validation_error', `Nothing was changed. ${summary}`, {
    details,
    extra: { errors },
  });
}

/** Makes each change with the decider that the API uses for it, so that the same rules hold and the same events fire. */
@Injectable()
export class Importer {
  constructor(
    private readonly unitOfWork: UnitOfWork,
    private readonly store: EventStore,
    private readonly accounts: Accounts,
    private readonly keyring: MasterKeyring,
    private readonly secretsOfHooks: HookSecrets,
    private readonly guard: AddressGuard,
    private readonly clock: Clock,
    private readonly settings: IdentitySettings,
  ) {}

  run(manifest: Manifest, run: Run, context: AdminContext): Promise<Omit<ImportResult, 'mode' | 'dryRun'>> {
    return this.unitOfWork.run(context, async (transaction) => {
      const { sql } = transaction;
      // Imports of one organization take turns, so that the second finds what the first has made.
      if (!run.dryRun) for (const slug of slugsIn(manifest)) await takeTurn(sql, `import of ${slug}`);
      const plan = await this.#plan(manifest, run, context, sql);
      // The keys in a plan were made up for it, and open nothing.
      if (run.dryRun) return { ...plan.result, applications: [], credentials: [], directories: [] };
      if (plan.result.errors.length > 0) throw refusalFor(plan.result);
      await this.#commit(plan, context, transaction);
      return plan.result;
    });
  }

  async #plan(
    manifest: Manifest,
    { overwrites, dryRun }: Run,
    { principal }: AdminContext,
    sql: Sql,
  ): Promise<Plan> {
    const snapshot = await ServerSnapshot.read(
      manifest,
      { store: this.store, sql, reach: principal, now: this.clock.timestamp() },
      async (ids) => {
        if (dryRun) return;
        for (const id of ids) await takeAssignmentsTurn(sql, id);
        // Deleting a company takes this turn too, so none goes while the file adds to it.
        const { connections, companies, directories, groups, company_members, group_members } = manifest;
        if (
          [connections, companies, directories, groups, company_members, group_members].some(
            (rows) => rows.length > 0,
          )
        )
          for (const id of ids) await takeConnectionsTurn(sql, id);
      },
    );
    const b2b = await CompanySnapshot.read(manifest, snapshot, this.store, sql);
    const organizationIds = [...snapshot.organizations.values()].map(({ state }) => state.id);
    const directories = manifest.directories.length > 0 ? await directoriesOf(sql, organizationIds) : [];
    const plan = new Plan(snapshot, b2b, overwrites, principal, dryRun, givingWayWithin(sql));
    await planOrganizations(plan, manifest.organizations);
    await planApplications(plan, manifest.applications, new URL(this.settings.MELLON_PUBLIC_URL).hostname);
    await planDefinitions(plan, manifest);
    await planHooks(plan, manifest.hooks, this.guard);
    await planCreatorRoles(plan, manifest.applications);
    const roles = new RoleLists(snapshot);
    const enforcing = await planCompanies(plan, manifest.companies, roles);
    await planConnections(plan, manifest.connections);
    await planSsoOnly(plan, enforcing);
    await planDirectories(plan, manifest.directories, directories, this.settings.MELLON_PUBLIC_URL);
    await planGroups(plan, manifest.groups, roles);
    await planClients(plan, manifest.clients);
    await planUsers(plan, manifest);
    await planCompanyMembers(plan, manifest, roles);
    await planGroupMembers(plan, manifest.group_members, roles);
    await planConfig(plan, manifest.config);

    for (const draft of snapshot.applications.values()) {
      if (draft.isNew || draft.state.definitions.role === draft.stream.state?.definitions.role) continue;
      await giveWay();
      await checkHolders(draft.state, sql).catch((error: unknown) =>
        plan.attempt({ type: 'role', slug: draft.state.slug, path: 'roles' }, () => {
          throw error;
        }),
      );
    }
    return plan;
  }

  async #commit(
    { snapshot, b2b, result, primaryRows, newDirectories, connectionSecrets, hookSecrets, overwrites }: Plan,
    context: AdminContext,
    transaction: Transaction,
  ): Promise<void> {
    const users = (await mapInTurns(new Set(snapshot.users.values()), (draft) => draft.changes())).flat();
    const memberships = (await mapInTurns(b2b.memberships.values(), (draft) => draft.changes())).flat();
    const drafts = [
      ...snapshot.organizations.values(),
      ...b2b.companies.values(),
      ...[...snapshot.connections.values()].flatMap((own) => [...own.values()]),
      ...snapshot.applications.values(),
      ...snapshot.clients.values(),
      ...b2b.groups.values(),
      snapshot.config,
    ];
    const changes = (await mapInTurns(drafts, (draft): Change[] => draft.changes())).flat();
    changes.push(...newDirectories);
    if (changes.length + users.length + memberships.length === 0) return;
    for (const [connectionId, secret] of connectionSecrets)
      primaryRows.push(row(ConnectionSecretRow, { connectionId, sealed: await this.keyring.seal(secret) }));
    for (const { applicationId, id, secret } of hookSecrets)
      primaryRows.push(await this.secretsOfHooks.rowFor(applicationId, id, secret));

    const newcomers = new Set(users.flatMap(({ before, state }) => (before ? [] : state.id)));
    const userIds = [
      ...users.map(({ state }) => state.id),
      ...memberships.map(({ state }) => state.userId),
    ].filter((id) => !newcomers.has(id));
    const pause = pauseWhileHolding(userIds);
    // As every change to an account does, this takes the user's row before their stream.
    await transaction.sql.query('select from identity.users where id = any ($1) order by id for update', [
      userIds,
    ]);
    for (const user of users) {
      await pause();
      changes.push(user);
      if (!user.before || !impliedChange(user.before, user.state)) continue;
      changes.push(
        ...(await (
          await this.accounts.lockWithin(transaction, user.state.id)
        ).consequencesOfBecoming(user.state, 'administrator')),
      );
    }
    for (const membership of memberships) changes.push(membership);
    const counts = {
      mode: overwrites ? 'overwrite' : 'merge',
      created: result.created.length,
      updated: result.updated.length,
    };
    changes.push(
      act(
        {
          type: 'import.applied',
          data: { tenant_id: context.principal.confinedTo ?? operators.id, ...counts },
        },
        snapshot.now,
      ),
    );

    await commitInTurns(transaction, changes, primaryRows, pause);
    await checkRoomFor(
      newDirectories.map(({ state }) => state),
      transaction.sql,
    );
  }
}
