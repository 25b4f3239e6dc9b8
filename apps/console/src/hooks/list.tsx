import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useApi } from '../api/hooks';
import type { Hook } from '../api/resources';
import { Action } from '../ui/action';
import { Table } from '../ui/list';
import { Loaded } from '../ui/loaded';
import { Panel } from '../ui/page';
import { Secret, Status } from '../ui/values';
import { hookFields, onFailureOptions, pointField, points } from './fields';

const everyPoint = Object.keys(points) as Hook['point'][];

function AddHook({ appId, hooks }: { appId: string; hooks: Hook[] }): ReactNode {
  const free = everyPoint.filter((point) => !hooks.some((hook) => hook.point === point));
  return (
    <Action
      op="createHook"
      input={{ appId }}
      look="primary"
      hidden={free.length === 0}
      label="Add hook"
      title="New hook"
      explains="Mellon asks it at once, and by default refuses while it fails. Add it switched off to test it first."
      fields={[pointField(free), ...hookFields, { name: 'enabled', label: 'Switched on', kind: 'switch' }]}
      defaults={{ point: free[0], timeoutMs: 2000, onFailure: 'deny', enabled: true }}
      shows={({ data }) => <Secret label="signing secret" value={data.secret} />}
    />
  );
}

export function Hooks({ appId }: { appId: string }): ReactNode {
  const query = useApi('listHooks', { appId });
  return (
    <Panel
      title="Hooks"
      lead="Mellon asks your own service at sign-up, at sign-in or before it issues a token, and acts on the answer."
      actions={query.data && <AddHook appId={appId} hooks={query.data.data} />}
    >
      <Loaded query={query}>
        {({ data }) => (
          <Table
            rows={everyPoint.flatMap((point) => data.filter((hook) => hook.point === point))}
            empty="This application has no hook."
            columns={{
              Point: ({ id, point }) => <Link to={id}>{points[point].name}</Link>,
              URL: ({ url }) => <code>{url}</code>,
              'If it fails': ({ onFailure }) => onFailureOptions[onFailure],
              Status: ({ enabled }) => <Status of={enabled ? 'active' : 'off'} />,
            }}
          />
        )}
      </Loaded>
    </Panel>
  );
}
