import { camelKeys, routes, type Context, type Input, type Output } from '@mellon/contracts';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { OwnAccount } from './own-account.js';
import { OwnAddress } from './own-address.js';
import { OwnConsents } from './own-consents.js';
import { OwnFactors } from './own-factors.js';
import { OwnIdentities } from './own-identities.js';
import { SelfService, type CurrentUser } from './self-service.js';

type Caller = Context<'getMe'>;

@Controller()
export class MeController {
  constructor(
    private readonly selfService: SelfService,
    private readonly account: OwnAccount,
    private readonly address: OwnAddress,
    private readonly factors: OwnFactors,
    private readonly consents: OwnConsents,
    private readonly identities: OwnIdentities,
  ) {}

  @Handles(routes.getMe)
  async get(_: Input<'getMe'>, context: Caller): Output<'getMe'> {
    return this.account.describe(await this.#self(context));
  }

  @Handles(routes.updateMe)
  async update(input: Input<'updateMe'>, context: Caller): Output<'updateMe'> {
    const self = await this.#self(context);
    await this.account.updateProfile(self, camelKeys(input));
    return this.account.describe(self);
  }

  @Handles(routes.changeOwnEmail)
  async changeEmail({ email }: Input<'changeOwnEmail'>, context: Caller): Output<'changeOwnEmail'> {
    return { pending_email: email, expires_at: await this.address.ask(await this.#self(context), email) };
  }

  @Handles(routes.confirmOwnEmail)
  async confirmEmail({ code }: Input<'confirmOwnEmail'>, context: Caller): Output<'confirmOwnEmail'> {
    const self = await this.#self(context);
    await this.address.confirm(self, code);
    return this.account.describe(self);
  }

  @Handles(routes.setOwnPassword)
  async setPassword({ password }: Input<'setOwnPassword'>, context: Caller): Output<'setOwnPassword'> {
    await this.account.setPassword(await this.#self(context), password);
    return {};
  }

  @Handles(routes.removeOwnPassword)
  async removePassword(_: Input<'removeOwnPassword'>, context: Caller): Output<'removeOwnPassword'> {
    await this.account.removePassword(await this.#self(context));
    return {};
  }

  @Handles(routes.startTotp)
  async startTotp(_: Input<'startTotp'>, context: Caller): Output<'startTotp'> {
    return this.factors.startAuthenticator(await this.#self(context));
  }

  @Handles(routes.confirmTotp)
  async confirmTotp({ code }: Input<'confirmTotp'>, context: Caller): Output<'confirmTotp'> {
    return { recovery_codes: await this.factors.confirmAuthenticator(await this.#self(context), code) };
  }

  @Handles(routes.useEmailFactor)
  async useEmail(_: Input<'useEmailFactor'>, context: Caller): Output<'useEmailFactor'> {
    return { recovery_codes: await this.factors.useMail(await this.#self(context)) };
  }

  @Handles(routes.renewOwnRecoveryCodes)
  async renewCodes(_: Input<'renewOwnRecoveryCodes'>, context: Caller): Output<'renewOwnRecoveryCodes'> {
    return { recovery_codes: await this.factors.renewRecoveryCodes(await this.#self(context)) };
  }

  @Handles(routes.removeOwnFactor)
  async removeFactor(_: Input<'removeOwnFactor'>, context: Caller): Output<'removeOwnFactor'> {
    await this.factors.remove(await this.#self(context));
    return {};
  }

  @Handles(routes.listOwnSessions)
  async listSessions(_: Input<'listOwnSessions'>, context: Caller): Output<'listOwnSessions'> {
    return { sessions: await this.account.listSessions(await this.#self(context)) };
  }

  @Handles(routes.endOwnSession)
  async endSession({ session_id }: Input<'endOwnSession'>, context: Caller): Output<'endOwnSession'> {
    await this.account.endSession(await this.#self(context), session_id.toLowerCase());
    return {};
  }

  @Handles(routes.listOwnIdentities)
  async listIdentities(_: Input<'listOwnIdentities'>, context: Caller): Output<'listOwnIdentities'> {
    return { identities: await this.identities.list(await this.#self(context)) };
  }

  @Handles(routes.unlinkOwnIdentity)
  async unlinkIdentity(
    { connection }: Input<'unlinkOwnIdentity'>,
    context: Caller,
  ): Output<'unlinkOwnIdentity'> {
    await this.identities.unlink(await this.#self(context), connection);
    return {};
  }

  @Handles(routes.listOwnConsents)
  async listConsents(_: Input<'listOwnConsents'>, context: Caller): Output<'listOwnConsents'> {
    return { consents: await this.consents.list(await this.#self(context)) };
  }

  @Handles(routes.withdrawOwnConsent)
  async withdrawConsent(
    { client_id }: Input<'withdrawOwnConsent'>,
    context: Caller,
  ): Output<'withdrawOwnConsent'> {
    await this.consents.withdraw(await this.#self(context), client_id);
    return {};
  }

  #self(context: Caller): Promise<CurrentUser> {
    return this.selfService.identify(context.principal.token, context);
  }
}
