import {
  accountCalls,
  originAt,
  routes,
  type CallContext,
  type Context,
  type Input,
  type Output,
} from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { IdentitySettings } from '../../kernel/settings.js';
import { describeEnrollee } from '../../sign-in/enrollment/enrollment.js';
import { checkProof } from '../../sign-in/pipeline/passkey-rules.js';
import { ActiveApplications } from '../../tenancy/applications/active-applications.js';
import { ActionTokens } from '../../tokens/validation/action-tokens.js';
import type { Account } from '../../users/accounts/account.js';
import { approvePasskey, endOfWait } from '../../users/passkeys/action-signers.js';
import { rename } from '../../users/passkeys/changes.js';
import { addPasskey, checkRoom, choosePasskey } from '../../users/passkeys/decider.js';
import { describePasskey, listPasskeys } from '../../users/passkeys/listing.js';
import { splitNewPasskey } from '../../users/passkeys/new-passkey.js';
import { PasskeyRevocation } from '../../users/passkeys/revocation.js';
import { SelfService, type CurrentSession } from './self-service.js';

type Caller = Context<'listOwnPasskeys'>;

@Controller()
export class OwnPasskeysController {
  constructor(
    private readonly database: Database,
    private readonly selfService: SelfService,
    private readonly settings: IdentitySettings,
    private readonly activeApplications: ActiveApplications,
    private readonly actionTokens: ActionTokens,
    private readonly revocation: PasskeyRevocation,
  ) {}

  @Handles(routes.listOwnPasskeys)
  async list(_: Input<'listOwnPasskeys'>, context: Caller): Output<'listOwnPasskeys'> {
    const { userId, applicationId } = await this.selfService.identify(context.principal.token, context);
    return {
      passkeys: await listPasskeys(
        this.database,
        userId,
        (await this.activeApplications.get(applicationId)).rpId,
      ),
    };
  }

  @Handles(routes.renameOwnPasskey)
  rename(input: Input<'renameOwnPasskey'>, context: Caller): Output<'renameOwnPasskey'> {
    return this.#whileFresh(context.principal.token, context, (account, manager) =>
      rename(account, manager, input),
    );
  }

  @Handles(routes.revokeOwnPasskey)
  async revoke(input: Input<'revokeOwnPasskey'>, context: Caller): Output<'revokeOwnPasskey'> {
    await this.#whileFresh(context.principal.token, context, (account, manager) =>
      this.revocation.revoke(account, manager, { ...input, force: input.force === 'true' }),
    );
    return {};
  }

  @Handles(routes.approveOwnPasskey)
  async approve(input: Input<'approveOwnPasskey'>, context: Caller): Output<'approveOwnPasskey'> {
    const self = await this.selfService.identify(context.principal.token, context);
    const action = await this.actionTokens.read(input.action_token);
    return this.selfService.change(self, async (account, { application }) => {
      const passkey = choosePasskey(account.user, input.passkey, application.rpId);
      await account.commit([account.change(approvePasskey(account.user, passkey, action, account.now))]);
      return describePasskey(account.sql, account.user.id, passkey.passkeyId);
    });
  }

  @Handles(accountCalls.checkFreshSession)
  checkFresh({ token }: Input<'checkFreshSession'>, context: CallContext): Output<'checkFreshSession'> {
    return this.#whileFresh(token, context, ({ user }, { application: { profile }, session }) => {
      checkRoom(user);
      const hostedPages = session.clientId
        ? [originAt(this.settings.MELLON_PUBLIC_URL, context.client.ownDomain?.name)]
        : [];
      return Promise.resolve(
        describeEnrollee(user, { ...profile, allowedOrigins: [...profile.allowedOrigins, ...hostedPages] }),
      );
    });
  }

  @Handles(accountCalls.addOwnPasskey)
  add({ token, passkey }: Input<'addOwnPasskey'>, context: CallContext): Output<'addOwnPasskey'> {
    return this.#whileFresh(token, context, async (account, { application }) => {
      checkProof(application, passkey);
      const { facts, usageRow } = splitNewPasskey(passkey, account.now);
      const added = account.change(
        addPasskey(account.user, facts, {
          by: 'session',
          applicationId: application.id,
          signsActionsFrom: endOfWait(account.now),
        }),
      );
      await account.commit(
        [...(await this.activeApplications.fixRpId(application, account.now, account.sql)), added],
        [usageRow],
      );
      return describePasskey(account.sql, account.user.id, facts.passkeyId);
    });
  }

  async #whileFresh<Result>(
    token: string,
    context: CallContext,
    work: (account: Account, current: CurrentSession) => Promise<Result>,
  ): Promise<Result> {
    return this.selfService.whileFresh(await this.selfService.identify(token, context), work);
  }
}
