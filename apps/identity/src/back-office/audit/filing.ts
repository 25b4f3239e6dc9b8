import { publicTopics, type CloudEvent } from '@mellon/contracts';
import { Database, Erasure, Inbox, type Sql } from '@mellon/event-store';
import { AuditKey, AuditSettings } from '@mellon/service';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { auditRowOf } from '../../kernel/audit/entry.js';
import { AuditRow } from '../../kernel/audit/tables.js';
import { scrubEntries, takeScrubbingTurn } from './scrubbing.js';

/** Files the other services' events. The entries for `identity`'s own commit with them. */
@Injectable()
export class AuditFiling implements OnModuleInit {
  readonly #key: AuditKey;

  constructor(
    private readonly database: Database,
    private readonly inbox: Inbox,
    private readonly erasure: Erasure,
    settings: AuditSettings,
  ) {
    this.#key = new AuditKey(settings);
  }

  onModuleInit(): void {
    this.inbox.subscribe({
      name: 'audit',
      topics: publicTopics.filter((topic) => topic !== 'identity'),
      handle: (events, sql) => this.#file(events, sql),
    });
  }

  async #file(events: CloudEvent[], sql: Sql): Promise<void> {
    const rows = await Promise.all(
      events.map(async (event) => ({ event, row: auditRowOf(event, await this.#key.open(event)) })),
    );

    await takeScrubbingTurn(sql);
    const erased = await this.erasure.among(
      events.flatMap(({ data }) => [data.tenant_id, data.user_id]),
      sql,
    );
    const kept = rows.filter(({ event }) => !erased.has(event.data.tenant_id));
    await this.database.table(AuditRow).insert(
      sql,
      kept.map(({ row }) => row.values),
      { skipRepeats: true },
    );
    const late = kept.filter(({ event: { data } }) => data.user_id && erased.has(data.user_id));
    await scrubEntries(
      late.map(({ event }) => event),
      sql,
    );
  }
}
