import type { ReactNode } from 'react';
import { useNavigate, useParams } from 'react-router';
import type { Item } from '../api/client';
import { useApi } from '../api/hooks';
import { overlap } from '../applications/secret-columns';
import { Action } from '../ui/action';
import { Filters, useFilters } from '../ui/filters';
import { List } from '../ui/list';
import { Loaded } from '../ui/loaded';
import { Empty, Notice } from '../ui/notice';
import { Panel } from '../ui/page';
import { Lines, Secret, Status, Time } from '../ui/values';
import { endpointFields } from './endpoints';

type Delivery = Item<'listDeliveries'>;

interface Target {
  appId: string;
  endpointId: string;
}

const since = {
  options: { 1: 'The last hour', 24: 'The last day', 168: 'The last week', 720: 'The last 30 days' },
  codec: {
    format: String,
    parse: (hours: string) => new Date(Date.now() - Number(hours) * 3_600_000).toISOString(),
  },
};

function Endpoint({ input, endpoint }: { input: Target; endpoint: Item<'listEndpoints'> }): ReactNode {
  const navigate = useNavigate();
  const { url, status, events, disabledReason } = endpoint;
  const actions = (
    <>
      <Action
        op="updateEndpoint"
        input={input}
        edits
        label="Edit"
        title="Edit the endpoint"
        fields={endpointFields}
        defaults={endpoint}
        done="Saved."
      />
      {status === 'active' ? (
        <Action op="updateEndpoint" input={{ ...input, status: 'paused' }} label="Pause" done="Paused." />
      ) : (
        <Action op="updateEndpoint" input={{ ...input, status: 'active' }} label="Resume" done="Resumed." />
      )}
      <Action
        op="rotateEndpointSecret"
        input={input}
        label="Rotate secret"
        title="Rotate the signing secret"
        fields={[overlap]}
        defaults={{ overlapSeconds: 86_400 }}
        shows={({ data }) => <Secret label="signing secret" value={data.secret} />}
      />
      <Action
        op="deleteEndpoint"
        input={input}
        look="danger"
        label="Delete"
        title="Delete this endpoint?"
        explains="Its deliveries go with it, also those that are still to be sent."
        done="The endpoint is deleted."
        then={() => navigate('..', { relative: 'path' })}
      />
    </>
  );
  return (
    <Panel
      title={url}
      badge={<Status of={status} />}
      lead={events?.join(', ') ?? 'Every event'}
      actions={actions}
    >
      {status === 'disabled' && (
        <Notice intent="warning">
          Mellon stopped sending, since the endpoint{' '}
          {disabledReason === 'gone' ? 'answered 410 Gone' : 'kept failing'}. Mend it, resume it, and replay
          what it missed.
        </Notice>
      )}
    </Panel>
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

function DeliveryList({ input }: { input: Target }): ReactNode {
  const { status } = useFilters();
  const actions = (
    <>
      <Action op="testEndpoint" input={input} label="Send a test" done="A test event is on its way." />
      <Action
        op="replayDeliveries"
        input={input}
        label="Replay"
        title="Replay what was not accepted"
        explains="Every delivery that has been tried and not accepted is sent again now."
        fields={[{ name: 'since', label: 'From', kind: 'select', ...since }]}
        defaults={{ since: 24 }}
        done={({ data }) => `Deliveries replayed: ${data.replayed}.`}
      />
    </>
  );
  return (
    <Panel title="Deliveries" actions={actions}>
      <Filters
        fields={[
          {
            name: 'status',
            label: 'Status',
            options: { '': 'Any', pending: 'Pending', delivered: 'Delivered', failed: 'Failed' },
          },
        ]}
      />
      <List
        op="listDeliveries"
        input={{ ...input, status: status as Delivery['status'] }}
        isChanging={(delivery) => delivery.status === 'pending'}
        empty="There is no such delivery."
        columns={{
          Event: ({ eventType, createdAt }) => (
            <Lines first={<code>{eventType}</code>} second={<Time at={createdAt} />} />
          ),
          Status: (delivery) => <Status of={delivery.status} />,
          Attempts: (delivery) => <Attempts delivery={delivery} />,
          'Next attempt': ({ nextAttemptAt }) => <Time at={nextAttemptAt} otherwise="None" />,
        }}
        actions={({ id }) => (
          <Action
            op="resendDelivery"
            input={{ ...input, deliveryId: id }}
            label="Resend"
            done="It is on its way."
          />
        )}
      />
    </Panel>
  );
}

export function Deliveries({ appId }: { appId: string }): ReactNode {
  const { endpointId = '' } = useParams();
  return (
    <Loaded query={useApi('listEndpoints', { appId })}>
      {({ data }) => {
        const endpoint = data.find(({ id }) => id === endpointId);
        if (!endpoint) return <Empty>This application has no such endpoint.</Empty>;
        return (
          <>
            <Endpoint input={{ appId, endpointId }} endpoint={endpoint} />
            <DeliveryList input={{ appId, endpointId }} />
          </>
        );
      }}
    </Loaded>
  );
}
