import type { ReactNode } from 'react';
import type { Claim } from '../api/resources';
import { Action } from '../ui/action';
import { asJson } from '../ui/fields';
import { List } from '../ui/list';
import { Panel } from '../ui/page';
import type { FieldsOf } from '../ui/settings';
import { Lines } from '../ui/values';

const settings = [
  { name: 'description', label: 'Description', nullable: true },
  {
    name: 'validationRules',
    label: 'Rules',
    codec: asJson,
    hint: 'As JSON, with any of required, enum, min and max.',
  },
  { name: 'includeInAccessToken', label: 'In session and access tokens', kind: 'switch' },
  { name: 'includeInIdToken', label: 'In ID tokens', kind: 'switch' },
  { name: 'includeInUserinfo', label: 'In userinfo', kind: 'switch' },
  { name: 'clientSettable', label: 'The browser may choose the value, so it proves nothing', kind: 'switch' },
] satisfies FieldsOf<'updateClaim'>;

const types = {
  string: 'Text',
  number: 'Number',
  boolean: 'True or false',
  'string[]': 'List of texts',
  json: 'JSON',
};

const placesOf = (claim: Claim): string =>
  [
    claim.includeInAccessToken && 'Access token',
    claim.includeInIdToken && 'ID token',
    claim.includeInUserinfo && 'Userinfo',
  ]
    .filter(Boolean)
    .join(', ') || 'Nowhere';

export function Claims({ appId }: { appId: string }): ReactNode {
  const create = (
    <Action
      op="createClaim"
      input={{ appId }}
      look="primary"
      label="Define claim"
      title="New claim"
      defaults={{
        claimType: 'string',
        includeInAccessToken: true,

        includeInUserinfo: true,
      }}
      fields={[
        {
          name: 'name',
          label: 'Name in tokens',
          required: true,
          placeholder: 'plan',
          hint: 'Its name and its type never change.',
        },
        { name: 'claimType', label: 'Type', kind: 'select', options: types },
        ...settings,
      ]}
      done="The claim is defined."
    />
  );
  return (
    <Panel
      title="Claims"
      lead="Your own facts about a user, which tokens carry. Their values are set on the user's page."
      actions={create}
    >
      <List
        op="listClaims"
        input={{ appId }}
        empty="This application has no claim."
        columns={{
          Name: ({ claimName, description }) => (
            <Lines first={<code>{claimName}</code>} second={description} />
          ),
          Type: ({ claimType }) => types[claimType],
          'Goes into': placesOf,
          'Set by': ({ clientSettable }) => (clientSettable ? 'You, or the browser' : 'You'),
        }}
        actions={(claim) => (
          <>
            <Action
              op="updateClaim"
              input={{ appId, claimId: claim.id }}
              edits
              label="Edit"
              title={`Edit ${claim.claimName}`}
              fields={settings}
              defaults={claim}
              done="Saved."
            />
            <Action
              op="deleteClaim"
              input={{ appId, claimId: claim.id }}
              look="danger"
              label="Delete"
              title={`Delete ${claim.claimName}?`}
              explains="Every user's value goes with it."
              done="The claim is deleted."
            />
          </>
        )}
      />
    </Panel>
  );
}
