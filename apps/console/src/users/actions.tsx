import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { nameOf, pathTo, type User } from '../api/resources';
import { reason } from '../organizations/fields';
import { Action } from '../ui/action';
import { Download } from '../ui/files';
import { Impersonation } from './impersonation';

const waysBack = {
  suspended: ['changeUserStatus_unsuspend', 'Lift suspension'],
  locked: ['changeUserStatus_unlock', 'Unlock'],
  inactive: ['changeUserStatus_reactivate', 'Reactivate'],
} as const;

export function UserActions({ user }: { user: User }): ReactNode {
  const navigate = useNavigate();
  const name = nameOf(user);
  const input = { orgId: user.organizationId, userId: user.id };
  return (
    <>
      <Download op="exportUser" input={input} unwrapped label="Export" fileName={`user-${user.id}.json`} />
      {user.status === 'active' && user.adminRoles.length === 0 && <Impersonation user={user} />}
      {user.status === 'active' ? (
        <Action
          op="changeUserStatus_suspend"
          input={input}
          look="danger"
          label="Suspend"
          title={`Suspend ${name}?`}
          explains="Their sessions end, and they cannot sign in until you lift it."
          fields={[reason]}
          done="The user is suspended."
        />
      ) : (
        <Action
          op={waysBack[user.status][0]}
          input={input}
          look="primary"
          label={waysBack[user.status][1]}
          done="The user can sign in again."
        />
      )}
      <Action
        op="purgeUser"
        input={{ ...input, confirmPurge: true }}
        look="danger"
        label="Purge"
        title={`Purge ${name}?`}
        explains="The user is deleted, and their personal data is erased in every service. This cannot be undone."
        typed="purge"
        done="The user is purged."
        then={() => navigate(`${pathTo.organization(user.organizationId)}/users`)}
      />
    </>
  );
}
