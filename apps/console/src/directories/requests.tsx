import type { ReactNode } from 'react';
import { Filters, useFilters } from '../ui/filters';
import { List } from '../ui/list';
import { Panel } from '../ui/page';
import { Lines, Status, Time } from '../ui/values';

export function Requests(input: { orgId: string; directoryId: string }): ReactNode {
  const refused = useFilters().outcome === 'refused';
  return (
    <Panel title="Requests" lead="The last 100 requests, or the last 100 that were refused, within 7 days.">
      <Filters fields={[{ name: 'outcome', label: 'Outcome', options: { '': 'Any', refused: 'Refused' } }]} />
      <List
        op="listDirectoryRequests"
        input={{ ...input, refused }}
        empty={refused ? 'No request has been refused.' : 'The provider has sent no request lately.'}
        columns={{
          Time: ({ createdAt }) => <Time at={createdAt} />,
          Request: ({ method, path, subject }) => (
            <Lines first={<code>{`${method} ${path}`}</code>} second={subject} />
          ),
          Outcome: ({ status }) => <Status of={status >= 400 ? 'refused' : 'answered'} />,
          Answer: ({ status, detail }) => <Lines first={`HTTP ${status}`} second={detail} />,
        }}
      />
    </Panel>
  );
}
