import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useApi } from '../api/hooks';
import { pathTo, type Member, type User } from '../api/resources';
import { standingColumns } from '../companies/members';
import { groupColumns } from '../groups/list';
import { useSession } from '../session/context';
import { List } from '../ui/list';
import { Panel } from '../ui/page';
import { Lines } from '../ui/values';

function GroupsThere({ orgId, member: { userId, companyId } }: { orgId: string; member: Member }): ReactNode {
  const groups = useApi('listUserGroups', { orgId, userId, company: companyId }).data?.data;
  return groups && (groups.map(({ name }) => name).join(', ') || <span className="muted">None</span>);
}

export function UserCompanies({ user: { organizationId, id: userId } }: { user: User }): ReactNode {
  const { may } = useSession();
  return (
    <Panel title="Companies">
      <List
        op="listUserCompanies"
        input={{ orgId: organizationId, userId, limit: 10, sortOrder: 'asc' }}
        empty="This user is in no company."
        columns={{
          Company: ({ companyId: id, companyName, companySlug }) => (
            <Lines
              first={<Link to={pathTo.company({ organizationId, id })}>{companyName}</Link>}
              second={companySlug}
            />
          ),
          ...standingColumns,
          ...(may('listUserGroups') && {
            Groups: (member: Member) => <GroupsThere orgId={organizationId} member={member} />,
          }),
        }}
      />
    </Panel>
  );
}

export function UserGroups({ user }: { user: User }): ReactNode {
  return (
    <Panel title="Groups">
      <List
        op="listUserGroups"
        input={{ orgId: user.organizationId, userId: user.id }}
        empty="This user is in no group of the organization."
        columns={groupColumns}
      />
    </Panel>
  );
}
