import { EventStore } from '@mellon/event-store';
import { addSeconds, Background, Clock, seconds } from '@mellon/service';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { IdentitySettings } from '../settings.js';
import { SessionRow } from './tables.js';

@Injectable()
export class SessionPruning implements OnModuleInit {
  constructor(
    private readonly store: EventStore,
    private readonly background: Background,
    private readonly clock: Clock,
    private readonly settings: IdentitySettings,
  ) {}

  onModuleInit(): void {
    const retention = this.settings.MELLON_SESSION_RETENTION_DAYS * seconds.day;
    this.background.repeat('session pruning', seconds.minute * 1000, () =>
      this.store.prune(SessionRow, addSeconds(this.clock.now(), -retention)),
    );
  }
}
