import { Field as Labelled, Select } from '@fluentui/react-components';
import { useState, type ReactNode } from 'react';
import { adminRolesField } from '../access/roles';
import { call } from '../api/client';
import { useApi } from '../api/hooks';
import type { Claim, User } from '../api/resources';
import { useApplications } from '../applications/use-applications';
import { Action } from '../ui/action';
import { asJson, type Field } from '../ui/fields';
import { List } from '../ui/list';
import { Loaded } from '../ui/loaded';
import { Empty } from '../ui/notice';
import { Options } from '../ui/options';
import { Panel } from '../ui/page';

/** Roles and claims belong to one application, so a panel shows one at a time. */
function useChosenApplication(): [id: string, chooser: ReactNode] {
  const { active, options } = useApplications();
  const [chosen, choose] = useState<string>();
  const id = chosen ?? active[0]?.id ?? '';
  const chooser = active.length > 1 && (
    <Labelled label="Application" orientation="horizontal">
      <Select value={id} onChange={(_, { value }) => choose(value)}>
        <Options of={options} />
      </Select>
    </Labelled>
  );
  return [id, chooser];
}

export function UserRoles({ user }: { user: User }): ReactNode {
  const input = { orgId: user.organizationId, userId: user.id };
  const [appId, chooser] = useChosenApplication();
  const { nameOfApplication } = useApplications();
  const offered = useApi('listRoles', { appId }, appId !== '').data?.data ?? [];
  const options = Object.fromEntries(offered.map(({ id, name }) => [id, name]));
  const hint = offered.length === 0 ? 'This application defines no role.' : undefined;
  const actions = (
    <>
      <Action
        op="setAdminRoles"
        input={input}
        label="Set admin roles"
        title="Admin roles"
        explains="They open this console and the admin API."
        fields={[adminRolesField]}
        defaults={{ roles: user.adminRoles }}
        done="Saved."
      />
      <Action
        op="assignRoles"
        input={input}
        label="Give roles"
        title="Give roles"
        explains={chooser}
        fields={[{ name: 'roleIds', label: 'Roles', kind: 'choices', options, hint }]}
        // What was ticked under another application is no longer in view.
        run={({ roleIds }) =>
          call('assignRoles', { ...input, roleIds: roleIds.filter((id) => id in options) })
        }
        done="Tokens have them from the next sign-in."
      />
    </>
  );
  return (
    <Panel
      title="Roles"
      lead={user.adminRoles.length > 0 && `An administrator: ${user.adminRoles.join(', ')}.`}
      actions={actions}
    >
      <List
        op="listUserRoles"
        input={input}
        empty="This user has no role of their own."
        columns={{
          Role: ({ name }) => name,
          Application: ({ applicationId }) => nameOfApplication(applicationId),
        }}
        actions={({ id, name }) => (
          <Action
            op="removeRoles"
            input={{ ...input, roleIds: [id] }}
            look="danger"
            label="Remove"
            title={`Take ${name} from this user?`}
            done="The role is removed."
          />
        )}
      />
    </Panel>
  );
}

const valueFields: Record<Claim['claimType'], Partial<Field>> = {
  string: {},
  number: { codec: asJson },
  boolean: { kind: 'switch', required: undefined },
  'string[]': { kind: 'lines', hint: 'One on each line.' },
  json: { kind: 'code', codec: asJson },
};

export function UserClaims({ user: { id: userId } }: { user: User }): ReactNode {
  const [appId, chooser] = useChosenApplication();
  const { query: applications } = useApplications();
  const values = useApi('listUserClaims', { appId, userId }, appId !== '');
  const valueOf = (claim: Claim): unknown =>
    values.data?.data.find(({ claimId }) => claimId === claim.id)?.value;
  return (
    <Panel title="Claims" actions={chooser}>
      {appId ? (
        <Loaded query={values}>
          {() => (
            <List
              op="listClaims"
              input={{ appId }}
              empty="This application defines no claim."
              columns={{
                Claim: ({ claimName }) => <code>{claimName}</code>,
                Value: (claim) =>
                  valueOf(claim) === undefined ? (
                    <span className="muted">None</span>
                  ) : (
                    JSON.stringify(valueOf(claim))
                  ),
              }}
              actions={(claim) => {
                const input = { appId, userId, claimId: claim.id };
                return (
                  <>
                    <Action
                      op="setUserClaim"
                      input={input}
                      label="Set"
                      title={`Set ${claim.claimName}`}
                      fields={[
                        { label: 'Value', required: true, ...valueFields[claim.claimType], name: 'value' },
                      ]}
                      defaults={{ value: valueOf(claim) }}
                      done="Tokens have it from the next sign-in."
                    />
                    {valueOf(claim) !== undefined && (
                      <Action
                        op="removeUserClaim"
                        input={input}
                        look="danger"
                        label="Remove"
                        title={`Remove the value of ${claim.claimName}?`}
                        done="The value is removed."
                      />
                    )}
                  </>
                );
              }}
            />
          )}
        </Loaded>
      ) : (
        <Loaded query={applications}>{() => <Empty>The organization has no application.</Empty>}</Loaded>
      )}
    </Panel>
  );
}
