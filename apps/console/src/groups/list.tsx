import type { ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';
import type { Input } from '../api/client';
import { pathTo, type Group } from '../api/resources';
import { name, slug } from '../companies/fields';
import { RoleNames } from '../definitions/role-names';
import { useRolesField } from '../definitions/use-roles';
import { useOrganizationId } from '../organizations/use-organization-id';
import { Action } from '../ui/action';
import { Filters, useFilters } from '../ui/filters';
import { List } from '../ui/list';
import { Page } from '../ui/page';
import { Lines } from '../ui/values';

export const groupColumns: Record<string, (group: Group) => ReactNode> = {
  Group: (each) => <Lines first={<Link to={pathTo.group(each)}>{each.name}</Link>} second={each.slug} />,
  Roles: ({ roles }) => <RoleNames roles={roles} />,
};

export function CreateGroup(input: { orgId: string; company?: string }): ReactNode {
  const navigate = useNavigate();
  return (
    <Action
      op="createGroup"
      input={input}
      look={input.company ? undefined : 'primary'}
      label="Create group"
      title="New group"
      fields={[name, slug, ...useRolesField('roleIds')]}
      then={({ data }) => navigate(pathTo.group(data))}
    />
  );
}

export function GroupList({ input, empty }: { input: Input<'listGroups'>; empty: string }): ReactNode {
  return <List op="listGroups" input={input} empty={empty} columns={groupColumns} />;
}

export function GroupsScreen(): ReactNode {
  const orgId = useOrganizationId();
  const { search } = useFilters();
  return (
    <Page
      title="Groups"
      lead="A group gives roles to all who are in it. A company's groups are on its page."
      actions={<CreateGroup orgId={orgId} />}
    >
      <Filters fields={[{ name: 'search', label: 'Search', placeholder: 'Name or slug' }]} />
      <GroupList
        input={{ orgId, search, limit: 25 }}
        empty={search ? 'No group matches.' : 'This organization has no group.'}
      />
    </Page>
  );
}
