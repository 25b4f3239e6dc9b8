import type { ReactNode } from 'react';
import type { Connection } from '../api/resources';
import { Action } from '../ui/action';
import { asJson } from '../ui/fields';
import { Facts, Panel } from '../ui/page';
import { Settings } from '../ui/settings';
import { Copyable, Status } from '../ui/values';

interface Props {
  connection: Connection;
  input: { orgId: string; connectionId: string };
}

function Domain({
  input,
  claimed,
}: Pick<Props, 'input'> & { claimed: Connection['domains'][number] }): ReactNode {
  const { domain, recordName, recordValue, verifiedAt } = claimed;
  return (
    <>
      <span className="row">
        <Status of={verifiedAt ? 'verified' : 'unverified'} />
        {!verifiedAt && (
          <Action
            op="verifyConnectionDomain"
            input={{ ...input, domain }}
            label="Verify"
            done={`${domain} is proved.`}
          />
        )}
        <Action
          op="removeConnectionDomain"
          input={{ ...input, domain }}
          look="danger"
          label="Remove"
          title={`Remove ${domain}?`}
          explains="Its addresses no longer lead to this provider, and every other way in is open to them."
          done="The domain is removed."
        />
      </span>
      {!verifiedAt && (
        <p>
          Publish a TXT record at <Copyable label={`record name of ${domain}`} value={recordName} /> with the
          value <Copyable label={`record value of ${domain}`} value={recordValue} />
        </p>
      )}
    </>
  );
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
  const add = (
    <Action
      op="addConnectionDomain"
      input={input}
      label="Add a domain"
      title="Add a domain"
      fields={[{ name: 'domain', label: 'Domain', required: true, placeholder: 'corp.example' }]}
      done="Now publish its record."
    />
  );
  return (
    <>
      <Panel title="Domains" lead="An address in a proved domain leads to this provider." actions={add}>
        <Facts
          facts={Object.fromEntries(
            connection.domains.map((each) => [
              each.domain,
              <Domain key={each.domain} input={input} claimed={each} />,
            ]),
          )}
        />
      </Panel>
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
