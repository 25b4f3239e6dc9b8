import { routes, type AdminContext, type Input, type Output, type OutputOf } from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { Applications } from '../applications.js';
import { isListedByClient } from '../audiences.js';
import { deleteDefinition } from './decider.js';
import { ApplicationDefinitions, shown, shownOne, type Shown } from './definitions.js';
import { definitionIn } from './state.js';

type ShownResource = OutputOf<typeof routes.getResource>['data'];

const present = ({ slug, ...resource }: Shown<'resource'>): ShownResource => ({
  ...resource,
  audience: slug,
});

/** The APIs that clients can ask for tokens for. */
@Controller()
export class ResourcesController {
  constructor(
    private readonly database: Database,
    private readonly applications: Applications,
    private readonly definitions: ApplicationDefinitions,
  ) {}

  @Handles(routes.createResource)
  async create(
    { appId, audience: slug, name, ...fields }: Input<'createResource'>,
    context: AdminContext,
  ): Output<'createResource'> {
    return {
      data: present(await this.definitions.create('resource', { appId, slug, name }, context, () => fields)),
    };
  }

  @Handles(routes.listResources)
  async list({ appId }: Input<'listResources'>, { principal }: AdminContext): Output<'listResources'> {
    const application = await this.applications.load(appId, principal);
    return { data: shown<'resource'>(application, application.definitions.resource).map(present) };
  }

  @Handles(routes.getResource)
  async get({ appId, resourceId }: Input<'getResource'>, { principal }: AdminContext): Output<'getResource'> {
    return {
      data: present(shownOne(await this.applications.load(appId, principal), 'resource', resourceId)),
    };
  }

  @Handles(routes.updateResource)
  async update(
    { appId, resourceId, ...wanted }: Input<'updateResource'>,
    context: AdminContext,
  ): Output<'updateResource'> {
    return {
      data: present(await this.definitions.update('resource', appId, resourceId, context, () => wanted)),
    };
  }

  @Handles(routes.deleteResource)
  async delete(
    { appId, resourceId, force }: Input<'deleteResource'>,
    context: AdminContext,
  ): Output<'deleteResource'> {
    const { definitions, organizationId } = await this.applications.load(appId, context.principal);
    const { id, slug } = definitionIn(definitions, 'resource', resourceId);
    const inUse = await isListedByClient(this.database, organizationId, slug);
    await this.applications.change(appId, context, (application) =>
      deleteDefinition(application, 'resource', definitionIn(application.definitions, 'resource', id), {
        inUse,
        force,
      }),
    );
    return {};
  }
}
