import { routes, type Context, type Input, type Output } from '@mellon/contracts';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { ActiveApplications } from '../../tenancy/applications/active-applications.js';
import { linkIdentity, type NewIdentity } from '../../users/user/identities.js';
import { OwnIdentities } from '../account/own-identities.js';
import { SelfService, type CurrentUser } from '../account/self-service.js';
import { LinkTickets } from './link-tickets.js';
import { RoundTrips, upstreamFailed } from './round-trips.js';

type Caller = Context<'linkOwnIdentity'>;

const ownerOf = ({ sessionId }: CurrentUser): string => `session ${sessionId}`;

@Controller()
export class OwnLinksController {
  constructor(
    private readonly selfService: SelfService,
    private readonly activeApplications: ActiveApplications,
    private readonly identities: OwnIdentities,
    private readonly trips: RoundTrips,
    private readonly tickets: LinkTickets,
  ) {}

  @Handles(routes.linkOwnIdentity)
  async byTicket({ link_ticket }: Input<'linkOwnIdentity'>, context: Caller): Output<'linkOwnIdentity'> {
    const self = await this.#freshSelf(context);
    return this.#link(self, await this.tickets.spend(self, link_ticket));
  }

  @Handles(routes.startOwnIdentityLink)
  async start(input: Input<'startOwnIdentityLink'>, context: Caller): Output<'startOwnIdentityLink'> {
    const self = await this.#freshSelf(context);
    const application = await this.activeApplications.get(self.applicationId);
    return { url: await this.trips.begin(ownerOf(self), application, input, context) };
  }

  /** The session need not be fresh any longer, since it was when it began. */
  @Handles(routes.finishOwnIdentityLink)
  async finish(input: Input<'finishOwnIdentityLink'>, context: Caller): Output<'finishOwnIdentityLink'> {
    const self = await this.selfService.identify(context.principal.token, context);
    const result = await this.trips.collect(ownerOf(self), input);
    if ('failure' in result) throw upstreamFailed(result.failure);
    return this.#link(self, { ...result.identity, connectionId: result.connectionId });
  }

  async #freshSelf(context: Caller): Promise<CurrentUser> {
    const self = await this.selfService.identify(context.principal.token, context);
    await this.selfService.checkFresh(self);
    return self;
  }

  async #link(self: CurrentUser, wanted: NewIdentity): Output<'linkOwnIdentity'> {
    const application = await this.activeApplications.get(self.applicationId);
    await this.trips.enabledConnection(application, wanted.connectionId);
    await this.selfService.change(self, (account) =>
      account.update(linkIdentity(account.user, wanted, application.id), 'user'),
    );
    return { identities: await this.identities.list(self) };
  }
}
