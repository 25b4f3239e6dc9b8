import {
  accountCalls,
  fromBrowser,
  routes,
  type CallContext,
  type Context,
  type Input,
  type Output,
} from '@mellon/contracts';
import { Database, EventStore, existing } from '@mellon/event-store';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import type { Account } from '../accounts/account.js';
import { Accounts } from '../accounts/accounts.js';
import { describeEnrollee } from '../accounts/enrollment.js';
import { sessionStream } from '../sessions/stream.js';
import { SessionValidator } from '../sessions/validator.js';
import { Entrances, type ProfiledEntrance } from '../sign-in/entrances.js';
import { checkProof } from '../sign-in/rules.js';
import { rename, revoke } from './changes.js';
import { addPasskey, checkFresh, checkRoom } from './decider.js';
import { describePasskey, listPasskeys } from './listing.js';
import { splitNewPasskey } from './new-passkey.js';

type Self = Context<'listOwnPasskeys'>;

@Controller()
export class OwnPasskeysController {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly validator: SessionValidator,
    private readonly accounts: Accounts,
    private readonly entrances: Entrances,
  ) {}

  @Handles(routes.listOwnPasskeys)
  async list(_: Input<'listOwnPasskeys'>, { principal, client }: Self): Output<'listOwnPasskeys'> {
    const { userId, applicationId } = await this.validator.identify(principal.token, client.origin);
    return {
      passkeys: await listPasskeys(this.database, userId, (await this.entrances.read(applicationId)).rpId),
    };
  }

  @Handles(routes.renameOwnPasskey)
  rename(input: Input<'renameOwnPasskey'>, context: Self): Output<'renameOwnPasskey'> {
    return this.#whileFresh(context.principal.token, context, (account, manager) =>
      rename(account, manager, input),
    );
  }

  @Handles(routes.revokeOwnPasskey)
  async revoke(input: Input<'revokeOwnPasskey'>, context: Self): Output<'revokeOwnPasskey'> {
    await this.#whileFresh(context.principal.token, context, (account, manager) =>
      revoke(account, manager, input),
    );
    return {};
  }

  @Handles(accountCalls.checkFreshSession)
  checkFresh({ token }: Input<'checkFreshSession'>, context: CallContext): Output<'checkFreshSession'> {
    return this.#whileFresh(token, context, ({ user }, { entrance }) => {
      checkRoom(user);
      return Promise.resolve(describeEnrollee(user, entrance.profile));
    });
  }

  @Handles(accountCalls.addOwnPasskey)
  add({ token, passkey }: Input<'addOwnPasskey'>, context: CallContext): Output<'addOwnPasskey'> {
    return this.#whileFresh(token, context, async (account, { entrance }) => {
      checkProof(entrance, passkey);
      const { facts, usageRow } = splitNewPasskey(passkey, account.now);
      const added = account.change(
        addPasskey(account.user, facts, { by: 'session', applicationId: entrance.id }),
      );
      await account.commit(
        [...(await this.entrances.fixRpId(entrance, account.now, account.sql)), added],
        [usageRow],
      );
      return describePasskey(account.sql, account.user.id, facts.passkeyId);
    });
  }

  /** The session is read again under the lock, so that one which a recovery has just ended changes nothing. */
  async #whileFresh<Result>(
    token: string,
    context: CallContext,
    work: (account: Account, manager: { entrance: ProfiledEntrance; sessionId: string }) => Promise<Result>,
  ): Promise<Result> {
    const standing = await this.validator.identify(token, context.client.origin);
    const { userId, applicationId, sessionId } = standing;
    return this.accounts.lock(
      userId,
      { ...fromBrowser(context, standing), actor: { type: 'user', id: userId } },
      async (account) => {
        const session = await this.store.load(sessionStream, sessionId, account.sql);
        checkFresh(existing(session.state), account.user, account.now);
        return work(account, { entrance: await this.entrances.read(applicationId, account.sql), sessionId });
      },
    );
  }
}
