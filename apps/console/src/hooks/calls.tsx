import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { Item } from '../api/client';
import { pathTo, type Hook } from '../api/resources';
import { useOrganizationId } from '../organizations/use-organization-id';
import { useSession } from '../session/context';
import { Filters, useFilters } from '../ui/filters';
import { List } from '../ui/list';
import { Panel } from '../ui/page';
import { Lines, Status, Time } from '../ui/values';

type Call = Item<'listHookCalls'>;

const outcomes: Record<Call['outcome'] | '', string> = {
  '': 'Any',
  answered: 'Answered',
  denied: 'Denied',
  failed: 'Failed',
};

function About({ call: { test, userId }, point }: { call: Call; point: Hook['point'] }): ReactNode {
  const organizationId = useOrganizationId();
  if (test || !userId) return <span className="muted">{test ? 'A test' : 'A client'}</span>;
  // Somebody whose sign-up did not go through has no page.
  if (point === 'sign_up') return <code>{userId}</code>;
  return <Link to={pathTo.user({ organizationId, id: userId })}>User</Link>;
}

function Answer({ call: { status, problem, answer } }: { call: Call }): ReactNode {
  const summary = problem ?? `HTTP ${status ?? ''}`;
  if (!answer) return summary;
  return (
    <details className="event">
      <summary>{summary}</summary>
      <pre>{answer}</pre>
    </details>
  );
}

export function Calls({ hook: { id, applicationId, point } }: { hook: Hook }): ReactNode {
  const { outcome } = useFilters();
  if (!useSession().may('listHookCalls')) return null;
  return (
    <Panel title="Calls" lead="The last 100 of each outcome, within 7 days.">
      <Filters fields={[{ name: 'outcome', label: 'Outcome', options: outcomes }]} />
      <List
        op="listHookCalls"
        input={{ appId: applicationId, hookId: id, outcome: outcome as Call['outcome'] | undefined }}
        empty="There is no such call."
        columns={{
          Time: (call) => (
            <Lines first={<Time at={call.createdAt} />} second={<About call={call} point={point} />} />
          ),
          Outcome: (call) => <Status of={call.outcome} />,
          Duration: ({ durationMs }) => `${durationMs} ms`,
          Answer: (call) => <Answer call={call} />,
        }}
      />
    </Panel>
  );
}
