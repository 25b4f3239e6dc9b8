import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { pathTo, type Connection } from '../api/resources';
import { Action } from '../ui/action';
import { List } from '../ui/list';
import { Copyable, Lines, Status } from '../ui/values';
import { canBeEnterprise, fieldsFor, kinds, newFieldsOf } from './fields';
import { ServiceProviderFacts } from './saml';

interface Owner {
  orgId: string;
  /** A company's slug. Without it, the connections are the organization's own. */
  company?: string;
}

function Add({ orgId, company, type }: Owner & { type: Connection['type'] }): ReactNode {
  const { label, provider } = kinds[type];
  return (
    <Action
      op="createConnection"
      input={{ orgId, type, ...(company && { company, enterprise: true }) }}
      label={`Connect ${label}`}
      title={`New connection to ${label}`}
      fields={fieldsFor(company, newFieldsOf(type))}
      defaults={
        type === 'saml'
          ? { signRequests: true }
          : provider
            ? {}
            : { name: label, slug: company ? `${company}-${type}` : type }
      }
      shows={({ data }) =>
        type === 'saml' ? (
          <ServiceProviderFacts connection={data} />
        ) : (
          <>
            <p>Give the provider this callback URL, as the redirect URI.</p>
            <Copyable block label="callback URL" value={data.callbackUrl} />
          </>
        )
      }
    />
  );
}

export function AddConnections(owner: Owner): ReactNode {
  const types = (Object.keys(kinds) as Connection['type'][]).filter(
    (type) => !owner.company || canBeEnterprise(type),
  );
  return (
    <div className="row">
      {types.map((type) => (
        <Add key={type} {...owner} type={type} />
      ))}
    </div>
  );
}

export function ConnectionList(owner: Owner): ReactNode {
  return (
    <List
      op="listConnections"
      input={owner}
      empty={`This ${owner.company ? 'company' : 'organization'} has no connection.`}
      columns={{
        Name: (each) => (
          <Lines first={<Link to={pathTo.connection(each)}>{each.name}</Link>} second={each.slug} />
        ),
        Type: ({ type }) => kinds[type].label,
        Status: ({ enabled }) => <Status of={enabled ? 'active' : 'inactive'} />,
        'Callback URL': ({ name, callbackUrl }) => (
          <Copyable label={`callback URL of ${name}`} value={callbackUrl} />
        ),
      }}
    />
  );
}
