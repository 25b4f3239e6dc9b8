import {
  adminClient,
  isUuid,
  MellonError,
  type ClientRegistrar,
  type Listing,
  type ListQuery,
} from '@mellon/contracts';
import { Database, withoutUndefined } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { In } from 'typeorm';
import type { z } from 'zod';
import { listRows } from '../../kernel/admin-api/listing.js';
import { present } from '../../kernel/admin-api/present.js';
import type { Reach } from '../../kernel/admin-api/reach.js';
import type { Scope } from '../applications/directory.js';
import { OrganizationRow } from '../organizations/tables.js';
import type { Client, ClientStatus } from './decider.js';
import { ClientRow } from './tables.js';

export type ShownClient = z.infer<typeof adminClient>;

export function presentClient(
  client: Client | ClientRow,
  organization: Pick<OrganizationRow, 'defaultLoginMethods'> | undefined,
): ShownClient {
  return present(
    adminClient,
    Object.assign(
      { effectiveLoginMethods: client.loginMethods ?? organization?.defaultLoginMethods },
      client,
    ),
  );
}

@Injectable()
export class ClientDirectory {
  constructor(private readonly database: Database) {}

  async get(reference: string, { confinedTo: organizationId }: Reach): Promise<ClientRow> {
    const where = [...(isUuid(reference) ? [{ id: reference }] : []), { clientId: reference }].map((each) =>
      withoutUndefined({ ...each, organizationId }),
    );
    // A tenant can choose a client id, so an internal id is tried first.
    const found = await this.database.read(ClientRow, (rows) => rows.findBy(where));
    const client = found.find(({ id }) => id === reference.toLowerCase()) ?? found[0];
    if (found.filter(({ clientId }) => clientId === client?.clientId).length > 1)
      throw MellonError.invalid([
        { path: 'id', message: "is known to several organizations, so give the client's id" },
      ]);
    if (!client) throw new MellonError('not_found', `There is no client "${reference}".`);
    return client;
  }

  async list(
    query: ListQuery & {
      status?: ClientStatus;
      registeredBy?: ClientRegistrar;
      sortBy?: 'created_at' | 'client_name';
    },
    scope: Scope,
  ): Promise<Listing<ShownClient>> {
    const found = await listRows(this.database, ClientRow, query, {
      where: { ...scope, status: query.status, registeredBy: query.registeredBy },
      searchIn: `lower(r.client_name || ' ' || r.client_id)`,
      sortKey: query.sortBy === 'client_name' ? 'lower(r.client_name)' : undefined,
    });
    const ids = [...new Set(found.data.map(({ organizationId }) => organizationId))];
    const organizations = await this.database.read(OrganizationRow, (rows) => rows.findBy({ id: In(ids) }));
    return {
      ...found,
      data: found.data.map((client) =>
        presentClient(
          client,
          organizations.find(({ id }) => id === client.organizationId),
        ),
      ),
    };
  }
}
