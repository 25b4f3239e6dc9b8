import type { ReactNode } from 'react';
import { useApi } from '../api/hooks';
import type { User } from '../api/resources';
import { Action } from '../ui/action';
import { Loaded } from '../ui/loaded';
import { Facts, Panel } from '../ui/page';
import { Secret } from '../ui/values';
import { evenIfLast } from './fields';

const names = { totp: 'An authenticator app', email: 'A code by e-mail' };

export function Factors({ user }: { user: User }): ReactNode {
  const input = { orgId: user.organizationId, userId: user.id };
  return (
    <Panel title="Password and second factor">
      <Loaded query={useApi('getUserFactor', input)}>
        {({ data: { method, recoveryCodesRemaining } }) => (
          <Facts
            facts={{
              Password: user.hasPassword ? 'Set' : 'None',
              'Second factor': method ? names[method] : 'None',
              'Recovery codes': method && `${recoveryCodesRemaining} left`,
            }}
          />
        )}
      </Loaded>
      <div className="row">
        {user.hasPassword && (
          <Action
            op="removeUserPassword"
            input={input}
            look="danger"
            label="Remove password"
            title="Remove the password?"
            explains="The sessions that it opened end."
            fields={[evenIfLast]}
            done="The password is removed."
          />
        )}
        {user.twoFactorEnabled && (
          <>
            <Action
              op="removeUserFactor_reset"
              input={input}
              look="danger"
              label="Reset second factor"
              title="Reset the second factor?"
              explains="It is removed with its recovery codes, and their sessions end."
              done="The second factor is removed."
            />
            <Action
              op="renewRecoveryCodes"
              input={input}
              label="Replace recovery codes"
              title="Replace the recovery codes?"
              explains="The old ones stop working."
              shows={({ data }) => <Secret label="list of codes" value={data.recoveryCodes.join('\n')} />}
            />
          </>
        )}
      </div>
    </Panel>
  );
}
