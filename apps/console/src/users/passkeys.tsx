import type { ReactNode } from 'react';
import type { Output } from '../api/client';
import type { User } from '../api/resources';
import { Action } from '../ui/action';
import { List } from '../ui/list';
import { Panel } from '../ui/page';
import { Lines, Secret, Time } from '../ui/values';
import { evenIfLast } from './fields';
import { useLinkTargets } from './use-link-targets';

function Link({ data }: Output<'issueUserLink_recovery'>): ReactNode {
  return (
    <>
      <Secret label="link" value={data.url} />
      <p>
        Whoever opens it can add a passkey, so give it to this person alone. It works once, until{' '}
        <Time at={data.expiresAt} />.
      </p>
    </>
  );
}

function WaysIn({ user }: { user: User }): ReactNode {
  const input = { orgId: user.organizationId, userId: user.id };
  const { forEnrollment, forRecovery } = useLinkTargets(user);
  const replaces = 'Once it is used, their other passkeys are revoked and their sessions end.';
  return (
    <>
      <Action
        {...forEnrollment}
        input={input}
        op="issueUserLink_enrollment"
        label="Link to add one"
        title="A link that adds a passkey"
        explains="Their other passkeys stay."
        shows={(output) => <Link {...output} />}
      />
      <Action
        {...forRecovery}
        input={input}
        op="issueUserLink_recovery"
        label="Recovery link"
        title="A link that recovers the account"
        explains={replaces}
        shows={(output) => <Link {...output} />}
      />
      {user.emailVerified && (
        <Action
          {...forRecovery}
          input={input}
          op="mailRecoveryCode"
          label="Mail a recovery code"
          title={`Mail a code to ${user.email ?? ''}?`}
          explains={replaces}
          done="The code is on its way."
        />
      )}
    </>
  );
}

export function Passkeys({ user }: { user: User }): ReactNode {
  const input = { orgId: user.organizationId, userId: user.id };
  return (
    <Panel title="Passkeys" actions={user.status === 'active' && <WaysIn user={user} />}>
      <List
        op="listPasskeysOfUser"
        input={input}
        empty="This user has no passkey."
        columns={{
          Name: ({ name, backedUp }) => <Lines first={name} second={backedUp ? 'Synced' : 'On one device'} />,
          'RP ID': ({ rpId }) => rpId,
          Created: ({ createdAt }) => <Time at={createdAt} />,
          'Last used': ({ lastUsedAt }) => <Time at={lastUsedAt} />,
        }}
        actions={({ id: passkeyId, name }) => (
          <>
            <Action
              op="renamePasskeyOfUser"
              input={{ ...input, passkeyId }}
              label="Rename"
              title={`Rename ${name}`}
              fields={[{ name: 'name', label: 'Name', required: true }]}
              defaults={{ name }}
              done="Renamed."
            />
            <Action
              op="revokePasskeyOfUser"
              input={{ ...input, passkeyId }}
              look="danger"
              label="Revoke"
              title={`Revoke ${name}?`}
              explains="It never signs in again, and the sessions that it opened end."
              fields={[evenIfLast]}
              done="The passkey is revoked."
            />
          </>
        )}
      />
    </Panel>
  );
}
