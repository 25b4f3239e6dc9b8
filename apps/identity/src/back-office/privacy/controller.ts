import {
  hasCode,
  isUuid,
  MellonError,
  routes,
  type AdminContext,
  type Context,
  type Input,
  type Output,
} from '@mellon/contracts';
import { EventStore } from '@mellon/event-store';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { reachOfKey, type Reach } from '../../kernel/admin-api/reach.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import { checkAuthority } from '../../users/accounts/authority.js';
import { UserDirectory } from '../../users/user/directory.js';
import { userStream } from '../../users/user/stream.js';
import { Removal } from './removal.js';
import { UserDataExporter } from './user-data.js';

@Controller()
export class PrivacyController {
  constructor(
    private readonly store: EventStore,
    private readonly organizations: OrganizationDirectory,
    private readonly users: UserDirectory,
    private readonly exporter: UserDataExporter,
    private readonly removal: Removal,
  ) {}

  @Handles(routes.exportUser)
  async exportForAdmin(named: Input<'exportUser'>, context: AdminContext): Output<'exportUser'> {
    return { data: await this.exporter.of((await this.users.named(named, context.principal)).id, context) };
  }

  @Handles(routes.exportUserData)
  async exportForBackend(
    { user }: Input<'exportUserData'>,
    context: Context<'exportUserData'>,
  ): Output<'exportUserData'> {
    const found = await this.users.get(context.principal.application.organizationId, user);
    checkAuthority(found, context);
    return this.exporter.of(found.id, context);
  }

  @Handles(routes.purgeUser)
  async purge(input: Input<'purgeUser'>, context: AdminContext): Output<'purgeUser'> {
    const confinedTo = await this.organizations.narrow(input.orgId, context.principal);
    const userId = await this.#evenIfDeleted(
      input.userId,
      { confinedTo },
      this.users.named(input, context.principal),
    );
    if (!input.confirmPurge && !input.confirmed)
      throw MellonError.invalid([
        {
          path: 'confirmPurge',
          message: 'must be true, or send "X-Confirm-Purge: true": a purge cannot be undone',
        },
      ]);
    return { data: { userId, purgedAt: await this.removal.purge(userId, context) } };
  }

  @Handles(routes.deleteUser)
  async delete({ user, purge }: Input<'deleteUser'>, context: Context<'deleteUser'>): Output<'deleteUser'> {
    const found = this.users.get(context.principal.application.organizationId, user);
    if (purge)
      await this.removal.purge(
        await this.#evenIfDeleted(user, reachOfKey(context.principal), found),
        context,
      );
    else await this.removal.delete((await found).id, context);
    return {};
  }

  /** A user who has been deleted has no row, but their history is still there to be erased. */
  async #evenIfDeleted(
    reference: string,
    { confinedTo }: Reach,
    found: Promise<{ id: string }>,
  ): Promise<string> {
    try {
      return (await found).id;
    } catch (error) {
      const gone =
        hasCode(error, 'not_found') && isUuid(reference)
          ? (await this.store.load(userStream, reference.toLowerCase())).state
          : undefined;
      if (gone && (confinedTo ?? gone.organizationId) === gone.organizationId) return gone.id;
      throw error;
    }
  }
}
