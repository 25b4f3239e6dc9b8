import { routes, type AdminContext, type Input, type Output } from '@mellon/contracts';
import { Database, EventStore, existing } from '@mellon/event-store';
import { Handles, Hashing } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { HostedApplications } from '../../tenancy/applications/hosted.js';
import { updateOrganization } from '../../tenancy/organizations/decider.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import { organizationStream } from '../../tenancy/organizations/stream.js';
import { Accounts } from '../accounts/accounts.js';
import { Guesses } from '../lockout/guesses.js';
import { UserDirectory } from '../user/directory.js';
import { countUsersByFactor } from './adoption.js';
import { removeFactor, replaceRecoveryCodes } from './changes.js';
import { countRecoveryCodes, generateRecoveryCodes } from './recovery-codes.js';

@Controller()
export class AdminFactorsController {
  constructor(
    private readonly hashing: Hashing,
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly organizations: OrganizationDirectory,
    private readonly applications: HostedApplications,
    private readonly users: UserDirectory,
    private readonly accounts: Accounts,
    private readonly guesses: Guesses,
  ) {}

  @Handles(routes.getUserFactor)
  async status(named: Input<'getUserFactor'>, { principal }: AdminContext): Output<'getUserFactor'> {
    const { id, secondFactor: method } = await this.users.named(named, principal);
    return {
      data: {
        enabled: method !== null,
        method,
        totpConfigured: method === 'totp',
        recoveryCodesRemaining: await countRecoveryCodes(this.database, id),
        lockedOutUntil: await this.guesses.lockedOutUntil(id),
      },
    };
  }

  @Handles(routes.removeUserFactor)
  async remove(
    { action, ...named }: Input<'removeUserFactor'>,
    context: AdminContext,
  ): Output<'removeUserFactor'> {
    const { id, organizationId } = await this.users.named(named, context.principal);
    const applicationId = await this.applications.usual(organizationId);
    await this.accounts.lock(id, context, async (account) =>
      account.commit([
        await removeFactor(account, applicationId),
        ...(action === 'reset'
          ? await account.consequencesOf({ type: 'second_factor_reset', by: 'administrator' })
          : []),
      ]),
    );
    return {};
  }

  @Handles(routes.renewRecoveryCodes)
  async renew(named: Input<'renewRecoveryCodes'>, context: AdminContext): Output<'renewRecoveryCodes'> {
    const { id } = await this.users.named(named, context.principal);
    const recovery = await generateRecoveryCodes(this.hashing, context);
    await this.accounts.lock(id, context, async (account) =>
      account.commit([await replaceRecoveryCodes(account, recovery)]),
    );
    return { data: { recoveryCodes: recovery.codes } };
  }

  @Handles(routes.getTwoFactorPolicy)
  async policy(
    { orgId }: Input<'getTwoFactorPolicy'>,
    { principal }: AdminContext,
  ): Output<'getTwoFactorPolicy'> {
    const { twoFactorPolicy } = await this.organizations.get(orgId, principal);
    return { data: { twoFactorPolicy } };
  }

  @Handles(routes.setTwoFactorPolicy)
  async setPolicy(
    { orgId, ...data }: Input<'setTwoFactorPolicy'>,
    context: AdminContext,
  ): Output<'setTwoFactorPolicy'> {
    const { id } = await this.organizations.get(orgId, context.principal);
    await this.store.execute(organizationStream, id, context, (state) =>
      updateOrganization(existing(state), data),
    );
    return { data };
  }

  @Handles(routes.summarizeTwoFactor)
  async summarize(
    { orgId }: Input<'summarizeTwoFactor'>,
    { principal }: AdminContext,
  ): Output<'summarizeTwoFactor'> {
    const { id, twoFactorPolicy } = await this.organizations.get(orgId, principal);
    return { data: { twoFactorPolicy, ...(await countUsersByFactor(this.database, id)) } };
  }
}
