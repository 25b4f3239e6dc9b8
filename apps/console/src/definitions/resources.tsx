import type { ReactNode } from 'react';
import { Action } from '../ui/action';
import type { Field } from '../ui/fields';
import { List } from '../ui/list';
import { Panel } from '../ui/page';
import { Lines } from '../ui/values';
import { labels } from './fields';

const audience: Field<'audience'> = {
  name: 'audience',
  label: 'Audience',
  required: true,
  placeholder: 'https://api.example.com',
  hint: 'What tokens call the API. It never changes. For an MCP server, its URL.',
};

const scopes: Field<'scopes'> = {
  name: 'scopes',
  label: 'Scopes',
  kind: 'lines',
  placeholder: 'orders:read',
  hint: 'One on each line.',
};

export function Resources({ appId }: { appId: string }): ReactNode {
  const create = (
    <Action
      op="createResource"
      input={{ appId }}
      label="Register API"
      title="New API"
      fields={[audience, ...labels, scopes]}
      done="The API is registered."
    />
  );
  return (
    <Panel
      title="APIs"
      lead="A client that lists an API can ask for a token that only this API takes."
      actions={create}
    >
      <List
        op="listResources"
        input={{ appId }}
        empty="This application has no registered API."
        columns={{
          Name: ({ name, description }) => <Lines first={name} second={description} />,
          Audience: (each) => <code>{each.audience}</code>,
          Scopes: (each) => each.scopes.join(', '),
        }}
        actions={({ id: resourceId, ...each }) => (
          <>
            <Action
              op="updateResource"
              input={{ appId, resourceId }}
              edits
              label="Edit"
              title={`Edit ${each.name}`}
              fields={[...labels, scopes]}
              defaults={each}
              done="Saved."
            />
            <Action
              op="deleteResource"
              input={{ appId, resourceId }}
              look="danger"
              label="Delete"
              title={`Delete ${each.name}?`}
              fields={[
                {
                  name: 'force',
                  label: 'Also if clients list it, which then get no token for it',
                  kind: 'switch',
                },
              ]}
              done="The API is deleted."
            />
          </>
        )}
      />
    </Panel>
  );
}
