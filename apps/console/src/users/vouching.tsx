import type { ReactNode } from 'react';
import { nameOf, type User } from '../api/resources';
import { Action } from '../ui/action';

/** Whether somebody has said who this user is, with the button that changes that. */
export function Vouching({ user }: { user: User }): ReactNode {
  const input = { orgId: user.organizationId, userId: user.id, vouched: !user.vouched };
  return user.vouched ? (
    <span className="row">
      Yes
      <Action
        op="updateOrganizationUser"
        input={input}
        label="Withdraw"
        title={`Stop vouching for ${nameOf(user)}?`}
        explains="Clients that let in only vouched users will refuse them, unless they have a role there."
        done="The user is no longer vouched for."
      />
    </span>
  ) : (
    <span className="row">
      No
      <Action
        op="updateOrganizationUser"
        input={input}
        label="Vouch"
        title={`Vouch for ${nameOf(user)}?`}
        explains="Do this only if you know who holds this account. Every client that lets in vouched users will let them in."
        done="The user is vouched for."
      />
    </span>
  );
}
