import { routes, type Context, type Input, type Output } from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { ActiveApplications } from '../../tenancy/applications/active-applications.js';
import type { Account } from '../accounts/account.js';
import { Accounts } from '../accounts/accounts.js';
import { UserDirectory } from '../user/directory.js';
import { rename, type Manager } from './changes.js';
import { listPasskeys } from './listing.js';
import { PasskeyRevocation } from './revocation.js';

type Backend = Context<'listUserPasskeys'>;

@Controller()
export class BackendPasskeysController {
  constructor(
    private readonly database: Database,
    private readonly users: UserDirectory,
    private readonly accounts: Accounts,
    private readonly activeApplications: ActiveApplications,
    private readonly revocation: PasskeyRevocation,
  ) {}

  @Handles(routes.listUserPasskeys)
  async list({ user }: Input<'listUserPasskeys'>, { principal }: Backend): Output<'listUserPasskeys'> {
    const { id } = await this.users.get(principal.application.organizationId, user);
    return { passkeys: await listPasskeys(this.database, id) };
  }

  @Handles(routes.renameUserPasskey)
  rename(input: Input<'renameUserPasskey'>, context: Backend): Output<'renameUserPasskey'> {
    return this.#manage(input.user, context, (account, manager) => rename(account, manager, input));
  }

  @Handles(routes.revokeUserPasskey)
  async revoke(input: Input<'revokeUserPasskey'>, context: Backend): Output<'revokeUserPasskey'> {
    await this.#manage(input.user, context, (account, manager) =>
      this.revocation.revoke(account, manager, { ...input, force: input.force === 'true' }),
    );
    return {};
  }

  async #manage<Result>(
    user: string,
    context: Backend,
    work: (account: Account, manager: Manager) => Promise<Result>,
  ): Promise<Result> {
    const application = await this.activeApplications.get(context.principal.application.id);
    const { id } = await this.users.get(application.organizationId, user);
    return this.accounts.lock(id, context, (account) => work(account, { application }));
  }
}
