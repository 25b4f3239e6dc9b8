import { camelKeys, isRefusal, routes, snakeKeys } from '@mellon/contracts';
import type { Context, Input, Output } from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Handles, seconds } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { Entrances } from '../sign-in/entrances.js';
import { TicketIssuer } from '../tickets/issuer.js';
import { redirectOfTicket } from '../tickets/redirect.js';
import { checkType } from '../users/decider.js';
import { UserDirectory } from '../users/directory.js';
import { checkVouchedFor } from './decider.js';
import { rowErrorOf, UserImporter } from './importer.js';
import { progressOf } from './progress.js';

type Backend = Context<'importUsers'>;

@Controller()
export class MigrationController {
  constructor(
    private readonly database: Database,
    private readonly importer: UserImporter,
    private readonly entrances: Entrances,
    private readonly users: UserDirectory,
    private readonly tickets: TicketIssuer,
  ) {}

  @Handles(routes.importUsers)
  import({ users, ...options }: Input<'importUsers'>, context: Backend): Output<'importUsers'> {
    const { id: applicationId, organizationId, rpId } = context.principal.application;
    return this.importer.run(
      users,
      { ...camelKeys(options), organizationId, applicationId, confinedTo: rpId, verifiedByDefault: true },
      context,
    );
  }

  @Handles(routes.issueEnrollmentLinks)
  async issueLinks(input: Input<'issueEnrollmentLinks'>, context: Backend): Output<'issueEnrollmentLinks'> {
    const entrance = await this.entrances.read(context.principal.application.id);
    const redirectUrl = redirectOfTicket(entrance, input.redirect_url);
    const order = {
      entrance,
      purpose: 'enrollment',
      ttlSeconds: input.ttl_days * seconds.day,
      link: { redirectUrl },
    } as const;
    const links: Awaited<Output<'issueEnrollmentLinks'>>['links'] = [];
    for (const external_user_id of input.external_user_ids) {
      try {
        const user = await this.users.get(entrance.organizationId, external_user_id);
        checkType(user, 'person');
        checkVouchedFor(user);
        const { enrollment_id, enrollment_url, expires_at } = await this.tickets.forUser(
          user.id,
          order,
          context,
        );
        links.push({ external_user_id, enrollment_id, enrollment_url, expires_at });
      } catch (error) {
        if (!isRefusal(error)) throw error;
        links.push({ external_user_id, error: rowErrorOf(error) });
      }
    }
    return { links };
  }

  @Handles(routes.getMigrationProgress)
  async progress(
    _: Input<'getMigrationProgress'>,
    { principal: { application } }: Backend,
  ): Output<'getMigrationProgress'> {
    return snakeKeys(await progressOf(this.database, application.organizationId, application.rpId));
  }
}
