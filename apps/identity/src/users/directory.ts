import { isUuid, MellonError, type Input } from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { MoreThan } from 'typeorm';
import { UserRow } from './tables.js';

export function noSuchUser(code: 'not_found' | 'recovery_user_not_found' = 'not_found'): MellonError {
  return new MellonError(code, 'There is no such user.');
}

@Injectable()
export class UserDirectory {
  constructor(private readonly database: Database) {}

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
}
