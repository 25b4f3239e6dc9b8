import type { ReactNode } from 'react';
import { useNavigate, useParams } from 'react-router';
import type { Item } from '../api/client';
import { useApi } from '../api/hooks';
import { overlap } from '../applications/secret-columns';
import { Action } from '../ui/action';
import { useFilters } from '../ui/filters';
import { List } from '../ui/list';
import { Loaded } from '../ui/loaded';
import { Empty, Notice } from '../ui/notice';
import { Panel } from '../ui/page';
import { Secret, Status } from '../ui/values';
import { deliveryColumns, replay, StatusFilter, type Delivery } from './delivery-log';
import { endpointFields } from './endpoints';

interface Target {
  appId: string;
  endpointId: string;
}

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

function DeliveryList({ input }: { input: Target }): ReactNode {
  const { status } = useFilters();
  const actions = (
    <>
      <Action op="testEndpoint" input={input} label="Send a test" done="A test event is on its way." />
      <Action op="replayDeliveries" input={input} {...replay} />
    </>
  );
  return (
    <Panel title="Deliveries" actions={actions}>
      <StatusFilter />
      <List
        op="listDeliveries"
        input={{ ...input, status: status as Delivery['status'] }}
        isChanging={(delivery) => delivery.status === 'pending'}
        empty="There is no such delivery."
        columns={deliveryColumns}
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
