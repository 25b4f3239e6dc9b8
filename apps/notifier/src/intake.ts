import { publicTopics } from '@mellon/contracts';
import { Inbox } from '@mellon/event-store';
import { addSeconds, Background, Clock, seconds } from '@mellon/service';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { FanOut } from './deliveries/fan-out.js';
import { DeliveryLog } from './deliveries/log.js';
import { Feed } from './feed/feed.js';
import { NotifierSettings } from './settings.js';

const sweepPauseMs = seconds.minute * 1000;

/** Takes in every published event, as deliveries and for the feed. Both hold users' ids, so neither is kept for ever. */
@Injectable()
export class Intake implements OnModuleInit {
  constructor(
    private readonly inbox: Inbox,
    private readonly fanOut: FanOut,
    private readonly deliveries: DeliveryLog,
    private readonly feed: Feed,
    private readonly background: Background,
    private readonly clock: Clock,
    private readonly settings: NotifierSettings,
  ) {}

  onModuleInit(): void {
    this.inbox.subscribe({
      name: 'events',
      topics: publicTopics,
      handle: async (events, sql) => {
        const now = this.clock.now();
        await this.fanOut.store(events, now, sql);
        await this.feed.append(events, now, sql);
      },
    });

    const oldest = (): Date =>
      addSeconds(this.clock.now(), -this.settings.MELLON_EVENT_RETENTION_DAYS * seconds.day);
    this.background.repeat('delivery sweep', sweepPauseMs, () => this.deliveries.forgetBefore(oldest()));
    this.background.repeat('feed sweep', sweepPauseMs, () => this.feed.forgetBefore(oldest()));
  }
}
