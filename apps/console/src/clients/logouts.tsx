import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { pathTo, type Client } from '../api/resources';
import { Action } from '../ui/action';
import { useFilters } from '../ui/filters';
import { List } from '../ui/list';
import { Panel } from '../ui/page';
import { Lines } from '../ui/values';
import { deliveryColumns, replay, StatusFilter, type Delivery } from '../webhooks/delivery-log';

export function Logouts({
  client: { id, organizationId, backchannelLogoutUri },
}: {
  client: Client;
}): ReactNode {
  const { status } = useFilters();
  const actions = (
    <>
      <Action
        op="testLogout"
        input={{ id }}
        label="Send a test"
        done="A logout token for a made-up session is on its way."
      />
      <Action op="replayLogouts" input={{ id }} {...replay} />
    </>
  );
  return (
    <Panel title="Back-channel logouts" lead={backchannelLogoutUri} actions={actions}>
      <StatusFilter />
      <List
        op="listLogouts"
        input={{ id, status: status as Delivery['status'] }}
        isChanging={(logout) => logout.status === 'pending'}
        empty="There is no such delivery."
        columns={{
          ...deliveryColumns,
          Session: ({ eventType, userId, sessionId }) => (
            <Lines
              first={
                eventType === 'logout.test' ? (
                  'Made up'
                ) : (
                  <Link to={pathTo.user({ organizationId, id: userId })}>Its user</Link>
                )
              }
              second={<code>{sessionId}</code>}
            />
          ),
        }}
        actions={({ id: logoutId }) => (
          <Action op="resendLogout" input={{ id, logoutId }} label="Resend" done="It is on its way." />
        )}
      />
    </Panel>
  );
}
