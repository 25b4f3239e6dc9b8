import type { ReactNode } from 'react';
import type { Application } from '../api/resources';
import { useSession } from '../session/context';
import { Action } from '../ui/action';
import { Panel } from '../ui/page';
import { Settings, type FieldsOf } from '../ui/settings';

interface Props {
  application: Application;
  etag?: string;
  groups: Record<string, FieldsOf<'updateApplication'>>;
}

export function ApplicationSettings({ application, etag, groups }: Props): ReactNode {
  return Object.entries(groups).map(([title, fields]) => (
    <Settings
      key={title}
      title={title}
      op="updateApplication"
      input={{ appId: application.id, 'if-match': etag }}
      fields={fields}
      values={application}
    />
  ));
}

export function ApplicationLifecycle({
  application: { id: appId, name, slug, status },
}: {
  application: Application;
}): ReactNode {
  if (!useSession().may('updateApplication') || status === 'archived') return null;
  const input = { appId };
  const actions = (
    <>
      <Action
        op="endApplicationSessions"
        input={input}
        look="danger"
        label="End all sessions"
        title={`Sign everybody out of ${name}?`}
        done={({ revoked }) => `Sessions ended: ${revoked}.`}
      />
      {status === 'active' ? (
        <Action
          op="switchApplication_deactivate"
          input={input}
          look="danger"
          label="Deactivate"
          title={`Deactivate ${name}?`}
          explains="Its sign-ins, tokens and keys stop working until it is activated again."
          done="Deactivated."
        />
      ) : (
        <Action op="switchApplication_activate" input={input} label="Activate" done="Activated." />
      )}
      <Action
        op="archiveApplication"
        input={input}
        look="danger"
        label="Archive"
        title={`Archive ${name}?`}
        explains="It stops working for good."
        typed={slug}
        done="Archived."
      />
    </>
  );
  return <Panel title="Stop" lead="Archiving cannot be undone." actions={actions} />;
}
