import { routes, type AdminContext, type Input, type Output } from '@mellon/contracts';
import { EventStore, existing } from '@mellon/event-store';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { HostedApplications } from '../../tenancy/applications/hosted.js';
import { Accounts } from '../accounts/accounts.js';
import { UserDirectory } from '../user/directory.js';
import { userStream } from '../user/stream.js';
import { Identities } from './identities.js';

@Controller()
export class AdminIdentitiesController {
  constructor(
    private readonly store: EventStore,
    private readonly applications: HostedApplications,
    private readonly users: UserDirectory,
    private readonly accounts: Accounts,
    private readonly identities: Identities,
  ) {}

  @Handles(routes.listUserIdentities)
  async list(named: Input<'listUserIdentities'>, { principal }: AdminContext): Output<'listUserIdentities'> {
    const { id } = await this.users.named(named, principal);
    return { data: await this.identities.of(existing((await this.store.load(userStream, id)).state)) };
  }

  @Handles(routes.unlinkUserIdentity)
  async unlink(
    { connectionId, force, ...named }: Input<'unlinkUserIdentity'>,
    context: AdminContext,
  ): Output<'unlinkUserIdentity'> {
    const { id, organizationId } = await this.users.named(named, context.principal);
    const applicationId = await this.applications.usual(organizationId);
    await this.accounts.lock(id, context, (account) =>
      this.identities.unlink(account, connectionId, { by: 'administrator', applicationId, force }),
    );
    return {};
  }
}
