import { operators, systemContext } from '@mellon/contracts';
import { change, EventStore, newStream, type Change, type Database } from '@mellon/event-store';
import type { Clock } from '@mellon/service';
import { createOrganization } from '../../tenancy/organizations/decider.js';
import { organizationStream } from '../../tenancy/organizations/stream.js';
import { generateKey } from '../../tenancy/secrets/generate.js';
import { issueServersToken } from './decider.js';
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
  const store = new EventStore(database, clock);
  const organization = await store.load(organizationStream, operators.id);
  if (organization.state && !anotherToken) return undefined;

  const now = clock.timestamp();
  const token = generateKey('admin-token');
  const created = createOrganization({
    name: 'Mellon operators',
    slug: operators.slug,
    registration: 'ticket',
  });
  const changes: Change[] = [
    change(organization, organization.state ? [] : created, now),
    change(newStream(adminTokenStream, token.id), issueServersToken(), now),
  ];
  await store.append(changes, systemContext(), { primaryRows: [token.digestRow] });
  return token.plaintext;
}
