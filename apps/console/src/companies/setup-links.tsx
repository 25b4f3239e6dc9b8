import type { ReactNode } from 'react';
import type { Company } from '../api/resources';
import { Action } from '../ui/action';
import { List } from '../ui/list';
import { Panel } from '../ui/page';
import { Secret, Status, Time } from '../ui/values';

export function SetupLinks({ company }: { company: Company }): ReactNode {
  const input = { orgId: company.organizationId, companyId: company.id };
  const create = (
    <Action
      op="createSetupLink"
      input={input}
      label="Create link"
      title={`New set-up link for ${company.name}`}
      explains="Whoever has it can decide who signs in to this company. Give it only to its IT administrator."
      fields={[
        {
          name: 'days',
          label: 'Days',
          kind: 'number',
          required: true,
          hint: 'How long it lasts, 30 at most.',
        },
        {
          name: 'connection',
          label: 'Connection',
          hint: "The slug of the one that it creates or changes. By default that is the company's only one, or a new one.",
        },
      ]}
      defaults={{ days: 7 }}
      shows={({ data }) => <Secret label="set-up link" value={data.url} />}
    />
  );
  return (
    <Panel
      title="Set-up links"
      lead="With one, the company's IT administrator sets up single sign-on and SCIM, and needs no account."
      actions={create}
    >
      <List
        op="listSetupLinks"
        input={input}
        empty="This company has no set-up link."
        columns={{
          Created: ({ createdAt }) => <Time at={createdAt} />,
          Connection: ({ connection }) => <code>{connection}</code>,
          Expires: ({ expiresAt }) => <Time at={expiresAt} />,
          Status: ({ status }) => <Status of={status} />,
        }}
        actions={({ id: linkId, status }) => (
          <Action
            op="revokeSetupLink"
            input={{ ...input, linkId }}
            look="danger"
            hidden={status !== 'open'}
            label="Revoke"
            title="Revoke this set-up link?"
            explains="It stops working. What has been set up with it stays, and so does a directory's token."
            done="The link is revoked."
          />
        )}
      />
    </Panel>
  );
}
