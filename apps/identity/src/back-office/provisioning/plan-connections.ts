import { randomUUIDv7 } from 'node:crypto';
import {
  camelKeys,
  connectionProvider,
  MellonError,
  type ImportEntry,
  type Manifest,
} from '@mellon/contracts';
import { newStream } from '@mellon/event-store';
import { lastWayIn } from '../../tenancy/companies/directory.js';
import { createConnection, updateConnection, type Connection } from '../../tenancy/connections/decider.js';
import { checkRoomIn, checkSecret, touchesRoles, touchesTrust } from '../../tenancy/connections/rules.js';
import { connectionStream } from '../../tenancy/connections/stream.js';
import { Draft } from './draft.js';
import type { Plan } from './plan.js';
import { notThere, type ConnectionDraft } from './snapshot.js';

function checkRoleMappings(
  plan: Plan,
  entry: ImportEntry,
  organization_slug: string,
  { state, stream }: ConnectionDraft,
): void {
  if (!touchesRoles(stream.state, state)) return;
  plan.needToChange(entry, 'role:assign');
  for (const { application: application_slug, role } of state.roleMappings) {
    const { definitions } = plan.snapshot.application({ organization_slug, application_slug }).state;
    const known = definitions.role.map(({ slug }) => slug);
    if (!known.includes(role)) throw notThere('role', role, known);
  }
}

function checkCompanyKeepsWayIn({ b2b, snapshot }: Plan, { organizationId, company }: Connection): void {
  if (!company || !b2b.company(organizationId, company).state.ssoOnly) return;
  const siblings = [...snapshot.connectionsOf(organizationId).values()];
  if (!siblings.some(({ state }) => state.company === company && state.enabled)) throw lastWayIn();
}

export async function planConnections(plan: Plan, rows: Manifest['connections']): Promise<void> {
  const { snapshot } = plan;
  const switchedOff = new Map<ConnectionDraft, ImportEntry>();
  for (const [index, row] of rows.entries()) {
    const { organizationSlug, clientSecret, ...wanted } = camelKeys(row);
    const { slug, name, company = null } = wanted;
    if (plan.hasFailed('company', organizationSlug, company)) continue;
    await plan.attempt(
      { type: 'connection', slug, name, parent: organizationSlug, path: `connections.${index}` },
      (entry) => {
        plan.once(entry);
        const { id: organizationId } = snapshot.organization(organizationSlug).state;
        const siblings = snapshot.connectionsOf(organizationId);
        const draft =
          siblings.get(slug) ?? new Draft(newStream(connectionStream, randomUUIDv7()), snapshot.now);

        plan.reconcile<Connection>(entry, {
          wanted,
          current: draft.stream.state,
          create: [
            'org:update',
            () => {
              if (company) {
                plan.needToChange(entry, 'role:assign');
                plan.b2b.company(organizationId, company);
              }
              const ofOwner = [...siblings.values()].filter(({ state }) => state.company === company);
              checkRoomIn(organizationId, ofOwner.length, company);
              draft.apply(createConnection({ ...wanted, organizationId }));
              siblings.set(slug, draft);
              checkSecret(wanted.type, clientSecret);
              if (clientSecret) plan.connectionSecrets.set(draft.state.id, clientSecret);
            },
          ],
          update: [
            'org:update',
            (changes) => {
              const fixed = Object.keys(connectionProvider.shape).find((field) => field in changes);
              if (fixed)
                throw MellonError.invalid([
                  { path: fixed, message: 'never changes: give the other provider a slug of its own' },
                ]);
              if (touchesTrust(draft.state, changes)) plan.needToChange(entry, 'user:update');
              draft.apply(updateConnection(draft.state, changes));
              if (changes.enabled === false) switchedOff.set(draft, entry);
              if (changes.clientId ?? changes.keyId)
                plan.warn(
                  entry.path,
                  'It keeps its secret. `mellon connection update --client-secret` replaces that.',
                );
            },
          ],
        });
        checkRoleMappings(plan, entry, organizationSlug, draft);
        if (draft.isChanged && draft.state.enterprise) plan.needToChange(entry, 'user:create');
      },
    );
  }
  // Afterwards, since a later entry may switch another one on.
  for (const [draft, entry] of switchedOff)
    await plan.attempt(entry, () => checkCompanyKeepsWayIn(plan, draft.state));
}
