import { Injectable } from '@nestjs/common';
import { invalidCode } from '../codes/decider.js';
import { Authenticators } from '../factors/authenticators.js';
import { removeFactor, replaceRecoveryCodes, setFactor } from '../factors/changes.js';
import { checkAllowed } from '../factors/policy.js';
import { generateRecoveryCodes } from '../factors/recovery-codes.js';
import { OrganizationDirectory } from '../organizations/directory.js';
import { Selves, type Self } from './selves.js';

/** A user's own second factor. What gives recovery codes resolves to them. */
@Injectable()
export class OwnFactors {
  constructor(
    private readonly selves: Selves,
    private readonly authenticators: Authenticators,
    private readonly organizations: OrganizationDirectory,
  ) {}

  async startAuthenticator(self: Self): Promise<{ secret: string; uri: string }> {
    const user = await this.selves.checkFresh(self);
    const { name, brandingCompanyName } = await this.organizations.get(user.organizationId, {});
    return this.authenticators.begin(self.sessionId, brandingCompanyName ?? name, user);
  }

  /** The session was fresh when it was started, and installing an app can take longer than that lasts. */
  async confirmAuthenticator(self: Self, code: string): Promise<string[]> {
    const authenticator = await this.authenticators.confirm(self.sessionId, code);
    if (!authenticator) throw invalidCode();
    const recovery = await generateRecoveryCodes();
    await this.selves.change(self, async (account) =>
      account.commit(await setFactor(account, recovery, authenticator, self)),
    );
    return recovery.codes;
  }

  async useMail(self: Self): Promise<string[]> {
    await this.selves.checkFresh(self);
    const recovery = await generateRecoveryCodes();
    await this.selves.whileFresh(self, async (account, { entrance }) => {
      checkAllowed('email', account.user, entrance.twoFactorPolicy);
      await account.commit(await setFactor(account, recovery, undefined, self));
    });
    return recovery.codes;
  }

  async renewRecoveryCodes(self: Self): Promise<string[]> {
    await this.selves.checkFresh(self);
    const recovery = await generateRecoveryCodes();
    await this.selves.whileFresh(self, async (account) =>
      account.commit([await replaceRecoveryCodes(account, recovery)]),
    );
    return recovery.codes;
  }

  remove(self: Self): Promise<void> {
    return this.selves.whileFresh(self, async (account, { entrance }) => {
      checkAllowed(null, account.user, entrance.twoFactorPolicy);
      await account.commit([await removeFactor(account, entrance.id)]);
    });
  }
}
