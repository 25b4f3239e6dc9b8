import {
  adminUser,
  emailAddress,
  isUuid,
  MellonError,
  type Input,
  type Listing,
  type ListQuery,
} from '@mellon/contracts';
import { Database, existing } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { MoreThan } from 'typeorm';
import type { z } from 'zod';
import { listRows, type Selection } from '../../kernel/admin-api/listing.js';
import { present } from '../../kernel/admin-api/present.js';
import type { Reach } from '../../kernel/admin-api/reach.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import { fullProfile, type User } from './state.js';
import { UserRow } from './tables.js';
import { hasUnprovenId, isVouchedFor } from './vouching.js';

export type ShownUser = z.infer<typeof adminUser>;

export function noSuchUser(code: 'not_found' | 'recovery_user_not_found' = 'not_found'): MellonError {
  return new MellonError(code, 'There is no such user.');
}

export function presentUser(
  user: User | UserRow,
  activity?: { lastLoginAt: Date; loginCount: number },
): ShownUser {
  const locked = user.status === 'locked';
  const derived = {
    externalUserId: user.externalId,
    selfRegistered: user.origin === 'self_registered',
    twoFactorEnabled: user.secondFactor !== null,
    twoFactorMethod: user.secondFactor,
    lockedAt: locked ? user.statusChangedAt : null,
    lockedReason: locked ? user.statusReason : null,
    lastLoginAt: activity?.lastLoginAt ?? null,
    loginCount: activity?.loginCount ?? 0,
  };
  return present(adminUser, Object.assign(derived, user, fullProfile(user), { vouched: isVouchedFor(user) }));
}

export const userSortKeys = {
  created_at: undefined,
  email: `coalesce(r.email, '')`,
  external_user_id: 'r.external_id',
};

@Injectable()
export class UserDirectory {
  constructor(
    private readonly database: Database,
    private readonly organizations: OrganizationDirectory,
  ) {}

  /** By external or internal id. No external id is another user's internal one, so at most one matches. */
  async find(organizationId: string, reference: string): Promise<UserRow | undefined> {
    const where = [
      { organizationId, externalId: reference },
      ...(isUuid(reference) ? [{ organizationId, id: reference }] : []),
    ];
    return (await this.database.read(UserRow, (rows) => rows.findOneBy(where))) ?? undefined;
  }

  async get(
    organizationId: string,
    reference: string,
    code?: Parameters<typeof noSuchUser>[0],
  ): Promise<UserRow> {
    const user = await this.find(organizationId, reference);
    if (!user) throw noSuchUser(code);
    return user;
  }

  /** By an address as somebody typed it. */
  async withAddress(organizationId: string, typed: string): Promise<UserRow | undefined> {
    const email = emailAddress.safeParse(typed.trim()).data;
    return (
      (email && (await this.database.read(UserRow, (rows) => rows.findOneBy({ organizationId, email })))) ||
      undefined
    );
  }

  /** Those who could mean themselves by this name, the likeliest first: by their id, or by their verified address. */
  async selfNamed(organizationId: string, reference: string): Promise<UserRow[]> {
    const byId = await this.find(organizationId, reference);
    // A stranger who signs up with somebody's address as their id must not be taken for that person.
    if (byId && !hasUnprovenId(byId)) return [byId];
    const byAddress = await this.withAddress(organizationId, reference);
    return [byAddress?.emailVerified ? byAddress : undefined, byId].filter((user) => user !== undefined);
  }

  /** Whom a backend means. It took `to` from its own records under an id, so an address on file must not redirect that. */
  async recipientOf(
    organizationId: string,
    reference: string,
    to: string | undefined,
  ): Promise<UserRow | undefined> {
    return (await this.selfNamed(organizationId, reference)).find(
      ({ id, externalId, email }) =>
        to === undefined || to === email || externalId === reference || id === reference.toLowerCase(),
    );
  }

  /** As an administrator names a user: within an organization also by address, and without one only by id. */
  async named({ orgId, userId }: { orgId?: string; userId: string }, reach: Reach): Promise<UserRow> {
    const organizationId = await this.organizations.narrow(orgId, reach);
    if (!organizationId) {
      const user =
        isUuid(userId) && (await this.database.read(UserRow, (rows) => rows.findOneBy({ id: userId })));
      if (user) return user;
      throw new MellonError('not_found', 'There is no such user.', {
        hint: 'An external id or an address needs its organization.',
      });
    }

    const byId = await this.find(organizationId, userId);
    const byAddress = await this.withAddress(organizationId, userId);
    // A stranger can sign up with somebody's address as their id, and must not be given what is meant for that person.
    if (byId && byAddress && byId.id !== byAddress.id)
      throw MellonError.invalid([
        {
          path: 'userId',
          message: `is the external id of ${byId.id} and the address of ${byAddress.id}: give one of those`,
        },
      ]);
    const user = byId ?? byAddress;
    if (!user) throw noSuchUser();
    return user;
  }

  /** One more than the limit, by which the caller knows that another page follows. */
  list(organizationId: string, { limit, cursor, email, user_type }: Input<'listUsers'>): Promise<UserRow[]> {
    const where = {
      organizationId,
      ...(cursor && { id: MoreThan(cursor) }),
      ...(email && { email }),
      ...(user_type && { userType: user_type }),
    };
    return this.database.read(UserRow, (rows) => rows.find({ where, order: { id: 'ASC' }, take: limit + 1 }));
  }

  async listForAdmin(query: ListQuery, selection: Selection<UserRow>): Promise<Listing<ShownUser>> {
    const found = await listRows(this.database, UserRow, query, { searchIn: 'r.search_text', ...selection });
    return { ...found, data: await this.#describeAll(found.data) };
  }

  async describe(user: User | UserRow): Promise<ShownUser> {
    return existing((await this.#describeAll([user]))[0]);
  }

  async #describeAll(users: (User | UserRow)[]): Promise<ShownUser[]> {
    const activity = await this.database.query<{ userId: string; lastLoginAt: Date; loginCount: number }>(
      'select user_id as "userId", last_login_at as "lastLoginAt", login_count as "loginCount" from identity.user_activity where user_id = any ($1)',
      [users.map(({ id }) => id)],
    );
    const byUser = new Map(activity.map((each) => [each.userId, each]));
    return users.map((user) => presentUser(user, byUser.get(user.id)));
  }
}
