import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { Filters, useFilters } from '../ui/filters';
import { List } from '../ui/list';
import { Page } from '../ui/page';
import { auditColumns } from './events';

/** A filter holds the reader's local time. What is no time at all goes to the API as it is, to be refused there. */
const instantOf = (local?: string): string | undefined =>
  local && Date.parse(local) ? new Date(local).toISOString() : local;

export function AuditScreen(): ReactNode {
  const { orgId: org } = useParams();
  const { event, user, actor, requestId, since, until } = useFilters();
  return (
    <Page title="Audit" lead="What has happened, and who did it. The newest is first.">
      <Filters
        fields={[
          { name: 'event', label: 'Event', placeholder: 'auth.failed, or user.' },
          { name: 'user', label: 'User', placeholder: org ? 'Id or address' : 'Id' },
          { name: 'actor', label: 'Actor', placeholder: 'Id' },
          { name: 'requestId', label: 'Request id' },
          { name: 'since', label: 'Since', kind: 'time' },
          { name: 'until', label: 'Until', kind: 'time' },
        ]}
      />
      <List
        op="listAudit"
        cursorField="after"
        input={{ org, event, user, actor, requestId, since: instantOf(since), until: instantOf(until) }}
        columns={auditColumns}
        empty="No entry matches."
      />
    </Page>
  );
}
