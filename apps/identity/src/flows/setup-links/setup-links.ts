import { randomUUIDv7 } from 'node:crypto';
import { MellonError, originAt, type CallContext, type ShownSetupLink } from '@mellon/contracts';
import {
  change,
  Database,
  EventStore,
  existing,
  newStream,
  row,
  takeTurn,
  type Sql,
} from '@mellon/event-store';
import { addSeconds, Clock, digestOf, generateSecret, seconds } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { IdentitySettings } from '../../kernel/settings.js';
import { UnitOfWork } from '../../kernel/unit-of-work.js';
import type { Company } from '../../tenancy/companies/decider.js';
import { createLink, defaultConnection, revokeLink, statusOf, type SetupLink } from './decider.js';
import { setupLinkStream } from './stream.js';
import { SetupLinkSecretRow } from './tables.js';

const openOfCompany =
  'select from identity.setup_links where company_id = $1 and not is_revoked and expires_at > $2';
const newestOfCompany =
  'select id from identity.setup_links where company_id = $1 order by id desc limit 100';
const ofDigest = 'select id from identity.setup_link_secrets where digest = $1';
const slugsOfCompany =
  'select slug from identity.connections where organization_id = $1 and company = $2 order by slug';
const slugOfAnother =
  'select from identity.connections where organization_id = $1 and slug = $2 and company is distinct from $3';

export const setupPath = (organizationSlug: string, query: Record<string, string>): string =>
  `/${organizationSlug}/setup?${new URLSearchParams(query).toString()}`;

export const connectionOfAnother = (slug: string): MellonError =>
  new MellonError('slug_taken', `The connection "${slug}" is not this company's.`, {
    hint: 'Make a link that names another `connection`.',
  });

@Injectable()
export class SetupLinks {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly unitOfWork: UnitOfWork,
    private readonly settings: IdentitySettings,
    private readonly clock: Clock,
  ) {}

  async create(
    { slug, activeDomain }: { slug: string; activeDomain: string | null },
    company: Company,
    { days, connection }: { days: number; connection?: string },
    context: CallContext,
  ): Promise<ShownSetupLink & { url: string }> {
    const token = generateSecret();
    const link = await this.unitOfWork.run(context, async (transaction) => {
      const { sql, now } = transaction;
      await takeTurn(sql, `set-up links of ${company.id}`);
      const wanted = {
        organizationId: company.organizationId,
        companyId: company.id,
        connection: await this.#connectionFor(sql, company, connection),
        expiresAt: addSeconds(new Date(now), days * seconds.day).toISOString(),
      };
      const open = await sql.query(openOfCompany, [company.id, now]);
      const created = change(
        newStream(setupLinkStream, randomUUIDv7()),
        createLink(wanted, open.length),
        now,
      );
      await transaction.commit(
        [created],
        [row(SetupLinkSecretRow, { id: created.state.id, digest: digestOf(token) })],
      );
      return created.state;
    });
    return {
      ...this.#show(link),
      url: originAt(this.settings.MELLON_PUBLIC_URL, activeDomain) + setupPath(slug, { token }),
    };
  }

  async list(companyId: string): Promise<ShownSetupLink[]> {
    const found = await this.database.query<{ id: string }>(newestOfCompany, [companyId]);
    const streams = await this.store.loadAll(
      setupLinkStream,
      found.map(({ id }) => id),
    );
    return streams
      .map(({ state }) => this.#show(existing(state)))
      .sort((one, other) => other.id.localeCompare(one.id));
  }

  async revoke(companyId: string, id: string, context: CallContext): Promise<void> {
    await this.store.execute(setupLinkStream, id, context, (link) => {
      if (link?.companyId !== companyId)
        throw new MellonError('not_found', 'The company has no such set-up link.');
      return revokeLink(link);
    });
  }

  /** Only one that still works. */
  async ofToken(organizationId: string, token: string): Promise<SetupLink | undefined> {
    const [found] = await this.database.query<{ id: string }>(ofDigest, [digestOf(token)]);
    const link = found && (await this.store.load(setupLinkStream, found.id)).state;
    return link?.organizationId === organizationId && statusOf(link, this.clock.timestamp()) === 'open'
      ? link
      : undefined;
  }

  async #connectionFor(
    sql: Sql,
    { organizationId, slug: company }: Company,
    named: string | undefined,
  ): Promise<string> {
    const own = await sql.query<{ slug: string }>(slugsOfCompany, [organizationId, company]);
    const slug =
      named ??
      defaultConnection(
        company,
        own.map((each) => each.slug),
      );
    if ((await sql.query(slugOfAnother, [organizationId, slug, company])).length > 0)
      throw connectionOfAnother(slug);
    return slug;
  }

  #show(link: SetupLink): ShownSetupLink {
    const { id, companyId, connection, expiresAt, createdAt } = link;
    return {
      id,
      companyId,
      connection,
      status: statusOf(link, this.clock.timestamp()),
      expiresAt,
      createdAt,
    };
  }
}
