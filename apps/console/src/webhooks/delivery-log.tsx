import type { ReactNode } from 'react';
import type { Item } from '../api/client';
import type { Field } from '../ui/fields';
import { Filters } from '../ui/filters';
import { Lines, Status, Time } from '../ui/values';

// What the logs of a webhook endpoint and of a client's logouts have in common.

export type Delivery = Item<'listDeliveries'>;

const since: Field<'since'> = {
  name: 'since',
  label: 'From',
  kind: 'select',
  options: { 1: 'The last hour', 24: 'The last day', 168: 'The last week', 720: 'The last 30 days' },
  codec: {
    format: String,
    parse: (hours: string) => new Date(Date.now() - Number(hours) * 3_600_000).toISOString(),
  },
};

export const replay = {
  label: 'Replay',
  title: 'Replay what was not accepted',
  explains: 'Every delivery that has been tried and not accepted is sent again now.',
  fields: [since],
  defaults: { since: 24 },
  done: ({ data }: { data: { replayed: number } }): string => `Deliveries replayed: ${data.replayed}.`,
};

export function StatusFilter(): ReactNode {
  return (
    <Filters
      fields={[
        {
          name: 'status',
          label: 'Status',
          options: { '': 'Any', pending: 'Pending', delivered: 'Delivered', failed: 'Failed' },
        },
      ]}
    />
  );
}

function Attempts({ delivery: { attempts } }: { delivery: Delivery }): ReactNode {
  const last = attempts.at(-1);
  if (!last) return <span className="muted">None yet</span>;
  return (
    <details className="event">
      <summary>
        {last.outcome} · {attempts.length === 1 ? 'one attempt' : `${attempts.length} attempts`}
      </summary>
      <ol>
        {attempts.map(({ at, outcome, reply }, nth) => (
          <li key={nth}>
            <Time at={at} />: {outcome}
            {reply && <pre>{reply}</pre>}
          </li>
        ))}
      </ol>
    </details>
  );
}

export const deliveryColumns: Record<string, (delivery: Delivery) => ReactNode> = {
  Event: ({ eventType, createdAt }) => (
    <Lines first={<code>{eventType}</code>} second={<Time at={createdAt} />} />
  ),
  Status: (delivery) => <Status of={delivery.status} />,
  Attempts: (delivery) => <Attempts delivery={delivery} />,
  'Next attempt': ({ nextAttemptAt }) => <Time at={nextAttemptAt} otherwise="None" />,
};
