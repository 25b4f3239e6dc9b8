import { routes, type AdminContext, type Input, type Output } from '@mellon/contracts';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { HostedApplications } from '../../tenancy/applications/hosted.js';
import { Accounts } from '../accounts/accounts.js';
import { UserDirectory } from '../user/directory.js';
import { LastWayIn } from '../ways-in/last-way-in.js';
import { passwordRemoved, removePassword, setPassword } from './changes.js';
import { NewPasswords } from './new-passwords.js';

@Controller()
export class AdminPasswordsController {
  constructor(
    private readonly newPasswords: NewPasswords,
    private readonly applications: HostedApplications,
    private readonly users: UserDirectory,
    private readonly accounts: Accounts,
    private readonly lastWayIn: LastWayIn,
  ) {}

  @Handles(routes.setUserPassword)
  async set(
    { password, ...named }: Input<'setUserPassword'>,
    context: AdminContext,
  ): Output<'setUserPassword'> {
    const user = await this.users.named(named, context.principal);
    const hash = await this.newPasswords.hashIfStrong(password, user, context);
    const applicationId = await this.applications.usual(user.organizationId);
    await this.accounts.lock(user.id, context, async (account) =>
      account.commit(await setPassword(account, hash, { by: 'administrator', applicationId })),
    );
    return {};
  }

  @Handles(routes.removeUserPassword)
  async remove(
    { force, ...named }: Input<'removeUserPassword'>,
    context: AdminContext,
  ): Output<'removeUserPassword'> {
    const { id } = await this.users.named(named, context.principal);
    await this.accounts.lock(id, context, async (account) => {
      await this.lastWayIn.check(account, [passwordRemoved], { force });
      await account.commit(await removePassword(account, { by: 'administrator' }));
    });
    return {};
  }
}
