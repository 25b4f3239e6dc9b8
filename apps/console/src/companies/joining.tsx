import type { ReactNode } from 'react';
import type { Company } from '../api/resources';
import { RoleNames } from '../definitions/role-names';
import { useRoles, useRolesField } from '../definitions/use-roles';
import { useSession } from '../session/context';
import { Action } from '../ui/action';
import { Facts, Panel } from '../ui/page';

export function Joining({ company, etag }: { company: Company; etag?: string }): ReactNode {
  const known = useRoles();
  const fields = useRolesField('joinRoleIds');
  // The company still lists a role that has been deleted, which could not be saved again.
  const joinRoleIds = company.joinRoleIds.filter((id) => known && id in known);
  const edit = useSession().me.permissions.includes('role:assign') && (
    <Action
      op="updateCompany"
      input={{ orgId: company.organizationId, companyId: company.id, 'if-match': etag }}
      edits
      label="Edit"
      title="Joining without an invitation"
      fields={[
        { name: 'autoJoin', label: 'A verified address in a proved domain makes a member', kind: 'switch' },
        ...fields,
      ]}
      defaults={{ ...company, joinRoleIds }}
      done="Saved."
    />
  );
  return (
    <Panel title="Joining" lead="For those who come by their domain or through a connection." actions={edit}>
      <Facts
        facts={{
          'By a proved domain': company.autoJoin ? 'On' : 'Off',
          'Roles that they get': known && (
            <RoleNames roles={joinRoleIds.map((id) => ({ name: known[id] ?? id }))} />
          ),
        }}
      />
    </Panel>
  );
}
