import { routes, type CallContext, type Input, type Output } from '@mellon/contracts';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { RevocationFeed } from './feed.js';

@Controller()
export class RevocationFeedController {
  constructor(private readonly feed: RevocationFeed) {}

  @Handles(routes.listRevocations)
  list(input: Input<'listRevocations'>, { client }: CallContext): Output<'listRevocations'> {
    return this.feed.list(input, client);
  }
}
