import {
  adminRole,
  adminRoles,
  adminToken,
  checkPermissions,
  MellonError,
  operators,
  permissionsIn,
  routes,
} from '@mellon/contracts';
import type { AdminContext, Input, Output } from '@mellon/contracts';
import { Database, EventStore, existing } from '@mellon/event-store';
import { Clock, Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import type { z } from 'zod';
import { Accounts } from '../accounts/accounts.js';
import { listRows } from '../admin/listing.js';
import { generateKey } from '../keys/generate.js';
import { statusOf } from '../keys/secret.js';
import { OrganizationDirectory } from '../organizations/directory.js';
import { UserDirectory } from '../users/directory.js';
import { setAdminRoles } from '../users/lifecycle.js';
import { issueToken, revokeToken, type AdminToken } from './decider.js';
import { adminTokenStream } from './stream.js';
import { AdminTokenRow } from './tables.js';

@Controller()
export class AccessController {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly organizations: OrganizationDirectory,
    private readonly users: UserDirectory,
    private readonly accounts: Accounts,
    private readonly clock: Clock,
  ) {}

  @Handles(routes.whoAmI)
  async whoAmI(_: Input<'whoAmI'>, context: AdminContext): Output<'whoAmI'> {
    return {
      data: { ...this.#present(await this.#ownToken(context)), permissions: context.principal.permissions },
    };
  }

  @Handles(routes.listAdminRoles)
  listRoles(): Output<'listAdminRoles'> {
    return Promise.resolve({
      data: adminRole.options.map((role) => ({ role, permissions: adminRoles[role] })),
    });
  }

  @Handles(routes.issueAdminToken)
  async issue(input: Input<'issueAdminToken'>, context: AdminContext): Output<'issueAdminToken'> {
    const organizationId =
      (await this.organizations.narrow(input.organizationId, context.principal)) ?? operators.id;
    const owner =
      input.userId === undefined
        ? undefined
        : await this.users.named({ orgId: organizationId, userId: input.userId }, context.principal);
    if (owner?.adminRoles.length === 0)
      throw MellonError.invalid([{ path: 'userId', message: 'must name an administrator' }]);

    const { name, permissions, expiresAt = null } = input;
    const roles = owner && input.roles.length + permissions.length === 0 ? owner.adminRoles : input.roles;
    const issuer = { ...context.principal, expiresAt: (await this.#ownToken(context)).expiresAt };
    const key = generateKey('admin-token');
    const token = await this.store.execute(
      adminTokenStream,
      key.id,
      context,
      (_, now) =>
        issueToken(
          { name, organizationId, userId: owner?.id ?? null, roles, permissions, expiresAt },
          issuer,
          now,
        ),
      { primaryRows: [key.digestRow] },
    );
    return { data: { ...this.#present(token), plaintext: key.plaintext } };
  }

  @Handles(routes.listAdminTokens)
  async list(query: Input<'listAdminTokens'>, { principal }: AdminContext): Output<'listAdminTokens'> {
    const where = { organizationId: await this.organizations.narrow(query.organizationId, principal) };
    const found = await listRows(this.database, AdminTokenRow, query, { where, searchIn: 'lower(r.name)' });
    return {
      ...found,
      data: found.data.map((row) => this.#present(JSON.parse(JSON.stringify(row)) as AdminToken)),
    };
  }

  @Handles(routes.revokeAdminToken)
  async revoke({ tokenId }: Input<'revokeAdminToken'>, context: AdminContext): Output<'revokeAdminToken'> {
    await this.store.execute(adminTokenStream, tokenId.toLowerCase(), context, (token) =>
      revokeToken(token, context.principal),
    );
    return {};
  }

  @Handles(routes.listAdministrators)
  async listAdministrators(
    query: Input<'listAdministrators'>,
    { principal }: AdminContext,
  ): Output<'listAdministrators'> {
    const where = { organizationId: await this.organizations.narrow(query.organizationId, principal) };
    return this.users.listForAdmin(query, { where, condition: [`r.admin_roles <> '{}'`] });
  }

  @Handles(routes.setAdminRoles)
  async setRoles(
    { roles, ...named }: Input<'setAdminRoles'>,
    context: AdminContext,
  ): Output<'setAdminRoles'> {
    const { id, organizationId } = await this.users.named(named, context.principal);
    checkPermissions(
      context.principal,
      permissionsIn(organizationId, { roles }),
      'To grant those roles, one',
    );
    const user = await this.accounts.lock(id, context, (account) =>
      account.update(setAdminRoles(account.user, roles), 'administrator'),
    );
    return { data: await this.users.describe(user) };
  }

  async #ownToken({ principal }: AdminContext): Promise<AdminToken> {
    return existing((await this.store.load(adminTokenStream, principal.keyId)).state);
  }

  #present(token: AdminToken): z.infer<typeof adminToken> {
    return adminToken.parse({ ...token, status: statusOf(token, this.clock.timestamp()) });
  }
}
