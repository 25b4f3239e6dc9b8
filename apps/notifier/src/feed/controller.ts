import { routes, type Context, type Input, type Output } from '@mellon/contracts';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { Feed } from './feed.js';

@Controller()
export class FeedController {
  constructor(private readonly feed: Feed) {}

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
  async ofAll({ organizationId, ...query }: Input<'listAllEvents'>): Output<'listAllEvents'> {
    const { events, cursor, hasMore } = await this.feed.read({ organizationId }, query);
    return { data: events, nextCursor: cursor, hasMore };
  }
}
