import { randomUUID } from 'node:crypto';
import type { Flood, FloodedTenant } from './floods.js';

const many = <Item>(count: number, make: (index: number) => Item): Item[] =>
  Array.from({ length: count }, (_, index) => make(index));

const keys = (count: number): object =>
  Object.fromEntries(many(count, (index) => [index.toString(36) + '_', 1]));

const manifest = (fields: object): object => ({ mode: 'merge', manifest: { version: '1.0', ...fields } });

const usersPath = ({ organizationId }: FloodedTenant): string =>
  `/api/admin/organizations/${organizationId}/migration/import`;
const manifestPath = (): string => '/api/admin/import';

/** The body is made once, before the flood begins. */
function posting(pathOf: (tenant: FloodedTenant) => string, bodyOf: () => object): Flood['flooder'] {
  return (http, tenant) => {
    const body = JSON.stringify(bodyOf());
    const headers = { authorization: `Bearer ${tenant.adminToken}`, 'content-type': 'application/json' };
    return Promise.resolve(() => http.send(200, pathOf(tenant), headers, body));
  };
}

function honestManifest(): object {
  const slugs = many(1000, () => `tenant-${randomUUID()}`);
  return manifest({
    organizations: slugs.map((slug) => ({ name: slug, slug })),
    applications: slugs.map((slug) => ({ name: 'Shop', slug: 'shop', organization_slug: slug })),
    users: slugs.flatMap((slug) =>
      many(10, (index) => ({ email: `user-${index}@example.com`, organization_slug: slug })),
    ),
  });
}

const refused = { inFlight: 4, addresses: 1, answer: 400 };

export const hugeBodies: Record<string, Flood> = {
  'import rows with 400,000 claims': {
    ...refused,
    flooder: posting(usersPath, () => ({ users: [{ claims: keys(400_000) }] })),
  },
  'manifests with 800,000 config keys': {
    ...refused,
    flooder: posting(manifestPath, () => manifest({ config: keys(800_000) })),
  },
  'manifests with three million empty lists': {
    ...refused,
    flooder: posting(manifestPath, () => manifest({ users: many(3e6, () => []) })),
  },
  'manifests just within the limits on counts': {
    ...refused,
    seconds: 30,
    flooder: posting(manifestPath, () => manifest({ users: many(900, () => keys(1000)) })),
  },
  'provisioning 1,000 organizations and 10,000 users': {
    inFlight: 1,
    addresses: 1,
    seconds: 0,
    flooder: posting(manifestPath, honestManifest),
  },
};
