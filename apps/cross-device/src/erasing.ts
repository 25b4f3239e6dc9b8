import { Erasure, Inbox } from '@mellon/event-store';
import { Injectable, type OnModuleInit } from '@nestjs/common';

@Injectable()
export class Erasing implements OnModuleInit {
  constructor(
    private readonly inbox: Inbox,
    private readonly erasure: Erasure,
  ) {}

  onModuleInit(): void {
    this.inbox.subscribe({
      name: 'erasure',
      topics: ['identity'],
      only: ['user.purged', 'organization.deleted'],
      handle: async (events, sql) => {
        for (const { type, data } of events) {
          if (type === 'organization.deleted') await this.erasure.ofOrganization(data.tenant_id, sql);
          else if (data.user_id) await this.erasure.ofUser(data.user_id, sql);
        }
      },
    });
  }
}
