import type { ReactNode } from 'react';
import { useNavigate, useParams } from 'react-router';
import { useApi } from '../api/hooks';
import { nameOf, pathTo, type Group } from '../api/resources';
import { name, userId } from '../companies/fields';
import { CompanyLink } from '../companies/link';
import { RoleNames } from '../definitions/role-names';
import { useRolesField } from '../definitions/use-roles';
import { useOrganizationId } from '../organizations/use-organization-id';
import { useSession } from '../session/context';
import { Action } from '../ui/action';
import { Filters, useFilters } from '../ui/filters';
import { List } from '../ui/list';
import { Loaded } from '../ui/loaded';
import { Facts, Page, Panel } from '../ui/page';
import { userColumns } from '../users/list';

function Members({ group }: { group: Group }): ReactNode {
  const input = { orgId: group.organizationId, groupId: group.id };
  const { search } = useFilters();
  const add = (
    <Action
      op="addGroupMember"
      input={input}
      label="Add member"
      title={`Add somebody to ${group.name}`}
      explains={group.companyId && 'They must be a member of the company.'}
      fields={[userId]}
      done="Tokens have its roles from their next sign-in."
    />
  );
  return (
    <Panel title="Members" actions={add}>
      <Filters fields={[{ name: 'search', label: 'Search', placeholder: 'Name, address or external id' }]} />
      <List
        op="listGroupMembers"
        input={{ ...input, search, limit: 25 }}
        empty={search ? 'No member matches.' : 'This group has no member.'}
        columns={userColumns}
        actions={(user) => (
          <Action
            op="removeGroupMember"
            input={{ ...input, userId: user.id }}
            look="danger"
            label="Remove"
            title={`Take ${nameOf(user)} out of the group?`}
            done="The member is removed."
          />
        )}
      />
    </Panel>
  );
}

function Details({ group }: { group: Group }): ReactNode {
  const { organizationId, companyId } = group;
  const input = { orgId: organizationId, groupId: group.id };
  const { may } = useSession();
  const navigate = useNavigate();
  const roles = useRolesField('roleIds');
  const parent: [string, string] =
    companyId && may('getCompany')
      ? ['Company', pathTo.company({ organizationId, id: companyId })]
      : ['Groups', `${pathTo.organization(organizationId)}/groups`];
  const actions = (
    <>
      <Action
        op="updateGroup"
        input={input}
        edits
        label="Edit"
        title="Edit the group"
        fields={[name, ...roles]}
        defaults={group}
        done="Saved."
      />
      <Action
        op="deleteGroup"
        input={input}
        look="danger"
        label="Delete"
        title={`Delete ${group.name}?`}
        explains="Its members lose its roles."
        done="The group is deleted."
        then={() => navigate(parent[1])}
      />
    </>
  );
  return (
    <Page title={group.name} parent={parent} actions={actions}>
      <Panel title="Group">
        <Facts
          facts={{
            Slug: group.slug,
            Company: companyId && <CompanyLink orgId={organizationId} company={companyId} />,
            Roles: <RoleNames roles={group.roles} />,
          }}
        />
      </Panel>
      {may('listGroupMembers') && <Members group={group} />}
    </Page>
  );
}

export function GroupScreen(): ReactNode {
  const { groupId = '' } = useParams();
  return (
    <Loaded title="Group" query={useApi('getGroup', { orgId: useOrganizationId(), groupId })}>
      {({ data }) => <Details key={groupId} group={data} />}
    </Loaded>
  );
}
