import type { Listing, ListQuery, Member } from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { listRows } from '../../kernel/admin-api/listing.js';
import { CompanyRow } from '../../tenancy/companies/tables.js';
import { RoleSets } from '../assignments/role-sets.js';
import { UserRow } from '../user/tables.js';
import { noSuchMember } from './decider.js';

const members = `
  select c.id as "companyId", c.slug as "companySlug", c.name as "companyName", u.id as "userId", u.external_id as "externalUserId",
    coalesce(u.email, u.claimed_email) as email, nullif(concat_ws(' ', u.profile ->> 'givenName', u.profile ->> 'familyName'), '') as name,
    u.status, m.is_admin as admin, m.joined_at as "joinedAt",
    array(select role_id from identity.member_roles h where h.user_id = m.user_id and h.company_id = m.company_id) as "roleIds"
  from unnest($1::uuid[], $2::uuid[]) with ordinality as wanted (company_id, user_id, place)
  join identity.memberships m using (company_id, user_id)
  join identity.companies c on c.id = m.company_id join identity.users u on u.id = m.user_id order by place`;

/** For the lists of `/v1`, which go by cursors. */
export const stretchQuery = ({
  limit,
  cursor,
  search,
}: {
  limit: number;
  cursor?: string;
  search?: string;
}): ListQuery => ({
  ...{ limit, cursor, search },
  ...{ page: 1, pageSize: 1, sortOrder: 'asc' },
});

export const nextCursorOf = (listing: Listing<unknown>): string | undefined =>
  ('nextCursor' in listing && listing.nextCursor) || undefined;

/** Reads who is in which company. */
@Injectable()
export class MemberDirectory {
  constructor(
    private readonly database: Database,
    private readonly roleSets: RoleSets,
  ) {}

  async get(companyId: string, userId: string): Promise<Member> {
    const [member] = await this.#describe([[companyId, userId]]);
    if (!member) throw noSuchMember();
    return member;
  }

  async ofCompany(companyId: string, query: ListQuery): Promise<Listing<Member>> {
    const found = await listRows(this.database, UserRow, query, {
      where: {},
      condition: [
        'r.id in (select user_id from identity.memberships where company_id = :companyId)',
        { companyId },
      ],
      searchIn: 'r.search_text',
    });
    return { ...found, data: await this.#describe(found.data.map(({ id }) => [companyId, id])) };
  }

  async ofUser(userId: string, query: ListQuery): Promise<Listing<Member>> {
    const found = await listRows(this.database, CompanyRow, query, {
      where: { isDeleted: false },
      // With `in`, PostgreSQL reads every company there is for a user who is in a thousand.
      condition: [
        'r.id = any (array(select company_id from identity.memberships where user_id = :userId))',
        { userId },
      ],
      searchIn: `lower(r.name || ' ' || r.slug)`,
      sortKey: 'lower(r.name)',
    });
    return { ...found, data: await this.#describe(found.data.map(({ id }) => [id, userId])) };
  }

  async #describe(pairs: [companyId: string, userId: string][]): Promise<Member[]> {
    const values = [pairs.map(([companyId]) => companyId), pairs.map(([, userId]) => userId)];
    const rows = await this.database.query<Omit<Member, 'roles' | 'joinedAt'> & { joinedAt: Date }>(
      members,
      values,
    );
    const known = await this.roleSets.describe(rows.flatMap(({ roleIds }) => roleIds));
    return rows.map((row) => {
      const roles = known.filter(({ id }) => row.roleIds.includes(id));
      return { ...row, roles, roleIds: roles.map(({ id }) => id), joinedAt: row.joinedAt.toISOString() };
    });
  }
}
