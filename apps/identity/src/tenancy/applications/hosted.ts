import { randomUUIDv7 } from 'node:crypto';
import { operators, slugFrom, systemContext } from '@mellon/contracts';
import { Database, EventStore, existing, type Sql } from '@mellon/event-store';
import { Inject, Injectable } from '@nestjs/common';
import { IdentitySettings } from '../../kernel/settings.js';
import { takesPasskeysAt } from '../organizations/own-domain.js';
import { generatePublishableKey } from '../secrets/generate.js';
import { createApplication } from './decider.js';
import type { ApplicationEvent } from './events.js';
import type { Application } from './state.js';
import { applicationStream } from './stream.js';
import { ApplicationRow } from './tables.js';

const usualApplication = `
  select id from identity.applications a where organization_id = $1 and status = 'active'
  order by created_by = 'mellon', not ${takesPasskeysAt('$2::text')}, id limit 1`;

const ownSlug = (host: string): string => slugFrom(`${operators.slug} ${host}`);

/** Administrators' passkeys are bound to Mellon's own host, through an application that has no secret key. */
export function createOwnApplication(organizationId: string, host: string): ApplicationEvent[] {
  return createApplication({
    ...{ name: 'Mellon administration', rpId: host, organizationId, slug: ownSlug(host) },
    ...{
      qrEnabled: false,
      bridgeEnabled: false,
      emailCodesEnabled: false,
      otpRecoveryEnabled: false,
      selfRecoveryEnabled: false,
    },
    publishableKey: generatePublishableKey(),
    createdBy: 'mellon',
  });
}

/** The applications that stand behind Mellon's own pages, where no client names one. */
@Injectable()
export class HostedApplications {
  readonly host: string;

  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    @Inject(IdentitySettings) settings: Pick<IdentitySettings, 'MELLON_PUBLIC_URL'>,
  ) {
    this.host = new URL(settings.MELLON_PUBLIC_URL).hostname;
  }

  /** The oldest whose passkeys work at the host, else the oldest. */
  async usual(
    organizationId: string,
    sql: Sql = this.database,
    host = this.host,
  ): Promise<string | undefined> {
    return (await sql.query<{ id: string }>(usualApplication, [organizationId, host]))[0]?.id;
  }

  async findOwn(organizationId: string): Promise<string | undefined> {
    return (
      await this.database.read(ApplicationRow, (rows) =>
        rows.findOneBy({ organizationId, slug: ownSlug(this.host) }),
      )
    )?.id;
  }

  /** It is made when it is first needed. */
  async own(organizationId: string): Promise<Application> {
    const id = await this.findOwn(organizationId);
    if (id) return existing((await this.store.load(applicationStream, id)).state);
    return this.store.execute(applicationStream, randomUUIDv7(), systemContext(), () =>
      createOwnApplication(organizationId, this.host),
    );
  }
}
