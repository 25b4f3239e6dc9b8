import { isByHook, type CallContext } from '@mellon/contracts';
import { Hashing } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import type { ActiveClient } from '../../tenancy/clients/active-clients.js';
import { Hooks } from '../../tokens/hooks/hooks.js';
import { Accounts } from '../../users/accounts/accounts.js';
import { storePassword } from '../../users/passwords/changes.js';
import type { User } from '../../users/user/state.js';

/**
 * Somebody who signed up here, or came from a provider, was never in the old system. A password that was removed here must not come back from
 * there, and no application's hook may open an administrator's account.
 */
export const mayHaveLegacyPassword = (user: User): boolean =>
  !user.hasPassword &&
  !user.passwordChangedHere &&
  user.origin !== 'self_registered' &&
  !(user.origin === 'backend' && user.identities.length > 0) &&
  user.adminRoles.length === 0;

/** Passwords that only the system before Mellon can check. The application's `password` hook asks it. */
@Injectable()
export class LegacyPasswords {
  constructor(
    private readonly hooks: Hooks,
    private readonly hashing: Hashing,
    private readonly accounts: Accounts,
  ) {}

  /** A denial counts as a wrong password, since its message would tell a stranger that the account exists. */
  async isRight(
    { id: userId }: User,
    password: string,
    client: ActiveClient,
    context: CallContext,
  ): Promise<boolean> {
    const { applicationId, hooks } = client;
    try {
      const question = { applicationId, hooks, client, userId, method: 'password', password } as const;
      return (await this.hooks.ask('password', question, context, ({ valid }) => valid)) === true;
    } catch (error) {
      if (isByHook(error, 'access_denied')) return false;
      throw error;
    }
  }

  /** Stores Mellon's own hash. Resolves to the user's new `credentialsVersion`, or to nothing if they have changed since they were read. */
  async adopt(
    { id, credentialsVersion }: User,
    password: string,
    context: CallContext,
  ): Promise<number | undefined> {
    const hash = await this.hashing.hash(password, context);
    return this.accounts.lock(id, { ...context, actor: { type: 'user', id } }, async (account) => {
      if (account.user.credentialsVersion !== credentialsVersion) return undefined;
      const changed = account.change([{ type: 'user.password_set', data: { imported: true } }]);
      await storePassword(account.sql, id, hash);
      await account.commit([changed]);
      return changed.state.credentialsVersion;
    });
  }
}
