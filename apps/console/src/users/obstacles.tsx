import type { ReactNode } from 'react';
import { useApi } from '../api/hooks';
import type { User } from '../api/resources';
import { Action } from '../ui/action';
import { Notice } from '../ui/notice';
import { Time } from '../ui/values';

/** What keeps this user from signing in now, if anything. */
export function Obstacles({ user }: { user: User }): ReactNode {
  const input = { orgId: user.organizationId, userId: user.id };
  const passkeys = useApi('listPasskeysOfUser', input).data?.data;
  const identities = useApi('listUserIdentities', input).data?.data;
  const lockedOutUntil = useApi('getUserFactor', input).data?.data.lockedOutUntil;
  const reason = user.statusReason ?? user.lockedReason;
  if (user.status !== 'active')
    return (
      <Notice intent="warning">
        This user is {user.status} and cannot sign in.{reason && ` The reason: “${reason}”`}
      </Notice>
    );
  if (lockedOutUntil)
    return (
      <Notice
        intent="warning"
        action={
          <Action op="changeUserStatus_unlock" input={input} label="Unlock" done="The user can try again." />
        }
      >
        After too many wrong guesses, their password or second factor is refused until{' '}
        <Time at={lockedOutUntil} />. Passkeys still work.
      </Notice>
    );
  if (passkeys?.length !== 0 || identities?.length !== 0 || user.hasPassword) return null;
  return (
    <Notice intent="warning">
      This user has no passkey and no password.{' '}
      {user.emailVerified
        ? 'They can get in only by mail, or with a link from you.'
        : 'With no verified address either, they need a link from you.'}
    </Notice>
  );
}
