import {
  camelKeys,
  isRefusal,
  routes,
  snakeKeys,
  type Context,
  type Input,
  type Output,
} from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Handles, seconds } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { ActiveApplications } from '../../tenancy/applications/active-applications.js';
import { TicketIssuer } from '../../users/tickets/issuer.js';
import { redirectOfTicket } from '../../users/tickets/redirect.js';
import { checkType } from '../../users/user/decider.js';
import { UserDirectory } from '../../users/user/directory.js';
import { checkVouchedFor } from './decider.js';
import { rowErrorOf, UserImporter } from './importer.js';
import { progressOf } from './progress.js';

type Backend = Context<'importUsers'>;

@Controller()
export class MigrationController {
  constructor(
    private readonly database: Database,
    private readonly importer: UserImporter,
    private readonly activeApplications: ActiveApplications,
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
    const application = await this.activeApplications.get(context.principal.application.id);
    const redirectUrl = redirectOfTicket(application, input.redirect_url);
    const order = {
      application,
      purpose: 'enrollment',
      ttlSeconds: input.ttl_days * seconds.day,
      link: { redirectUrl },
    } as const;
    const links: Awaited<Output<'issueEnrollmentLinks'>>['links'] = [];
    for (const external_user_id of input.external_user_ids) {
      try {
        const user = await this.users.get(application.organizationId, external_user_id);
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
