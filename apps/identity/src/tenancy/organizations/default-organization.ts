import { Database } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { ServerConfig } from '../../kernel/config/server-config.js';

// A deleted organization keeps its row, so the next one does not take its place unasked.
const firstOrganization =
  'select slug from identity.organizations where not is_super_admin order by id limit 1';

/** The one organization that a backend can mean when it validates a token and names no application. */
@Injectable()
export class DefaultOrganization {
  #first: string | undefined;

  constructor(
    private readonly database: Database,
    private readonly config: ServerConfig,
  ) {}

  async slug(): Promise<string> {
    return (await this.config.recentValue('default_organization')) || this.firstSlug();
  }

  /** It is empty on a server that has no organization yet. */
  async firstSlug(): Promise<string> {
    this.#first ??= (await this.database.query<{ slug: string }>(firstOrganization, []))[0]?.slug;
    return this.#first ?? '';
  }
}
