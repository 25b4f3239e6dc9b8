import { randomUUIDv7 } from 'node:crypto';
import { adminOrganization, organizationSlug, pageWith, routes } from '@mellon/contracts';
import type { CallContext, Input, Output } from '@mellon/contracts';
import { EventStore, existing } from '@mellon/event-store';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { deriveSlug } from '../admin/derived-slug.js';
import { present } from '../admin/present.js';
import { createOrganization, updateOrganization } from './decider.js';
import { OrganizationDirectory } from './directory.js';
import type { OrganizationSettings } from './events.js';
import { organizationStream } from './stream.js';

/** Branding is written nested, and read flat. */
function flatten(branding: Input<'updateOrganization'>['branding']): Partial<OrganizationSettings> {
  return { brandingCompanyName: branding?.companyName, brandingPrimaryColor: branding?.primaryColor };
}

@Controller()
export class OrganizationsController {
  constructor(
    private readonly store: EventStore,
    private readonly organizations: OrganizationDirectory,
  ) {}

  @Handles(routes.createOrganization)
  async create(
    { branding, ...input }: Input<'createOrganization'>,
    context: CallContext,
  ): Output<'createOrganization'> {
    const slug = input.slug ?? deriveSlug(input.name, organizationSlug);
    const organization = await this.store.execute(organizationStream, randomUUIDv7(), context, () =>
      createOrganization({ ...input, ...flatten(branding), slug, isSuperAdmin: false }),
    );
    return { data: present(adminOrganization, organization) };
  }

  @Handles(routes.listOrganizations)
  async list(page: Input<'listOrganizations'>): Output<'listOrganizations'> {
    const [rows, total] = await this.organizations.list(page);
    return pageWith(
      rows.map((row) => present(adminOrganization, row)),
      total,
      page,
    );
  }

  @Handles(routes.getOrganization)
  async get({ orgId }: Input<'getOrganization'>): Output<'getOrganization'> {
    return { data: present(adminOrganization, await this.organizations.get(orgId)) };
  }

  @Handles(routes.updateOrganization)
  async update(
    { orgId, branding, ...wanted }: Input<'updateOrganization'>,
    context: CallContext,
  ): Output<'updateOrganization'> {
    const { id } = await this.organizations.get(orgId);
    const organization = await this.store.execute(organizationStream, id, context, (state) =>
      updateOrganization(existing(state), { ...wanted, ...flatten(branding) }),
    );
    return { data: present(adminOrganization, organization) };
  }
}
