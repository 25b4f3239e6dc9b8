import { randomUUIDv7 } from 'node:crypto';
import {
  MellonError,
  slug as slugRules,
  type ApplicationSettings,
  type CallContext,
} from '@mellon/contracts';
import { Database, EventStore, existing, type Row } from '@mellon/event-store';
import { addSeconds } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { deriveSlug } from '../../kernel/admin-api/derived-slug.js';
import type { Reach } from '../../kernel/admin-api/reach.js';
import { IdentitySettings } from '../../kernel/settings.js';
import { generateKey, generatePublishableKey } from '../secrets/generate.js';
import type { Secret } from '../secrets/secret.js';
import { checkRegistered } from './audiences.js';
import {
  checkChangeable,
  createApplication,
  issueSecretKey,
  supersedeSecretKeys,
  updateApplication,
} from './decider.js';
import { ApplicationDirectory } from './directory.js';
import { type ApplicationChanges, type ApplicationEvent, type ApplicationIdentity } from './events.js';
import type { Application } from './state.js';
import { applicationStream } from './stream.js';

type NewApplication = Partial<ApplicationSettings & ApplicationIdentity> &
  Pick<Application, 'name' | 'organizationId' | 'createdBy'>;

export const mostApplications = 1000;

const beforeCreation = `
  select (select count(*)::int from identity.applications where organization_id = o.id) as count, active_domain as "activeDomain"
  from identity.organizations o where id = $1`;

/** The commands that both APIs have. */
@Injectable()
export class Applications {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly directory: ApplicationDirectory,
    private readonly settings: IdentitySettings,
  ) {}

  async create(
    wanted: NewApplication,
    { withKey }: { withKey: boolean },
    context: CallContext,
  ): Promise<Application & { secretKey?: string }> {
    const { organizationId } = wanted;
    const [standing] = await this.database.query<{ count: number; activeDomain: string | null }>(
      beforeCreation,
      [organizationId],
    );
    if ((standing?.count ?? 0) >= mostApplications)
      throw new MellonError(
        'limit_reached',
        `An organization may have ${mostApplications} applications at most.`,
      );

    await checkRegistered(this.database, organizationId, {
      path: 'dynamicClientResources',
      wanted: wanted.dynamicClientResources,
    });

    const key = withKey ? generateKey('secret-key') : undefined;
    const created = createApplication({
      ...wanted,
      slug: wanted.slug ?? deriveSlug(wanted.name, slugRules),
      rpId: wanted.rpId ?? standing?.activeDomain ?? new URL(this.settings.MELLON_PUBLIC_URL).hostname,
      publishableKey: wanted.publishableKey ?? generatePublishableKey(),
    });
    const application = await this.store.execute(
      applicationStream,
      randomUUIDv7(),
      context,
      (_, now) => [...created, ...(key ? issueSecretKey({ secretKeys: [] }, { id: key.id }, now) : [])],
      { primaryRows: key && [key.digestRow] },
    );
    return { ...application, secretKey: key?.plaintext };
  }

  async load(reference: string, reach: Reach): Promise<Application> {
    return existing(
      (await this.store.load(applicationStream, (await this.directory.get(reference, reach)).id)).state,
    );
  }

  async change(
    reference: string,
    context: CallContext & { principal: Reach },
    decide: (application: Application, now: string) => ApplicationEvent[],
    primaryRows?: Row[],
  ): Promise<Application> {
    const { id } = await this.directory.get(reference, context.principal);
    return this.store.execute(applicationStream, id, context, (state, now) => decide(existing(state), now), {
      primaryRows,
    });
  }

  /** `check` may refuse the application as it is found. */
  async update(
    reference: string,
    wanted: ApplicationChanges,
    context: CallContext & { principal: Reach },
    check?: (application: Application) => void,
  ): Promise<Application> {
    const {
      id,
      organizationId,
      dynamicClientResources: before,
    } = await this.directory.get(reference, context.principal);
    await checkRegistered(this.database, organizationId, {
      path: 'dynamicClientResources',
      wanted: wanted.dynamicClientResources,
      before,
    });
    return this.change(id, context, (application) => {
      check?.(application);
      return updateApplication(application, wanted);
    });
  }

  /** With an overlap, the new key replaces all the others, which expire when the overlap ends. */
  async issueSecretKey(
    reference: string,
    { overlapSeconds, ...options }: { label?: string; expiresAt?: string; overlapSeconds?: number },
    context: CallContext & { principal: Reach },
  ): Promise<Secret & { plaintext: string }> {
    const { id, plaintext, digestRow } = generateKey('secret-key');
    const { secretKeys } = await this.change(
      reference,
      context,
      (application, now) => {
        checkChangeable(application);
        return [
          ...(overlapSeconds === undefined
            ? []
            : supersedeSecretKeys(addSeconds(now, overlapSeconds).toISOString())),
          ...issueSecretKey(overlapSeconds === 0 ? { secretKeys: [] } : application, { ...options, id }, now),
        ];
      },
      [digestRow],
    );
    return { ...existing(secretKeys.at(-1)), plaintext };
  }
}
