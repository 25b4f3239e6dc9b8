import { systemContext, type CallContext, type UpstreamIdentity } from '@mellon/contracts';
import { EventStore, existing } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { applicationStream } from '../../tenancy/applications/stream.js';
import type { Connection } from '../../tenancy/connections/decider.js';
import { findMappedRoles } from '../../tenancy/connections/mapped-roles.js';
import type { Account } from '../../users/accounts/account.js';
import { Accounts } from '../../users/accounts/accounts.js';
import { isTakenByAnother } from '../../users/addresses/queries.js';
import { assignRoles, removeRoles } from '../../users/assignments/decider.js';
import { changeEmail } from '../../users/user/decider.js';
import type { UserEvent } from '../../users/user/events.js';
import { identityAt } from '../../users/user/identities.js';
import { changeProfile } from '../../users/user/lifecycle.js';
import type { User } from '../../users/user/state.js';
import { setVouched } from '../../users/user/vouching.js';
import { verdictOn } from './mapping.js';

/** Brings a user up to date with what their enterprise provider has just said. */
@Injectable()
export class EnterpriseSync {
  constructor(
    private readonly store: EventStore,
    private readonly accounts: Accounts,
  ) {}

  /** Resolves to nothing if the identity has been unlinked meanwhile. */
  apply(
    { id }: User,
    connection: Connection,
    identity: UpstreamIdentity,
    context: CallContext,
  ): Promise<User | undefined> {
    return this.accounts.lock(id, { ...context, actor: systemContext().actor }, async (account) => {
      const { user, sql } = account;
      if (identityAt(user, connection.id)?.subject !== identity.subject) return undefined;
      if (user.status !== 'active') return user;

      const { email, isEmailTrusted, profile } = identity;
      const getsAddress =
        user.email === null && email && isEmailTrusted && !(await isTakenByAnother(sql, user, email));
      const events = [
        ...changeProfile(user, profile),
        ...(getsAddress ? changeEmail(user, { email }) : []),
        // An administrator's own decision stands.
        ...setVouched(user, user.vouched ?? true),
        ...(await this.#roleChanges(account, connection, identity)),
      ];
      return account.update(events, 'application');
    });
  }

  /** It withdraws only what this connection has given. */
  async #roleChanges(
    { user, sql }: Account,
    { id: connectionId, roleMappings }: Connection,
    { claims }: UpstreamIdentity,
  ): Promise<UserEvent[]> {
    const judged = async (verdict: ReturnType<typeof verdictOn>): ReturnType<typeof findMappedRoles> =>
      findMappedRoles(
        sql,
        user.organizationId,
        roleMappings.filter((mapping) => verdictOn(mapping, claims) === verdict),
      );
    const [given, unknown] = [await judged('given'), await judged('unknown')];
    const lost = Object.keys(user.roleIds).filter(
      (roleId) =>
        user.mappedRoles[roleId] === connectionId && ![...given, ...unknown].some(({ id }) => id === roleId),
    );

    const concerned = new Set([
      ...given.map(({ applicationId }) => applicationId),
      ...lost.map((id) => existing(user.roleIds[id])),
    ]);
    return (await this.store.loadAll(applicationStream, [...concerned], sql)).flatMap(({ state }) => {
      const application = existing(state);
      const roles = application.definitions.role;
      return [
        ...removeRoles(
          user,
          application,
          roles.filter(({ id }) => lost.includes(id)),
        ),
        ...assignRoles(
          user,
          application,
          roles.filter((role) => given.some(({ id }) => id === role.id)),
          connectionId,
        ),
      ];
    });
  }
}
