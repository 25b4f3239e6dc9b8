import type { ReactNode } from 'react';
import { useNavigate, useParams } from 'react-router';
import { useApi } from '../api/hooks';
import type { Hook } from '../api/resources';
import { overlap } from '../applications/secret-columns';
import { Action } from '../ui/action';
import { Loaded } from '../ui/loaded';
import { Facts, Panel } from '../ui/page';
import { Secret, Status } from '../ui/values';
import { Calls } from './calls';
import { hookFields, onFailureOptions, points } from './fields';
import { TestCall } from './test-call';

function Settings({ hook }: { hook: Hook }): ReactNode {
  const navigate = useNavigate();
  const { point, url, timeoutMs, onFailure, enabled } = hook;
  const input = { appId: hook.applicationId, hookId: hook.id };
  const actions = (
    <>
      <TestCall input={input} />
      <Action
        op="updateHook"
        input={input}
        edits
        label="Edit"
        title="Edit the hook"
        fields={hookFields}
        defaults={hook}
        done="Saved."
      />
      <Action
        op="updateHook"
        input={{ ...input, enabled: !enabled }}
        label={enabled ? 'Switch off' : 'Switch on'}
        title={enabled ? 'Switch this hook off?' : 'Switch this hook on?'}
        explains={enabled ? 'Mellon then goes on without asking it.' : 'Mellon asks it from now on.'}
        done={enabled ? 'Switched off.' : 'Switched on.'}
      />
      <Action
        op="rotateHookSecret"
        input={input}
        label="Rotate secret"
        title="Rotate the signing secret"
        fields={[overlap]}
        defaults={{ overlapSeconds: 86_400 }}
        shows={({ data }) => <Secret label="signing secret" value={data.secret} />}
      />
      <Action
        op="deleteHook"
        input={input}
        look="danger"
        label="Delete"
        title="Delete this hook?"
        explains="Mellon then goes on without asking it. Its secret and its log go with it."
        done="The hook is deleted."
        then={() => navigate('..', { relative: 'path' })}
      />
    </>
  );
  return (
    <Panel
      title={`${points[point].name} hook`}
      badge={<Status of={enabled ? 'active' : 'off'} />}
      lead={points[point].asks}
      actions={actions}
    >
      <Facts
        facts={{
          URL: <code>{url}</code>,
          Timeout: `${timeoutMs} ms`,
          'If it fails or is late': onFailureOptions[onFailure],
        }}
      />
    </Panel>
  );
}

export function HookDetails({ appId }: { appId: string }): ReactNode {
  const { hookId = '' } = useParams();
  return (
    <Loaded query={useApi('getHook', { appId, hookId })}>
      {({ data }) => (
        <>
          <Settings hook={data} />
          <Calls hook={data} />
        </>
      )}
    </Loaded>
  );
}
