import { randomUUIDv7 } from 'node:crypto';
import { directoryPowers, type Manifest } from '@mellon/contracts';
import { change, newStream } from '@mellon/event-store';
import { generateKey } from '../../tenancy/secrets/generate.js';
import { createDirectory, ownerOf, scimUrl } from '../../users/directories/rules.js';
import { directoryStream } from '../../users/directories/streams.js';
import { type KnownDirectory } from './directory-snapshot.js';
import type { Plan } from './plan.js';

export async function planDirectories(
  plan: Plan,
  rows: Manifest['directories'],
  known: KnownDirectory[],
  publicUrl: string,
): Promise<void> {
  const { snapshot, b2b } = plan;
  const byOwner = Map.groupBy(known, ownerOf);
  for (const [index, { organization_slug: organizationSlug, company, name }] of rows.entries()) {
    if (plan.hasFailed('company', organizationSlug, company)) continue;
    const parent = [organizationSlug, company].filter(Boolean).join('/');
    await plan.attempt(
      { type: 'directory', slug: name, name, parent, path: `directories.${index}` },
      (entry) => {
        plan.once(entry);
        const organizationId = snapshot.organization(organizationSlug).state.id;
        const data = {
          organizationId,
          companyId: company ? b2b.company(organizationId, company).state.id : null,
          name,
        };
        const siblings = byOwner.get(ownerOf(data)) ?? [];
        const current = siblings.find((each) => each.name === name);
        const id = current?.id ?? randomUUIDv7();
        let token: string | undefined;

        const create = (): void => {
          for (const permission of directoryPowers) plan.needToChange(entry, permission);
          const created = createDirectory(data, siblings.length);
          const key = generateKey('directory-token', id);
          token = key.plaintext;
          plan.primaryRows.push(key.digestRow);
          plan.newDirectories.push(change(newStream(directoryStream, id), created, snapshot.now));
          byOwner.set(ownerOf(data), [...siblings, { id, ...data }]);
        };
        // It has no field but those that it is found by, so it never differs.
        plan.reconcile(entry, {
          wanted: {},
          current,
          create: ['user:create', create],
          update: ['user:update', () => undefined],
        });
        plan.result.directories.push({
          organizationSlug,
          company,
          name,
          id,
          url: scimUrl(publicUrl, organizationSlug),
          token,
        });
      },
    );
  }
}
