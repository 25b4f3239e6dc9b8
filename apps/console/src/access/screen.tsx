import type { ReactNode } from 'react';
import { Link, useParams } from 'react-router';
import { nameOf, operatorsId, pathTo } from '../api/resources';
import { Action } from '../ui/action';
import { List } from '../ui/list';
import { Page, Panel } from '../ui/page';
import { Secret, Status, Time } from '../ui/values';
import { adminRolesField } from './roles';

export function AccessScreen(): ReactNode {
  const { orgId: organizationId = operatorsId } = useParams();
  const input = { organizationId, limit: 25 };
  const appoint = (
    <>
      To appoint one, open them among the{' '}
      <Link to={`${pathTo.organization(organizationId)}/users`}>users</Link>, set their admin roles, and give
      them a link to add a passkey for “Mellon administration”.
    </>
  );
  const issue = (
    <Action
      op="issueAdminToken"
      input={{ organizationId }}
      label="Issue token"
      title="New admin token"
      explains="It is tied to you: it can do no more than you, and stops if you lose your roles. For one that outlasts you, use mellon token create with the server's own token."
      fields={[
        { name: 'name', label: 'Name', required: true },
        adminRolesField,
        { name: 'expiresAt', label: 'Expires', kind: 'time', hint: 'Leave it empty for never.' },
      ]}
      shows={({ data }) => <Secret label="admin token" value={data.plaintext} />}
    />
  );
  return (
    <Page
      title="Administrators"
      lead={
        organizationId === operatorsId
          ? 'These reach every organization.'
          : 'These reach this organization alone.'
      }
    >
      <Panel title="People" lead={appoint}>
        <List
          op="listAdministrators"
          input={input}
          empty="Nobody has an admin role here."
          columns={{
            Name: (user) => <Link to={pathTo.user(user)}>{nameOf(user)}</Link>,
            Roles: ({ adminRoles }) => adminRoles.join(', '),
            Status: ({ status }) => <Status of={status} />,
            'Last sign-in': ({ lastLoginAt }) => <Time at={lastLoginAt} />,
          }}
        />
      </Panel>
      <Panel title="Admin tokens" lead="For scripts and pipelines." actions={issue}>
        <List
          op="listAdminTokens"
          input={input}
          empty="There is no admin token."
          columns={{
            Name: ({ name }) => name,
            Can: ({ roles, permissions }) => [...roles, ...permissions].join(', '),
            Status: ({ status }) => <Status of={status} />,
            Expires: ({ expiresAt }) => <Time at={expiresAt} />,
          }}
          actions={({ id, name, status }) =>
            status === 'active' && (
              <Action
                op="revokeAdminToken"
                input={{ tokenId: id }}
                look="danger"
                label="Revoke"
                title={`Revoke ${name}?`}
                fields={[{ name: 'cascade', label: 'Also every token that it has issued', kind: 'switch' }]}
                done="The token is revoked."
              />
            )
          }
        />
      </Panel>
    </Page>
  );
}
