import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { Action } from '../ui/action';
import type { Field } from '../ui/fields';
import { List } from '../ui/list';
import { Panel } from '../ui/page';
import { Secret, Status, Time } from '../ui/values';

export const endpointFields: Field<'url' | 'events'>[] = [
  { name: 'url', label: 'URL', required: true, placeholder: 'https://app.example.com/webhooks' },
  {
    name: 'events',
    label: 'Event types',
    kind: 'lines',
    nullable: true,
    placeholder: 'auth.registered',
    hint: 'One on each line. Leave it empty for every event.',
  },
];

export function Endpoints({ appId }: { appId: string }): ReactNode {
  const create = (
    <Action
      op="createEndpoint"
      input={{ appId }}
      look="primary"
      label="Add endpoint"
      title="New webhook endpoint"
      fields={endpointFields}
      shows={({ data }) => <Secret label="signing secret" value={data.secret} />}
    />
  );
  return (
    <Panel
      title="Endpoints"
      lead="Mellon posts this application's events to each, signed, and tries again if it fails."
      actions={create}
    >
      <List
        op="listEndpoints"
        input={{ appId }}
        empty="This application has no webhook endpoint."
        columns={{
          URL: ({ id, url }) => <Link to={id}>{url}</Link>,
          Events: ({ events }) => events?.join(', ') ?? 'All',
          Status: ({ status }) => <Status of={status} />,
          Created: ({ createdAt }) => <Time at={createdAt} />,
        }}
      />
    </Panel>
  );
}
