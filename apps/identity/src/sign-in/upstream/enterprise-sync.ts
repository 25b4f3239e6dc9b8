import { hasCode, systemContext, type CallContext, type UpstreamIdentity } from '@mellon/contracts';
import { Database, EventStore, existing } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { UnitOfWork } from '../../kernel/unit-of-work.js';
import { applicationStream } from '../../tenancy/applications/stream.js';
import type { Company } from '../../tenancy/companies/decider.js';
import type { Connection } from '../../tenancy/connections/decider.js';
import { findMappedRoles, type MappedRole } from '../../tenancy/connections/mapped-roles.js';
import type { Account } from '../../users/accounts/account.js';
import { Accounts } from '../../users/accounts/accounts.js';
import { isTakenByAnother } from '../../users/addresses/queries.js';
import { assignRoles, removeRoles } from '../../users/assignments/decider.js';
import { takeAssignmentsTurn } from '../../users/assignments/holders.js';
import { roleIdsOf } from '../../users/assignments/role-sets.js';
import { isDeactivated } from '../../users/directories/sign-in.js';
import { withMappedRoles } from '../../users/memberships/decider.js';
import { Memberships } from '../../users/memberships/memberships.js';
import { changeEmail } from '../../users/user/decider.js';
import type { UserEvent } from '../../users/user/events.js';
import { identityAt } from '../../users/user/identities.js';
import { changeProfile } from '../../users/user/lifecycle.js';
import type { User } from '../../users/user/state.js';
import { setVouched } from '../../users/user/vouching.js';
import { verdictOn } from './mapping.js';

export interface Provider {
  connection: Connection;
  /** The one whose own it is. */
  company?: Company;
}

type Judged = Record<'given' | 'unknown', MappedRole[]>;

/** Roles that would make the token too large are not given, or the user could never sign in again. */
function ifTheyFit(assign: () => UserEvent[]): UserEvent[] {
  try {
    return assign();
  } catch (error) {
    if (hasCode(error, 'token_too_large')) return [];
    throw error;
  }
}

/** Brings a user up to date with what their enterprise provider has just said. */
@Injectable()
export class EnterpriseSync {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly unitOfWork: UnitOfWork,
    private readonly accounts: Accounts,
    private readonly memberships: Memberships,
  ) {}

  /** Resolves to nothing if the identity has been unlinked meanwhile. */
  async apply(
    user: User,
    provider: Provider,
    identity: UpstreamIdentity,
    context: CallContext,
  ): Promise<User | undefined> {
    const { organizationId, roleMappings } = provider.connection;
    const rolesThatAre = (verdict: keyof Judged): Promise<MappedRole[]> =>
      findMappedRoles(
        this.database,
        organizationId,
        roleMappings.filter((mapping) => verdictOn(mapping, identity.claims) === verdict),
      );
    const judged = { given: await rolesThatAre('given'), unknown: await rolesThatAre('unknown') };

    return this.#apply(user, provider, identity, judged, context).catch((error: unknown) => {
      if (!hasCode(error, 'token_too_large')) throw error;
      // As in `ifTheyFit`: the member keeps what they hold, and gains nothing.
      const kept = { given: [], unknown: [...judged.given, ...judged.unknown] };
      return this.#apply(user, provider, identity, kept, context);
    });
  }

  #apply(
    { id, roleIds }: User,
    { connection, company }: Provider,
    identity: UpstreamIdentity,
    judged: Judged,
    context: CallContext,
  ): Promise<User | undefined> {
    return this.unitOfWork.run({ ...context, actor: systemContext().actor }, async (transaction) => {
      // A sign-in that brings no new role waits for nobody else's.
      if (!company && judged.given.some((role) => !(role.id in roleIds)))
        await takeAssignmentsTurn(transaction.sql, connection.organizationId);
      const account = await this.accounts.lockWithin(transaction, id);
      const { user, sql } = account;
      if (identityAt(user, connection.id)?.subject !== identity.subject) return undefined;
      if (user.status !== 'active') return user;
      // The provider may still know somebody whom its directory has deactivated.
      if (company && (await isDeactivated(sql, connection.organizationId, company.id, id))) return undefined;

      if (company)
        await this.memberships.put(account, company, 'connection', (before) =>
          withMappedRoles(
            before ?? { roleIds: company.joinRoleIds, mappedRoles: {} },
            connection.id,
            roleIdsOf(judged.given),
            roleIdsOf(judged.unknown),
          ),
        );

      const { email, isEmailTrusted, profile } = identity;
      const getsAddress =
        user.email === null && email && isEmailTrusted && !(await isTakenByAnother(sql, user, email));
      const events = [
        ...changeProfile(user, profile),
        ...(getsAddress ? changeEmail(user, { email }) : []),
        // An administrator's own decision stands.
        ...(company ? [] : setVouched(user, user.vouched ?? true)),
        // A company's roles hold only in it.
        ...(company ? [] : await this.#roleChanges(account, connection.id, judged)),
      ];
      return account.update(events, 'application');
    });
  }

  /** It withdraws only what this connection has given. */
  async #roleChanges(
    account: Account,
    connectionId: string,
    { given, unknown }: Judged,
  ): Promise<UserEvent[]> {
    const { user, sql } = account;
    const lost = Object.keys(user.roleIds).filter(
      (roleId) =>
        user.mappedRoles[roleId]?.connectionId === connectionId &&
        ![...given, ...unknown].some(({ id }) => id === roleId),
    );
    const gained = given.filter(({ id }) => !(id in user.roleIds));

    const concerned = new Set([
      ...gained.map(({ applicationId }) => applicationId),
      ...lost.map((id) => existing(user.roleIds[id])),
    ]);
    return (await this.store.loadAll(applicationStream, [...concerned], sql)).flatMap(({ state }) => {
      const application = existing(state);
      const roles = application.definitions.role;
      const removals = removeRoles(
        user,
        application,
        roles.filter(({ id }) => lost.includes(id)),
      );
      const wanted = roles.filter((role) => gained.some(({ id }) => id === role.id));
      return [
        ...removals,
        ...ifTheyFit(() => assignRoles(account.change(removals).state, application, wanted, connectionId)),
      ];
    });
  }
}
