import {
  adminApplication,
  camelKeys,
  MellonError,
  routes,
  snakeKeys,
  type Context,
  type Input,
  type Output,
  type OutputOf,
} from '@mellon/contracts';
import { existing } from '@mellon/event-store';
import { addSeconds, Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { present } from '../../kernel/admin-api/present.js';
import { reachOfKey } from '../../kernel/admin-api/reach.js';
import { Applications } from './applications.js';
import { ApplicationDirectory } from './directory.js';
import type { ApplicationRow } from './tables.js';

type Backend = Context<'getOwnApplication'>;

const shown = (application: object): OutputOf<typeof routes.getOwnApplication> =>
  snakeKeys(present(adminApplication, application));

@Controller()
export class BackendApplicationsController {
  constructor(
    private readonly applications: Applications,
    private readonly directory: ApplicationDirectory,
  ) {}

  @Handles(routes.listOwnApplications)
  async list(query: Input<'listOwnApplications'>, { principal }: Backend): Output<'listOwnApplications'> {
    const found = await this.directory.list(
      { ...query, page: 1, pageSize: 1, sortOrder: 'asc' },
      principal.application.organizationId,
    );
    return {
      applications: found.data.map(shown),
      next_cursor: ('nextCursor' in found && found.nextCursor) || undefined,
    };
  }

  @Handles(routes.createOwnApplication)
  async create(input: Input<'createOwnApplication'>, context: Backend): Output<'createOwnApplication'> {
    const { organizationId } = context.principal.application;
    const application = await this.applications.create(
      { ...camelKeys(input), organizationId, createdBy: 'tenant' },
      { withKey: true },
      context,
    );
    return { ...shown(application), secret_key: existing(application.secretKey) };
  }

  @Handles(routes.getOwnApplication)
  async get({ app_id }: Input<'getOwnApplication'>, context: Backend): Output<'getOwnApplication'> {
    return shown(await this.#find(app_id, context));
  }

  @Handles(routes.updateOwnApplication)
  async update(
    { app_id, ...wanted }: Input<'updateOwnApplication'>,
    context: Backend,
  ): Output<'updateOwnApplication'> {
    const id = await this.#own(app_id, context);
    return shown(
      await this.applications.update(id, camelKeys(wanted), {
        ...context,
        principal: reachOfKey(context.principal),
      }),
    );
  }

  @Handles(routes.rotateOwnSecretKey)
  async rotate(
    { app_id, overlap_seconds: overlapSeconds }: Input<'rotateOwnSecretKey'>,
    context: Backend,
  ): Output<'rotateOwnSecretKey'> {
    const id = await this.#own(app_id, context);
    const key = await this.applications.issueSecretKey(
      id,
      { overlapSeconds },
      { ...context, principal: reachOfKey(context.principal) },
    );
    return {
      secret_key: key.plaintext,
      previous_secret_expires_at: addSeconds(key.createdAt, overlapSeconds).toISOString(),
    };
  }

  #find(reference: string, { principal }: Backend): Promise<ApplicationRow> {
    return this.directory.get(
      reference === 'current' ? principal.application.id : reference,
      reachOfKey(principal),
    );
  }

  async #own(reference: string, context: Backend): Promise<string> {
    const { id } = await this.#find(reference, context);
    if (id !== context.principal.application.id)
      throw new MellonError('forbidden', 'A secret key changes only its own application.');
    return id;
  }
}
