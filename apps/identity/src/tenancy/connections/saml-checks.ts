import type { CallContext, Input, Output } from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { addSeconds, Clock, seconds } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { Connections } from './connections.js';
import { refreshMetadata, warnOfExpiry } from './saml-upkeep.js';

const mostAtOnce = 8;

// The second condition is checked under the row's lock, so that two replicas never claim the same one.
const claimDue = `
  insert into identity.saml_checks as k
  select c.id, $1 from identity.connections c join identity.organizations o on o.id = c.organization_id
  where c.type = 'saml' and o.status = 'active'
    and not exists (select from identity.saml_checks where connection_id = c.id and checked_at > $2)
  order by c.id limit $3
  on conflict (connection_id) do update set checked_at = excluded.checked_at where k.checked_at <= $2
  returning connection_id as id`;

/** Looks after each SAML connection once an hour. `ceremony` asks what is due, since it alone may read the metadata. */
@Injectable()
export class SamlChecks {
  constructor(
    private readonly database: Database,
    private readonly connections: Connections,
    private readonly clock: Clock,
  ) {}

  async claim(context: CallContext): Output<'claimSamlChecks'> {
    const now = this.clock.now();
    const claimed = await this.database.query<{ id: string }>(claimDue, [
      now,
      addSeconds(now, -seconds.hour),
      mostAtOnce,
    ]);
    const due = [];
    for (const each of claimed) {
      const { id: connectionId, metadataUrl } = await this.connections.decide(each, context, warnOfExpiry);
      if (metadataUrl) due.push({ connectionId, metadataUrl });
    }
    return { due, hasMore: claimed.length === mostAtOnce };
  }

  async report(
    { connectionId: id, metadataUrl, reading }: Input<'reportSamlCheck'>,
    context: CallContext,
  ): Promise<void> {
    await this.connections.decide({ id }, context, (connection) =>
      refreshMetadata(connection, metadataUrl, reading),
    );
  }
}
