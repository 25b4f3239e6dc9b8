import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { call } from '../api/client';
import { pathTo, type Company, type Member } from '../api/resources';
import { RoleNames } from '../definitions/role-names';
import { useRolesField } from '../definitions/use-roles';
import { Action } from '../ui/action';
import { Filters, useFilters } from '../ui/filters';
import { List } from '../ui/list';
import { Panel } from '../ui/page';
import { Lines, Status, Time } from '../ui/values';
import { admin, userId } from './fields';

const nameOf = ({ name, email, externalUserId }: Member): string => name ?? email ?? externalUserId;

export const standingColumns: Record<string, (holder: Pick<Member, 'roles' | 'admin'>) => ReactNode> = {
  Roles: ({ roles }) => <RoleNames roles={roles} />,
  Administrator: (holder) => (holder.admin ? 'Yes' : 'No'),
};

export function Members({ company: { organizationId, id: companyId } }: { company: Company }): ReactNode {
  const input = { orgId: organizationId, companyId };
  const { search } = useFilters();
  const standing = [...useRolesField('roleIds'), admin];
  const add = (
    <Action
      op="putMember"
      input={input}
      label="Add member"
      title="Add a member"
      explains="This vouches for the user. Nobody is notified."
      fields={[userId, ...standing]}
      // An untouched field must take nothing from somebody who turns out to be a member already.
      run={({ roleIds, admin, ...named }) =>
        call('putMember', { ...named, ...(roleIds?.length && { roleIds }), ...(admin && { admin }) })
      }
      done="They are a member."
    />
  );
  return (
    <Panel title="Members" actions={add}>
      <Filters fields={[{ name: 'search', label: 'Search', placeholder: 'Name, address or external id' }]} />
      <List
        op="listMembers"
        input={{ ...input, search, limit: 10 }}
        empty={search ? 'No member matches.' : 'This company has no member.'}
        columns={{
          Member: (each) => (
            <Lines
              first={<Link to={pathTo.user({ organizationId, id: each.userId })}>{nameOf(each)}</Link>}
              second={each.name && each.email}
            />
          ),
          ...standingColumns,
          Status: ({ status }) => <Status of={status} />,
          Joined: ({ joinedAt }) => <Time at={joinedAt} />,
        }}
        actions={(member) => (
          <>
            <Action
              op="putMember"
              input={{ ...input, userId: member.userId }}
              edits
              label="Edit"
              title={`What ${nameOf(member)} holds here`}
              fields={standing}
              defaults={member}
              done="Saved."
            />
            <Action
              op="removeMember"
              input={{ ...input, userId: member.userId }}
              look="danger"
              label="Remove"
              title={`Remove ${nameOf(member)} from the company?`}
              explains="Their sessions in it end at once. They keep their account."
              done="The member is removed."
            />
          </>
        )}
      />
    </Panel>
  );
}
