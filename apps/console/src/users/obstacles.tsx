import type { ReactNode } from 'react';
import { useApi } from '../api/hooks';
import type { User } from '../api/resources';
import { Notice } from '../ui/notice';

/** What keeps this user from signing in now, if anything. */
export function Obstacles({ user }: { user: User }): ReactNode {
  const passkeys = useApi('listPasskeysOfUser', { orgId: user.organizationId, userId: user.id }).data?.data;
  const reason = user.statusReason ?? user.lockedReason;
  if (user.status !== 'active')
    return (
      <Notice intent="warning">
        This user is {user.status} and cannot sign in.{reason && ` The reason: “${reason}”`}
      </Notice>
    );
  if (passkeys?.length !== 0 || user.hasPassword) return null;
  return (
    <Notice intent="warning">
      This user has no passkey and no password.{' '}
      {user.emailVerified
        ? 'They can get in only by mail, or with a link from you.'
        : 'With no verified address either, they need a link from you.'}
    </Notice>
  );
}
