import { publicTopics, type CloudEvent } from '@mellon/contracts';
import { Erasure, Inbox, type Sql } from '@mellon/event-store';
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
    private readonly erasure: Erasure,
    private readonly background: Background,
    private readonly clock: Clock,
    private readonly settings: NotifierSettings,
  ) {}

  onModuleInit(): void {
    this.inbox.subscribe({
      name: 'events',
      topics: publicTopics,
      handle: (events, sql) => this.#take(events, sql),
    });

    const oldest = (): Date =>
      addSeconds(this.clock.now(), -this.settings.MELLON_EVENT_RETENTION_DAYS * seconds.day);
    this.background.repeat('delivery sweep', sweepPauseMs, () => this.deliveries.forgetBefore(oldest()));
    this.background.repeat('feed sweep', sweepPauseMs, () => this.feed.forgetBefore(oldest()));
  }

  async #take(all: CloudEvent[], sql: Sql): Promise<void> {
    const deleted = await this.erasure.among(
      all.map(({ data }) => data.tenant_id),
      sql,
    );
    const events = all.filter(({ data }) => !deleted.has(data.tenant_id));
    const now = this.clock.now();
    await this.fanOut.store(events, now, sql);
    await this.feed.append(events, now, sql);

    // The feed's lock is held from here on, so a purge and a late event of its user cannot miss each other.
    const purged = await this.erasure.among(
      events.map(({ data }) => data.user_id),
      sql,
    );
    for (const { type, data } of events) {
      if (type === 'organization.deleted') await this.erasure.ofOrganization(data.tenant_id, sql);
      if (type === 'user.purged' && data.user_id) purged.add(data.user_id);
    }
    for (const userId of purged) await this.erasure.ofUser(userId, sql);
  }
}
