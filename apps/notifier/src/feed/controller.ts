import {
  identityCalls,
  routes,
  type AdminContext,
  type Context,
  type Input,
  type Output,
} from '@mellon/contracts';
import { Handles, Peers } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { Feed } from './feed.js';

@Controller()
export class FeedController {
  constructor(
    private readonly feed: Feed,
    private readonly peers: Peers,
  ) {}

  @Handles(routes.listEvents)
  async ofApplication(
    query: Input<'listEvents'>,
    { principal }: Context<'listEvents'>,
  ): Output<'listEvents'> {
    const { id: applicationId, organizationId } = principal.application;
    const { events, cursor, hasMore } = await this.feed.read({ organizationId, applicationId }, query);
    return { events, next_cursor: cursor, has_more: hasMore };
  }

  @Handles(routes.listAllEvents)
  async ofAll(
    { organizationId, applicationId, ...query }: Input<'listAllEvents'>,
    context: AdminContext,
  ): Output<'listAllEvents'> {
    const scope = { confinedTo: context.principal.confinedTo, organizationId, applicationId };
    const reader = await this.peers.call(identityCalls.resolveScope, scope, context);
    const { events, cursor, hasMore } = await this.feed.read(reader, query);
    return { data: events, nextCursor: cursor, hasMore };
  }
}
