import { randomUUIDv7 } from 'node:crypto';
import { systemContext } from '@mellon/contracts';
import { change, EventStore, newStream, type Change, type Database } from '@mellon/event-store';
import type { Clock } from '@mellon/service';
import { generateKey } from '../keys/generate.js';
import { createOrganization, operatorsSlug } from '../organizations/decider.js';
import { organizationStream } from '../organizations/stream.js';
import { OrganizationRow } from '../organizations/tables.js';
import { adminTokenStream } from './stream.js';

/**
 * Creates the operators' organization with a first admin token, and returns the token. On a server that has
 * them it does nothing, unless another token is asked for. Access to the database is the authority here.
 */
export async function initializeServer(
  database: Database,
  clock: Clock,
  { anotherToken = false } = {},
): Promise<string | undefined> {
  const operators = await database.read(OrganizationRow, (rows) => rows.findOneBy({ isSuperAdmin: true }));
  if (operators && !anotherToken) return undefined;

  const now = clock.timestamp();
  const organizationId = operators?.id ?? randomUUIDv7();
  const token = generateKey('admin-token');
  const changes: Change[] = [];
  if (!operators) {
    const events = createOrganization({
      name: 'Mellon operators',
      slug: operatorsSlug,
      registration: 'ticket',
      publishClientDetails: false,
      isSuperAdmin: true,
    });
    changes.push(change(newStream(organizationStream, organizationId), events, now));
  }
  changes.push(
    change(
      newStream(adminTokenStream, token.id),
      [{ type: 'admin_token.issued', data: { organizationId } }],
      now,
    ),
  );

  await new EventStore(database, clock).append(changes, systemContext(), { primaryRows: [token.digestRow] });
  return token.plaintext;
}
