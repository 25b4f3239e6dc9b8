import type { ReactNode } from 'react';
import { useApi } from '../api/hooks';
import type { User } from '../api/resources';
import { Action } from '../ui/action';
import { List } from '../ui/list';
import { Panel } from '../ui/page';
import { Lines, Time } from '../ui/values';
import { evenIfLast } from './fields';

export function Identities({ user }: { user: User }): ReactNode {
  const input = { orgId: user.organizationId, userId: user.id };
  if (!useApi('listUserIdentities', input).data?.data.length) return null;
  return (
    <Panel title="Linked accounts">
      <List
        op="listUserIdentities"
        input={input}
        empty="This user is linked to no provider."
        columns={{
          Provider: ({ name, email }) => <Lines first={name} second={email} />,
          'Id there': ({ subject }) => subject,
          Linked: ({ linkedAt }) => <Time at={linkedAt} />,
        }}
        actions={({ connectionId, name }) => (
          <Action
            op="unlinkUserIdentity"
            input={{ ...input, connectionId }}
            look="danger"
            label="Unlink"
            title={`Unlink ${name}?`}
            explains="It no longer signs this user in, and their sessions that began at a provider end."
            fields={[evenIfLast]}
            done="The account is unlinked."
          />
        )}
      />
    </Panel>
  );
}
