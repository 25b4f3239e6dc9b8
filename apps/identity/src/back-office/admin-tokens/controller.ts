import {
  adminRole,
  adminRoles,
  adminToken,
  checkPermissions,
  MellonError,
  operators,
  permissionsIn,
  routes,
  type AdminContext,
  type Input,
  type Output,
} from '@mellon/contracts';
import { change, Database, EventStore, existing } from '@mellon/event-store';
import { Clock, Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import type { z } from 'zod';
import { listRows } from '../../kernel/admin-api/listing.js';
import { UnitOfWork } from '../../kernel/unit-of-work.js';
import { HostedApplications } from '../../tenancy/applications/hosted.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import { generateKey } from '../../tenancy/secrets/generate.js';
import { statusOf } from '../../tenancy/secrets/secret.js';
import { Accounts } from '../../users/accounts/accounts.js';
import { countLiveTickets } from '../../users/tickets/voiding.js';
import { UserDirectory } from '../../users/user/directory.js';
import { setAdminRoles } from '../../users/user/lifecycle.js';
import { checkIdProven } from '../../users/user/vouching.js';
import { endToken, issueToken, revokeToken, type AdminToken } from './decider.js';
import { beingAdministrator, checkRoomForToken, descendantsOf } from './queries.js';
import { adminTokenStream } from './stream.js';
import { AdminTokenRow } from './tables.js';

@Controller()
export class AccessController {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly unitOfWork: UnitOfWork,
    private readonly organizations: OrganizationDirectory,
    private readonly users: UserDirectory,
    private readonly accounts: Accounts,
    private readonly hosted: HostedApplications,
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
    const issuer = {
      ...(await this.#ownToken(context)),
      ...context.principal,
      isLogin: context.principal.userId !== undefined,
    };
    await checkRoomForToken(organizationId, this.clock.now(), this.database);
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
  async revoke(
    { tokenId, cascade }: Input<'revokeAdminToken'>,
    context: AdminContext,
  ): Output<'revokeAdminToken'> {
    await this.unitOfWork.run(context, async (transaction) => {
      const stream = await this.store.load(adminTokenStream, tokenId.toLowerCase(), transaction.sql);
      const revoked = change(stream, revokeToken(stream.state, context.principal), transaction.now);
      const issued = cascade ? await descendantsOf(tokenId, transaction.now, transaction.sql) : [];
      await transaction.commit([
        revoked,
        ...(await transaction.decideAll(adminTokenStream, issued, endToken)),
      ]);
    });
    return {};
  }

  @Handles(routes.listAdministrators)
  async listAdministrators(
    query: Input<'listAdministrators'>,
    { principal }: AdminContext,
  ): Output<'listAdministrators'> {
    const where = { organizationId: await this.organizations.narrow(query.organizationId, principal) };
    return this.users.listForAdmin(query, { where, condition: beingAdministrator });
  }

  @Handles(routes.setAdminRoles)
  async setRoles(
    { roles, ...named }: Input<'setAdminRoles'>,
    context: AdminContext,
  ): Output<'setAdminRoles'> {
    const found = await this.users.named(named, context.principal);
    const { id, organizationId } = found;
    checkPermissions(
      context.principal,
      permissionsIn(organizationId, { roles }),
      'To grant those roles, one',
    );
    if (roles.length > 0) checkIdProven(found, named.userId);
    // `mellon login` signs in to it.
    if (roles.length > 0) await this.hosted.own(organizationId);
    const { user, voided } = await this.accounts.lock(id, context, async (account) => {
      const before = await countLiveTickets(account);
      const changed = await account.update(setAdminRoles(account.user, roles), 'administrator');
      return { user: changed, voided: before - (await countLiveTickets(account)) };
    });
    const warning =
      'The links and tickets that this user was given earlier no longer work. Give them a new link.';
    return { data: await this.users.describe(user), warning: voided > 0 ? warning : undefined };
  }

  async #ownToken({ principal }: AdminContext): Promise<AdminToken> {
    const { keyId: id, userId } = principal;
    if (!userId) return existing((await this.store.load(adminTokenStream, id)).state);
    // Somebody who has signed in holds no admin token, and is shown as one that is tied to them.
    const {
      organizationId,
      email,
      externalId,
      adminRoles: roles,
      createdAt,
    } = await this.users.named({ userId }, {});
    return {
      ...{ id, name: email ?? externalId, organizationId, userId, roles, permissions: [] },
      ...{ issuedBy: null, expiresAt: null, revokedAt: null, createdAt: createdAt.toISOString() },
    };
  }

  #present(token: AdminToken): z.infer<typeof adminToken> {
    return adminToken.parse({ ...token, status: statusOf(token, this.clock.timestamp()) });
  }
}
