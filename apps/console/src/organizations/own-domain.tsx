import type { ReactNode } from 'react';
import type { Output } from '../api/client';
import { useApi } from '../api/hooks';
import { Action } from '../ui/action';
import { Loaded } from '../ui/loaded';
import { Empty } from '../ui/notice';
import { Facts, Panel } from '../ui/page';
import { Copyable, Status } from '../ui/values';

type Domain = NonNullable<Output<'getOwnDomain'>['data']>;

const force = { name: 'force', label: 'Even if passkeys or sessions depend on it', kind: 'switch' } as const;

function Steps({ orgId, domain: { domain, status, issuer } }: { orgId: string; domain: Domain }): ReactNode {
  const input = { orgId };
  return (
    <>
      {status === 'claimed' && (
        <Action op="verifyOwnDomain" input={input} label="Verify" done={`${domain} is proved.`} />
      )}
      {status === 'verified' && (
        <Action
          op="activateOwnDomain"
          input={input}
          label="Move links here"
          title={`Move links to ${domain}?`}
          explains={`First check that ${issuer}/.well-known/openid-configuration answers. New applications get this domain as their RP ID.`}
          done="Links now lead to the domain."
        />
      )}
      {status === 'active' && (
        <Action
          op="deactivateOwnDomain"
          input={input}
          label="Move links back"
          title="Move links back to Mellon's host?"
          explains="The domain's issuer goes on working."
          fields={[force]}
          done="Links now lead to Mellon's host."
        />
      )}
      <Action
        op="removeOwnDomain"
        input={input}
        look="danger"
        label="Remove the domain"
        title={`Remove ${domain}?`}
        explains="Its issuer, its refresh tokens, the links that lead to it and the passkeys that are bound to it stop working."
        fields={[force]}
        done="The domain is removed."
      />
    </>
  );
}

function Details({
  domain: { domain, status, issuer, recordName, recordValue },
}: {
  domain: Domain;
}): ReactNode {
  const rest =
    status === 'claimed'
      ? {
          'TXT record': <Copyable label="record name" value={recordName} />,
          'Its value': <Copyable label="record value" value={recordValue} />,
        }
      : { 'Its issuer': <Copyable label="domain's issuer" value={issuer} /> };
  return <Facts facts={{ Domain: domain, Status: <Status of={status} />, ...rest }} />;
}

export function OwnDomain({ orgId }: { orgId: string }): ReactNode {
  const query = useApi('getOwnDomain', { orgId });
  const add = (
    <Action
      op="addOwnDomain"
      input={{ orgId }}
      label="Add a domain"
      title="Add a domain"
      fields={[{ name: 'domain', label: 'Domain', required: true, placeholder: 'login.acme.com' }]}
      done="Now publish its record."
    />
  );
  return (
    <Loaded query={query}>
      {({ data }) => (
        <Panel
          title="Own domain"
          lead="It serves a second issuer, the hosted pages and links. The first issuer goes on working."
          actions={data ? <Steps orgId={orgId} domain={data} /> : add}
        >
          {data ? <Details domain={data} /> : <Empty>This organization has no domain of its own.</Empty>}
        </Panel>
      )}
    </Loaded>
  );
}
