import { MellonError } from '@mellon/contracts';
import { Injectable } from '@nestjs/common';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import { invalidCode } from '../../users/codes/decider.js';
import { Authenticators } from '../../users/factors/authenticators.js';
import { removeFactor, replaceRecoveryCodes, setFactor } from '../../users/factors/changes.js';
import { NewRecoveryCodes } from '../../users/factors/new-recovery-codes.js';
import { checkAllowed } from '../../users/factors/policy.js';
import { SelfService, type CurrentUser } from './self-service.js';

/** A user's own second factor. The methods that make new recovery codes resolve to those codes. */
@Injectable()
export class OwnFactors {
  constructor(
    private readonly selfService: SelfService,
    private readonly authenticators: Authenticators,
    private readonly newCodes: NewRecoveryCodes,
    private readonly organizations: OrganizationDirectory,
  ) {}

  async startAuthenticator(self: CurrentUser): Promise<{ secret: string; uri: string }> {
    const user = await this.selfService.checkFresh(self);
    const { name, brandingCompanyName } = await this.organizations.get(user.organizationId, {});
    return this.authenticators.begin(self.sessionId, brandingCompanyName ?? name, user);
  }

  /** Freshness was checked when the set-up began and is not checked again, since installing an app can take over five minutes. */
  async confirmAuthenticator(self: CurrentUser, code: string, scope = self.sessionId): Promise<string[]> {
    const request = `totp ${code}`;
    const authenticator = await this.authenticators.confirm(self.sessionId, code);
    if (!authenticator) {
      const kept = await this.newCodes.current(scope);
      if (kept?.request === request) return kept.codes;
      throw invalidCode();
    }
    const recovery = await this.newCodes.prepare(scope, self, request);
    await this.selfService.change(self, async (account) => {
      if (!(await recovery.isOvertaken(account.sql)))
        await account.commit(await setFactor(account, recovery, authenticator, self));
    });
    const codes = await this.#codesFor(scope, request);
    await this.authenticators.finish(self.sessionId);
    return codes;
  }

  async useMail(self: CurrentUser): Promise<string[]> {
    await this.selfService.checkFresh(self);
    const recovery = await this.newCodes.prepare(self.sessionId, self, 'email');
    await this.selfService.whileFresh(self, async (account, { application }) => {
      checkAllowed('email', account.user, application.twoFactorPolicy);
      if (!(await recovery.isOvertaken(account.sql)))
        await account.commit(await setFactor(account, recovery, undefined, self));
    });
    return this.#codesFor(self.sessionId, 'email');
  }

  async renewRecoveryCodes(self: CurrentUser): Promise<string[]> {
    await this.selfService.checkFresh(self);
    const recovery = await this.newCodes.prepare(self.sessionId, self, 'renewal');
    await this.selfService.whileFresh(self, async (account) => {
      if (!(await recovery.isOvertaken(account.sql)))
        await account.commit([await replaceRecoveryCodes(account, recovery)]);
    });
    return this.#codesFor(self.sessionId, 'renewal');
  }

  /** Of two equal requests at once, one commits, and both get its codes. */
  async #codesFor(scope: string, request: string): Promise<string[]> {
    const kept = await this.newCodes.current(scope);
    if (kept?.request === request) return kept.codes;
    throw new MellonError(
      'conflict',
      'Another request changed the second factor at the same moment. Try again.',
    );
  }

  remove(self: CurrentUser): Promise<void> {
    return this.selfService.whileFresh(self, async (account, { application }) => {
      checkAllowed(null, account.user, application.twoFactorPolicy);
      await account.commit([await removeFactor(account, application.id)]);
    });
  }
}
