import { MellonError } from '@mellon/contracts';
import { Injectable } from '@nestjs/common';
import { invalidCode } from '../codes/decider.js';
import { Authenticators } from '../factors/authenticators.js';
import { removeFactor, replaceRecoveryCodes, setFactor } from '../factors/changes.js';
import { NewRecoveryCodes } from '../factors/new-recovery-codes.js';
import { checkAllowed } from '../factors/policy.js';
import { OrganizationDirectory } from '../organizations/directory.js';
import { Selves, type Self } from './selves.js';

/** A user's own second factor. What gives recovery codes resolves to them. */
@Injectable()
export class OwnFactors {
  constructor(
    private readonly selves: Selves,
    private readonly authenticators: Authenticators,
    private readonly newCodes: NewRecoveryCodes,
    private readonly organizations: OrganizationDirectory,
  ) {}

  async startAuthenticator(self: Self): Promise<{ secret: string; uri: string }> {
    const user = await this.selves.checkFresh(self);
    const { name, brandingCompanyName } = await this.organizations.get(user.organizationId, {});
    return this.authenticators.begin(self.sessionId, brandingCompanyName ?? name, user);
  }

  /** The session was fresh when it was started, and installing an app can take longer than that lasts. */
  async confirmAuthenticator(self: Self, code: string, scope = self.sessionId): Promise<string[]> {
    const request = `totp ${code}`;
    const authenticator = await this.authenticators.confirm(self.sessionId, code);
    if (!authenticator) {
      const kept = await this.newCodes.current(scope);
      if (kept?.request === request) return kept.codes;
      throw invalidCode();
    }
    const recovery = await this.newCodes.prepare(scope, self.userId, request);
    await this.selves.change(self, async (account) => {
      if (!(await recovery.isOvertaken(account.sql)))
        await account.commit(await setFactor(account, recovery, authenticator, self));
    });
    const codes = await this.#codesFor(scope, request);
    await this.authenticators.finish(self.sessionId);
    return codes;
  }

  async useMail(self: Self): Promise<string[]> {
    await this.selves.checkFresh(self);
    const recovery = await this.newCodes.prepare(self.sessionId, self.userId, 'email');
    await this.selves.whileFresh(self, async (account, { entrance }) => {
      checkAllowed('email', account.user, entrance.twoFactorPolicy);
      if (!(await recovery.isOvertaken(account.sql)))
        await account.commit(await setFactor(account, recovery, undefined, self));
    });
    return this.#codesFor(self.sessionId, 'email');
  }

  async renewRecoveryCodes(self: Self): Promise<string[]> {
    await this.selves.checkFresh(self);
    const recovery = await this.newCodes.prepare(self.sessionId, self.userId, 'renewal');
    await this.selves.whileFresh(self, async (account) => {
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

  remove(self: Self): Promise<void> {
    return this.selves.whileFresh(self, async (account, { entrance }) => {
      checkAllowed(null, account.user, entrance.twoFactorPolicy);
      await account.commit([await removeFactor(account, entrance.id)]);
    });
  }
}
