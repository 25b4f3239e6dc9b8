import type { ReactNode } from 'react';
import type { Company } from '../api/resources';
import { useRolesField } from '../definitions/use-roles';
import { Action } from '../ui/action';
import { List } from '../ui/list';
import { Panel } from '../ui/page';
import { Time } from '../ui/values';
import { admin } from './fields';
import { standingColumns } from './members';

export function Invitations({ company }: { company: Company }): ReactNode {
  const input = { orgId: company.organizationId, companyId: company.id };
  const roles = useRolesField('roleIds');
  const invite = (
    <Action
      op="inviteToCompany"
      input={input}
      label="Invite"
      title={`Invite somebody to ${company.name}`}
      explains="They get a mail with a link by which they join, whether or not they have an account."
      fields={[
        { name: 'email', label: 'E-mail address', kind: 'email', required: true },
        ...roles,
        admin,
        { name: 'applicationId', label: 'Application', hint: 'The slug of the one that the mail names.' },
        {
          name: 'returnUrl',
          label: 'Return URL',
          hint: 'Where they go after joining, at an origin of that application.',
        },
      ]}
      done={({ data }) => `An invitation is on its way to ${data.email}.`}
    />
  );
  return (
    <Panel title="Invitations" actions={invite}>
      <List
        op="listCompanyInvitations"
        input={input}
        empty="No invitation is open."
        columns={{
          Address: ({ email }) => email,
          ...standingColumns,
          Expires: ({ expiresAt }) => <Time at={expiresAt} />,
        }}
        actions={({ id: invitationId, email }) => (
          <>
            <Action
              op="resendCompanyInvitation"
              input={{ ...input, invitationId }}
              label="Resend"
              done={`It is on its way to ${email} again.`}
            />
            <Action
              op="revokeCompanyInvitation"
              input={{ ...input, invitationId }}
              look="danger"
              label="Revoke"
              title={`Revoke the invitation of ${email}?`}
              explains="Its link stops working."
              done="The invitation is revoked."
            />
          </>
        )}
      />
    </Panel>
  );
}
