import type { ReactNode } from 'react';
import { Action } from '../ui/action';
import { List } from '../ui/list';
import { Panel } from '../ui/page';
import { Lines } from '../ui/values';
import { labels, slug } from './fields';

export function Permissions({ appId }: { appId: string }): ReactNode {
  const create = (
    <Action
      op="createPermission"
      input={{ appId }}
      label="Create permission"
      title="New permission"
      fields={[...labels, { ...slug, placeholder: 'orders:read' }]}
      done="The permission is created."
    />
  );
  return (
    <Panel title="Permissions" actions={create}>
      <List
        op="listPermissions"
        input={{ appId }}
        empty="This application has no permission."
        columns={{
          Name: ({ name, description }) => <Lines first={name} second={description} />,
          Slug: (each) => <code>{each.slug}</code>,
        }}
        actions={(each) => (
          <>
            <Action
              op="updatePermission"
              input={{ appId, permissionId: each.id }}
              edits
              label="Edit"
              title={`Edit ${each.name}`}
              fields={labels}
              defaults={each}
              done="Saved."
            />
            <Action
              op="deletePermission"
              input={{ appId, permissionId: each.id }}
              look="danger"
              label="Delete"
              title={`Delete ${each.name}?`}
              fields={[{ name: 'force', label: 'Also if roles have it, which then lose it', kind: 'switch' }]}
              done="The permission is deleted."
            />
          </>
        )}
      />
    </Panel>
  );
}
