import type { ReactNode } from 'react';
import type { Connection } from '../api/resources';
import { Domains } from '../domains/panel';
import { Action } from '../ui/action';
import { asJson } from '../ui/fields';
import { Facts, Panel } from '../ui/page';
import { Settings } from '../ui/settings';

interface Props {
  connection: Connection;
  input: { orgId: string; connectionId: string };
}

function SsoOnly({ connection: { ssoOnly, exemptUserIds }, input }: Props): ReactNode {
  const change = (
    <Action
      op="setSsoOnly"
      input={{ ...input, exemptUsers: [] }}
      label="Change SSO only"
      title="Is this the only way in?"
      explains="While it is on, addresses in the proved domains get in through this provider alone. Switching it on signs those users out."
      fields={[
        { name: 'enabled', label: 'This is the only way in', kind: 'switch' },
        {
          name: 'exemptUsers',
          label: 'Exempt users',
          kind: 'lines',
          hint: 'An address or id on each line. They may still use a passkey. Name every administrator in those domains.',
        },
      ]}
      defaults={{ enabled: ssoOnly, exemptUsers: exemptUserIds }}
      done="Saved."
    />
  );
  return (
    <Panel title="SSO only" lead="It needs a proved domain, and a test that has passed." actions={change}>
      <Facts
        facts={{ 'Other ways in': ssoOnly ? 'Closed' : 'Open', 'Exempt users': String(exemptUserIds.length) }}
      />
    </Panel>
  );
}

/** What only an enterprise connection has. */
export function Enterprise({ connection, input, etag }: Props & { etag?: string }): ReactNode {
  return (
    <>
      <Domains
        of="Connection"
        input={input}
        domains={connection.domains}
        lead="An address in a proved domain leads to this provider."
        loss="Its addresses no longer lead to this provider, and every other way in is open to them."
      />
      <SsoOnly connection={connection} input={input} />
      <Settings
        title="Claims"
        op="updateConnection"
        input={{ ...input, 'if-match': etag }}
        fields={[
          {
            name: 'profileMappings',
            label: 'Profile fields',
            kind: 'code',
            codec: asJson,
            hint: 'Such as {"nickname": "alias"}. The standard claims need no entry.',
          },
          {
            name: 'roleMappings',
            label: 'Roles',
            kind: 'code',
            codec: asJson,
            hint: 'Such as [{"claim": "groups", "value": "ops", "application": "shop", "role": "ops"}].',
          },
        ]}
        values={connection}
      />
    </>
  );
}
