import type { ReactNode } from 'react';
import { Action } from '../ui/action';
import type { Field } from '../ui/fields';
import { List } from '../ui/list';
import { Page } from '../ui/page';
import { Status, Time } from '../ui/values';

const algorithm: Field<'algorithm'> = {
  name: 'algorithm',
  label: 'Algorithm',
  kind: 'select',
  options: { '': 'As configured', RS256: 'RS256', ES256: 'ES256' },
};

export function SigningKeysScreen(): ReactNode {
  const actions = (
    <>
      <Action
        op="generateSigningKey"
        input={{}}
        label="Add a spare"
        title="Publish a spare key"
        explains="It stands by for the next rotation or revocation."
        fields={[algorithm]}
        done="The key is published."
      />
      <Action
        op="rotateSigningKey"
        input={{}}
        look="primary"
        label="Rotate"
        title="Rotate the signing key"
        explains="Another key takes over once it has been published for an hour. No valid token is refused."
        fields={[
          algorithm,
          {
            name: 'now',
            label: 'Do not wait',
            kind: 'switch',
            hint: 'A verifier that has cached the keys may then refuse new tokens.',
          },
        ]}
        done="The rotation has begun."
      />
    </>
  );
  return (
    <Page title="Signing keys" lead="They sign every token, of every organization." actions={actions}>
      <List
        op="listSigningKeys"
        input={{}}
        empty="There is no key yet."
        columns={{
          'Key id': ({ kid }) => <code>{kid}</code>,
          Algorithm: (key) => key.algorithm,
          Status: ({ status }) => <Status of={status} />,
          'Signs from': ({ activatedAt }) => <Time at={activatedAt} otherwise="Not planned" />,
        }}
        actions={({ kid, status }) =>
          status !== 'revoked' && (
            <Action
              op="revokeSigningKey"
              input={{ kid }}
              look="danger"
              label="Revoke"
              title="Revoke this key?"
              explains="Every token that it has signed stops being valid. Do this if the key has leaked; otherwise rotate."
              typed="revoke"
              done="The key is revoked."
            />
          )
        }
      />
    </Page>
  );
}
