import { randomUUIDv7 } from 'node:crypto';
import { camelKeys, MellonError, type ImportEntry, type Manifest } from '@mellon/contracts';
import type { AddressGuard } from '@mellon/service';
import type { Hook } from '../../tenancy/applications/hook-state.js';
import { createHook, hookIn, permissionsForHook, updateHook } from '../../tenancy/hooks/decider.js';
import type { Plan } from './plan.js';

export async function planHooks(plan: Plan, rows: Manifest['hooks'], guard: AddressGuard): Promise<void> {
  for (const [index, row] of rows.entries()) {
    const { organizationSlug, applicationSlug, secret, ...wanted } = camelKeys(row);
    const { point, url } = wanted;
    const checkMaySetUp = (entry: ImportEntry): void => {
      for (const permission of permissionsForHook[point]) plan.needToChange(entry, permission);
    };
    await plan.attempt(
      { type: 'hook', slug: point, parent: `${organizationSlug}/${applicationSlug}`, path: `hooks.${index}` },
      (entry) => {
        plan.once(entry);
        const draft = plan.snapshot.application(row);
        plan.reconcile<Hook>(entry, {
          wanted,
          current: draft.state.hooks.find((hook) => hook.point === point),
          create: [
            'app:update',
            () => {
              checkMaySetUp(entry);
              guard.checkUrl(url);
              if (!secret)
                throw MellonError.invalid([{ path: 'secret', message: 'is required to create the hook' }]);
              const id = randomUUIDv7();
              draft.apply(createHook(draft.state, { ...wanted, id: randomUUIDv7() }, id));
              plan.hookSecrets.push({ applicationId: draft.state.id, id, secret });
            },
          ],
          update: [
            'app:update',
            (changes) => {
              checkMaySetUp(entry);
              if (changes.url) guard.checkUrl(changes.url);
              draft.apply(updateHook(draft.state, hookIn(draft.state, point), changes));
            },
          ],
        });
      },
    );
  }
}
