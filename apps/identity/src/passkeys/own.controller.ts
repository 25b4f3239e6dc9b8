import {
  accountCalls,
  hasCode,
  routes,
  type CallContext,
  type Context,
  type Input,
  type Output,
} from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import type { Account } from '../accounts/account.js';

import { describeEnrollee } from '../accounts/enrollment.js';
import { approvePasskey, endOfWait, type SignedAction } from '../actions/signers.js';
import { Selves, type Manner } from '../me/selves.js';
import { IdentitySettings } from '../settings.js';
import { Entrances } from '../sign-in/entrances.js';
import { checkProof } from '../sign-in/rules.js';
import { SigningKeys } from '../tokens/signing-keys.js';
import { rename } from './changes.js';
import { addPasskey, checkRoom, choosePasskey } from './decider.js';
import { describePasskey, listPasskeys } from './listing.js';
import { splitNewPasskey } from './new-passkey.js';
import { PasskeyRevocation } from './revocation.js';

type Self = Context<'listOwnPasskeys'>;

@Controller()
export class OwnPasskeysController {
  constructor(
    private readonly database: Database,
    private readonly selves: Selves,
    private readonly settings: IdentitySettings,
    private readonly entrances: Entrances,
    private readonly keys: SigningKeys,
    private readonly revocation: PasskeyRevocation,
  ) {}

  @Handles(routes.listOwnPasskeys)
  async list(_: Input<'listOwnPasskeys'>, context: Self): Output<'listOwnPasskeys'> {
    const { userId, applicationId } = await this.selves.identify(context.principal.token, context);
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
      this.revocation.revoke(account, manager, { ...input, force: input.force === 'true' }),
    );
    return {};
  }

  @Handles(routes.approveOwnPasskey)
  async approve(input: Input<'approveOwnPasskey'>, context: Self): Output<'approveOwnPasskey'> {
    const self = await this.selves.identify(context.principal.token, context);
    const action = await this.keys.verify<SignedAction>(input.action_token).catch((error: unknown) => {
      if (hasCode(error, 'service_unavailable')) throw error;
      return undefined;
    });
    return this.selves.change(self, async (account, { entrance }) => {
      const passkey = choosePasskey(account.user, input.passkey, entrance.rpId);
      await account.commit([account.change(approvePasskey(account.user, passkey, action, account.now))]);
      return describePasskey(account.sql, account.user.id, passkey.passkeyId);
    });
  }

  @Handles(accountCalls.checkFreshSession)
  checkFresh({ token }: Input<'checkFreshSession'>, context: CallContext): Output<'checkFreshSession'> {
    return this.#whileFresh(token, context, ({ user }, { entrance: { profile }, session }) => {
      checkRoom(user);
      const hostedPages = session.clientId ? [this.settings.MELLON_PUBLIC_URL] : [];
      return Promise.resolve(
        describeEnrollee(user, { ...profile, allowedOrigins: [...profile.allowedOrigins, ...hostedPages] }),
      );
    });
  }

  @Handles(accountCalls.addOwnPasskey)
  add({ token, passkey }: Input<'addOwnPasskey'>, context: CallContext): Output<'addOwnPasskey'> {
    return this.#whileFresh(token, context, async (account, { entrance }) => {
      checkProof(entrance, passkey);
      const { facts, usageRow } = splitNewPasskey(passkey, account.now);
      const added = account.change(
        addPasskey(account.user, facts, {
          by: 'session',
          applicationId: entrance.id,
          signsActionsFrom: endOfWait(account.now),
        }),
      );
      await account.commit(
        [...(await this.entrances.fixRpId(entrance, account.now, account.sql)), added],
        [usageRow],
      );
      return describePasskey(account.sql, account.user.id, facts.passkeyId);
    });
  }

  async #whileFresh<Result>(
    token: string,
    context: CallContext,
    work: (account: Account, manner: Manner) => Promise<Result>,
  ): Promise<Result> {
    return this.selves.whileFresh(await this.selves.identify(token, context), work);
  }
}
