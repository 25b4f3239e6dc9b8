import type { ReactNode } from 'react';
import { call, type Item } from '../api/client';
import { useApi } from '../api/hooks';
import { Action } from '../ui/action';
import type { Options } from '../ui/fields';
import { List } from '../ui/list';
import { Panel } from '../ui/page';
import { Lines } from '../ui/values';
import { labels, slug } from './fields';

function ChoosePermissions({ role, options }: { role: Item<'listRoles'>; options: Options }): ReactNode {
  const target = { appId: role.applicationId, roleId: role.id };
  // What is added goes first: it is the half that can be refused, for making tokens too large.
  const replace = async (wanted: string[]): Promise<object> => {
    const added = wanted.filter((id) => !role.permissionIds.includes(id));
    const removed = role.permissionIds.filter((id) => !wanted.includes(id));
    if (added.length > 0) await call('addRolePermissions', { ...target, permissionIds: added });
    if (removed.length > 0) await call('removeRolePermissions', { ...target, permissionIds: removed });
    return {};
  };
  return (
    <Action
      op="addRolePermissions"
      input={target}
      label="Set permissions"
      title={`Permissions of ${role.name}`}
      defaults={role}
      fields={[{ name: 'permissionIds', label: 'Permissions', kind: 'choices', options }]}
      run={({ permissionIds }) => replace(permissionIds)}
      done="Saved."
    />
  );
}

export function Roles({ appId }: { appId: string }): ReactNode {
  const permissions = useApi('listPermissions', { appId }).data?.data ?? [];
  const options = Object.fromEntries(permissions.map((each) => [each.id, each.slug]));
  const create = (
    <Action
      op="createRole"
      input={{ appId }}
      look="primary"
      label="Create role"
      title="New role"
      fields={[...labels, slug]}
      done="The role is created."
    />
  );
  return (
    <Panel
      title="Roles"
      lead="A user's tokens name their roles, and the permissions that those give."
      actions={create}
    >
      <List
        op="listRoles"
        input={{ appId }}
        empty="This application has no role."
        columns={{
          Name: ({ name, description }) => <Lines first={name} second={description} />,
          Slug: (role) => <code>{role.slug}</code>,
          Permissions: ({ permissionIds }) =>
            permissionIds.flatMap((id) => options[id] ?? []).join(', ') || permissionIds.length || 'None',
        }}
        actions={(role) => (
          <>
            {permissions.length > 0 && <ChoosePermissions role={role} options={options} />}
            <Action
              op="updateRole"
              input={{ appId, roleId: role.id }}
              edits
              label="Edit"
              title={`Edit ${role.name}`}
              fields={labels}
              defaults={role}
              done="Saved."
            />
            <Action
              op="deleteRole"
              input={{ appId, roleId: role.id }}
              look="danger"
              label="Delete"
              title={`Delete ${role.name}?`}
              fields={[{ name: 'force', label: 'Also if users have it, who then lose it', kind: 'switch' }]}
              done="The role is deleted."
            />
          </>
        )}
      />
    </Panel>
  );
}
