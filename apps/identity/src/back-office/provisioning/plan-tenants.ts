import { randomUUIDv7 } from 'node:crypto';
import {
  camelKeys,
  configKeys,
  isConfigName,
  MellonError,
  organizationSlug,
  refusedOriginsAdvice,
  secretKeyPowers,
  slug as slugRules,
  slugFrom,
  type Manifest,
} from '@mellon/contracts';
import { existing, newStream } from '@mellon/event-store';
import { closest } from 'fastest-levenshtein';
import { deriveSlug } from '../../kernel/admin-api/derived-slug.js';
import { setConfig, valuesIn } from '../../kernel/config/decider.js';
import { mostApplications } from '../../tenancy/applications/applications.js';
import {
  changeApplicationStatus,
  checkChangeable,
  checkChosenKey,
  createApplication,
  issueSecretKey,
  updateApplication,
} from '../../tenancy/applications/decider.js';
import type { Application } from '../../tenancy/applications/state.js';
import { applicationStream } from '../../tenancy/applications/stream.js';
import {
  changeOrganizationStatus,
  createOrganization,
  updateOrganization,
  type Organization,
} from '../../tenancy/organizations/decider.js';
import { heldDomains } from '../../tenancy/organizations/own-domain.js';
import { organizationStream } from '../../tenancy/organizations/stream.js';
import { generateKey, generatePublishableKey } from '../../tenancy/secrets/generate.js';
import { Draft } from './draft.js';
import type { Plan } from './plan.js';
import { keyOf } from './snapshot.js';

export async function planOrganizations(plan: Plan, rows: Manifest['organizations']): Promise<void> {
  const { snapshot } = plan;
  // Ids of one millisecond are in no order, and the first organization of a new server becomes its default one.
  const ids = rows.map(() => randomUUIDv7()).sort();
  for (const [index, row] of rows.entries()) {
    await plan.attempt(
      {
        type: 'organization',
        slug: row.slug ?? slugFrom(row.name),
        name: row.name,
        path: `organizations.${index}`,
      },
      (entry) => {
        plan.once(entry);
        const { slug = deriveSlug(row.name, organizationSlug), displayName, ...given } = camelKeys(row);
        const wanted = {
          ...given,
          brandingCompanyName:
            given.brandingCompanyName === undefined ? displayName : given.brandingCompanyName,
        };
        const draft =
          snapshot.organizations.get(slug) ??
          new Draft(newStream(organizationStream, existing(ids[index])), snapshot.now);
        if (!draft.isNew && draft.state.status === 'archived')
          throw new MellonError('invalid_transition', 'The organization is archived. Restore it first.');
        const move = (status?: Organization['status']): void => {
          if (!status || status === draft.state.status) return;
          plan.need('org:suspend');
          draft.apply(changeOrganizationStatus(draft.state, status === 'active' ? 'activate' : 'suspend'));
        };

        plan.reconcile<Organization>(entry, {
          wanted,
          current: draft.stream.state,
          create: [
            'org:create',
            () => {
              if (snapshot.takenSlugs.has(slug))
                throw new MellonError(
                  'slug_taken',
                  `"${slug}" was the slug of a deleted organization, and is never used again.`,
                );
              const { status, ...settings } = wanted;
              snapshot.organizations.set(slug, draft.apply(createOrganization({ ...settings, slug })));
              move(status);
            },
          ],
          update: [
            'org:update',
            ({ status, ...changes }) => {
              if (changes.auditRetentionDays !== undefined) plan.need('audit:update');
              draft.apply(updateOrganization(draft.state, changes));
              move(status);
            },
          ],
        });
      },
    );
  }
}

export async function planApplications(
  plan: Plan,
  rows: Manifest['applications'],
  ownHost: string,
): Promise<void> {
  const { snapshot, caller } = plan;
  const counts = new Map(
    [...Map.groupBy(snapshot.applications.values(), ({ state }) => state.organizationId)].map(([id, own]) => [
      id,
      own.length,
    ]),
  );
  for (const [index, row] of rows.entries()) {
    const { organizationSlug: parent, slug: given, ...wanted } = camelKeys(row);
    await plan.attempt(
      {
        type: 'application',
        slug: given ?? slugFrom(row.name),
        name: row.name,
        parent,
        path: `applications.${index}`,
      },
      (entry) => {
        plan.once(entry);
        const slug = given ?? deriveSlug(row.name, slugRules);
        const organizationId = snapshot.organization(parent).state.id;
        const draft =
          snapshot.applications.get(keyOf(organizationId, slug)) ??
          new Draft(newStream(applicationStream, randomUUIDv7()), snapshot.now);
        if (!draft.isNew) checkChangeable(draft.state);
        if (
          caller.confinedTo &&
          wanted.publishableKey &&
          wanted.publishableKey !== draft.stream.state?.publishableKey
        )
          checkChosenKey(wanted.publishableKey, parent);
        const key =
          draft.isNew && secretKeyPowers.every((each) => caller.permissions.includes(each))
            ? generateKey('secret-key')
            : undefined;
        const move = (status?: Application['status']): void => {
          if (status && status !== draft.state.status)
            draft.apply(
              changeApplicationStatus(draft.state, status === 'active' ? 'activate' : 'deactivate'),
            );
        };

        plan.reconcile<Application>(entry, {
          wanted,
          current: draft.stream.state,
          create: [
            'app:create',
            () => {
              counts.set(organizationId, (counts.get(organizationId) ?? 0) + 1);
              if ((counts.get(organizationId) ?? 0) > mostApplications)
                throw new MellonError(
                  'limit_reached',
                  `An organization may have ${mostApplications} applications at most.`,
                );
              const {
                status,
                rpId = heldDomains(snapshot.organization(parent).state).activeDomain ?? ownHost,
                publishableKey = generatePublishableKey(),
                ...settings
              } = wanted;
              if (!wanted.rpId && wanted.allowedOrigins?.length)
                plan.warn(
                  entry.path,
                  `Without rp_id, passkeys are bound to ${rpId} for good, and work only there and on its subdomains.`,
                );
              const createdBy = caller.confinedTo ? 'tenant' : 'operator';
              draft.apply(
                createApplication({
                  ...settings,
                  organizationId,
                  slug,
                  rpId,
                  createdBy,
                  publishableKey: snapshot.take(publishableKey, 'publishableKey'),
                }),
              );
              if (key) {
                draft.apply(issueSecretKey(draft.state, { id: key.id }, snapshot.now));
                plan.primaryRows.push(key.digestRow);
              }
              move(status);
              snapshot.applications.set(keyOf(organizationId, slug), draft);
            },
          ],
          update: [
            'app:update',
            ({ status, ...changes }) => {
              if (changes.publishableKey) snapshot.take(changes.publishableKey, 'publishableKey');
              draft.apply(updateApplication(draft.state, changes));
              move(status);
            },
          ],
        });
        if (wanted.rpId && draft.isChanged)
          for (const advice of refusedOriginsAdvice(draft.state)) plan.warn(entry.path, advice);
        plan.result.applications.push({
          organizationSlug: parent,
          slug,
          id: draft.state.id,
          publishableKey: draft.state.publishableKey,
          secretKey: key?.plaintext,
        });
      },
    );
  }
}

/** A merge leaves existing values alone, but a config key always has a value. So both modes set it. */
export async function planConfig(plan: Plan, config: Manifest['config']): Promise<void> {
  const draft = plan.snapshot.config;
  const before = draft.stream.state;
  for (const [key, value] of Object.entries(config)) {
    await plan.giveWay();
    const path = `config.${key}`;
    if (!isConfigName(key)) {
      plan.warn(
        path,
        `There is no such key, so it is ignored. Did you mean ${closest(key, Object.keys(configKeys))}?`,
      );
      continue;
    }
    await plan.attempt({ type: 'config', slug: key, path }, (entry) => {
      // It must be the slug of an organization, here or on the server.
      if (key === 'default_organization' && !['', valuesIn(before)[key]].includes(value))
        plan.snapshot.organization(value);
      const set: ['config:update', () => void] = [
        'config:update',
        () => void draft.apply(setConfig(before, key, value)),
      ];
      plan.reconcile(
        entry,
        { wanted: { value }, current: { value: valuesIn(before)[key] }, create: set, update: set },
        true,
      );
    });
  }
}
