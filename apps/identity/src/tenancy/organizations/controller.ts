import { randomUUIDv7 } from 'node:crypto';
import {
  adminOrganization,
  checkPermissions,
  organizationSlug,
  routes,
  type AdminContext,
  type Input,
  type OrganizationSettings,
  type Output,
  type OutputOf,
} from '@mellon/contracts';
import { EventStore, existing } from '@mellon/event-store';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { deriveSlug } from '../../kernel/admin-api/derived-slug.js';
import { checkUnchanged } from '../../kernel/admin-api/if-match.js';
import { present } from '../../kernel/admin-api/present.js';
import { createOrganization, updateOrganization } from './decider.js';
import { OrganizationDirectory } from './directory.js';
import { organizationStream } from './stream.js';

function flatten(branding: Input<'updateOrganization'>['branding']): Partial<OrganizationSettings> {
  return {
    brandingCompanyName: branding?.companyName,
    brandingPrimaryColor: branding?.primaryColor,
    brandingLogoUrl: branding?.logoUrl,
    brandingFaviconUrl: branding?.faviconUrl,
    brandingCustomCss: branding?.customCss,
  };
}

const one = (organization: object): OutputOf<typeof routes.getOrganization> => ({
  data: present(adminOrganization, organization),
});

@Controller()
export class OrganizationsController {
  constructor(
    private readonly store: EventStore,
    private readonly organizations: OrganizationDirectory,
  ) {}

  @Handles(routes.createOrganization)
  async create(
    { branding, ...input }: Input<'createOrganization'>,
    context: AdminContext,
  ): Output<'createOrganization'> {
    const slug = input.slug ?? deriveSlug(input.name, organizationSlug);
    const events = createOrganization({ ...input, ...flatten(branding), slug });
    return one(await this.store.execute(organizationStream, randomUUIDv7(), context, () => events));
  }

  @Handles(routes.listOrganizations)
  async list(query: Input<'listOrganizations'>, { principal }: AdminContext): Output<'listOrganizations'> {
    const found = await this.organizations.list(query, principal);
    return { ...found, data: found.data.map((row) => one(row).data) };
  }

  @Handles(routes.validateSlug)
  async validateSlug({ slug }: Input<'validateSlug'>): Output<'validateSlug'> {
    const problem =
      organizationSlug.safeParse(slug).error?.issues[0]?.message ??
      ((await this.organizations.find(slug)) && 'is taken');
    return { data: { isValid: !problem, error: problem && `The slug ${problem}.` } };
  }

  @Handles(routes.getOrganization)
  async get({ orgId }: Input<'getOrganization'>, { principal }: AdminContext): Output<'getOrganization'> {
    return one(await this.organizations.get(orgId, principal));
  }

  @Handles(routes.updateOrganization)
  async update(
    { orgId, ifMatch, branding, ...wanted }: Input<'updateOrganization'>,
    context: AdminContext,
  ): Output<'updateOrganization'> {
    const { id } = await this.organizations.get(orgId, context.principal);
    return one(
      await this.store.execute(organizationStream, id, context, (state) => {
        checkUnchanged(ifMatch, one(existing(state)).data);
        // A shorter retention deletes audit entries, so it needs more than `org:update`.
        if (
          wanted.auditRetentionDays !== undefined &&
          wanted.auditRetentionDays !== state?.auditRetentionDays
        )
          checkPermissions(context.principal, ['audit:update']);
        return updateOrganization(existing(state), { ...wanted, ...flatten(branding) });
      }),
    );
  }

  @Handles(routes.updateBranding)
  updateBranding(
    { orgId, ...branding }: Input<'updateBranding'>,
    context: AdminContext,
  ): Output<'updateBranding'> {
    return this.update({ orgId, branding }, context);
  }
}
