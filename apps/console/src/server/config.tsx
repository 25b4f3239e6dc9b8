import type { ReactNode } from 'react';
import { Action } from '../ui/action';
import { List } from '../ui/list';
import { Page } from '../ui/page';
import { Lines } from '../ui/values';

export function ConfigScreen(): ReactNode {
  return (
    <Page title="Configuration" lead="It holds for the whole server, and needs no restart.">
      <List
        op="listConfig"
        input={{}}
        empty="There is nothing to configure."
        columns={{
          Setting: ({ key, description }) => <Lines first={<code>{key}</code>} second={description} />,
          Value: (entry) => (
            <Lines
              first={entry.value}
              second={entry.value !== entry.default && `By default ${entry.default}`}
            />
          ),
        }}
        actions={({ key, value, description }) => (
          <Action
            op="setConfig"
            input={{ key }}
            label="Change"
            title={`Change ${key}`}
            fields={[{ name: 'value', label: 'Value', required: true, hint: description }]}
            defaults={{ value }}
            done="Saved."
          />
        )}
      />
    </Page>
  );
}
