import type { ReactNode } from 'react';
import type { Connection } from '../api/resources';
import { Action } from '../ui/action';
import { Empty } from '../ui/notice';
import { Facts, Panel } from '../ui/page';
import { Copyable, Status } from '../ui/values';

type Claimed = Connection['domains'][number];

interface Owner {
  of: 'Connection' | 'Company';
  input: { orgId: string } & ({ connectionId: string } | { companyId: string });
  /** What follows from removing a domain. */
  loss: string;
}

function Domain({ of, input, loss, claimed }: Owner & { claimed: Claimed }): ReactNode {
  const { domain, recordName, recordValue, verifiedAt } = claimed;
  return (
    <>
      <span className="row">
        <Status of={verifiedAt ? 'verified' : 'unverified'} />
        {!verifiedAt && (
          <Action
            op={`verify${of}Domain`}
            input={{ ...input, domain }}
            label="Verify"
            done={`${domain} is proved.`}
          />
        )}
        <Action
          op={`remove${of}Domain`}
          input={{ ...input, domain }}
          look="danger"
          label="Remove"
          title={`Remove ${domain}?`}
          explains={loss}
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

export function Domains({
  lead,
  domains,
  ...owner
}: Owner & { lead: string; domains: Claimed[] }): ReactNode {
  const add = (
    <Action
      op={`add${owner.of}Domain`}
      input={owner.input}
      label="Add a domain"
      title="Add a domain"
      fields={[{ name: 'domain', label: 'Domain', required: true, placeholder: 'corp.example' }]}
      done="Now publish its record."
    />
  );
  return (
    <Panel title="Domains" lead={lead} actions={add}>
      {domains.length === 0 ? (
        <Empty>This {owner.of.toLowerCase()} has no domain.</Empty>
      ) : (
        <Facts
          facts={Object.fromEntries(
            domains.map((each) => [each.domain, <Domain key={each.domain} {...owner} claimed={each} />]),
          )}
        />
      )}
    </Panel>
  );
}
