import { randomUUIDv7 } from 'node:crypto';
import { adminApplication, pageWith, routes, slug as slugRules } from '@mellon/contracts';
import type { CallContext, Input, Output } from '@mellon/contracts';
import { EventStore, existing } from '@mellon/event-store';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { deriveSlug } from '../admin/derived-slug.js';
import { present } from '../admin/present.js';
import { generateKey, generatePublishableKey } from '../keys/generate.js';
import { OrganizationDirectory } from '../organizations/directory.js';
import { IdentitySettings } from '../settings.js';
import { createApplication, issueSecretKey, updateApplication } from './decider.js';
import { ApplicationDirectory } from './directory.js';
import { applicationStream } from './stream.js';

@Controller()
export class ApplicationsController {
  constructor(
    private readonly store: EventStore,
    private readonly applications: ApplicationDirectory,
    private readonly organizations: OrganizationDirectory,
    private readonly settings: IdentitySettings,
  ) {}

  @Handles(routes.createApplication)
  async create(input: Input<'createApplication'>, context: CallContext): Output<'createApplication'> {
    const key = generateKey('secret-key');
    const events = createApplication(
      {
        ...input,
        organizationId: (await this.organizations.get(input.organizationId)).id,
        slug: input.slug ?? deriveSlug(input.name, slugRules),
        rpId: input.rpId ?? new URL(this.settings.MELLON_PUBLIC_URL).hostname,
        publishableKey: generatePublishableKey(),
        // Every admin token is an operator's.
        createdBy: 'operator',
      },
      key.id,
    );
    const application = await this.store.execute(applicationStream, randomUUIDv7(), context, () => events, {
      primaryRows: [key.digestRow],
    });
    return { data: { ...present(adminApplication, application), secretKey: key.plaintext } };
  }

  @Handles(routes.listApplications)
  async list({ organizationId, ...page }: Input<'listApplications'>): Output<'listApplications'> {
    const [rows, total] = await this.applications.list(page, organizationId);
    return pageWith(
      rows.map((row) => present(adminApplication, row)),
      total,
      page,
    );
  }

  @Handles(routes.getApplication)
  async get({ appId, organizationId }: Input<'getApplication'>): Output<'getApplication'> {
    return { data: present(adminApplication, await this.applications.get(appId, organizationId)) };
  }

  @Handles(routes.updateApplication)
  async update(
    { appId, ...wanted }: Input<'updateApplication'>,
    context: CallContext,
  ): Output<'updateApplication'> {
    const { id } = await this.applications.get(appId);
    const application = await this.store.execute(applicationStream, id, context, (state) =>
      updateApplication(existing(state), wanted),
    );
    return { data: present(adminApplication, application) };
  }

  @Handles(routes.issueSecretKey)
  async issueSecretKey({ appId }: Input<'issueSecretKey'>, context: CallContext): Output<'issueSecretKey'> {
    const { id } = await this.applications.get(appId);
    const key = generateKey('secret-key');
    const { secretKeys } = await this.store.execute(
      applicationStream,
      id,
      context,
      () => issueSecretKey(key.id),
      {
        primaryRows: [key.digestRow],
      },
    );
    return { data: { ...existing(secretKeys.at(-1)), plaintext: key.plaintext } };
  }
}
