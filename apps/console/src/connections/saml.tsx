import type { ReactNode } from 'react';
import type { Connection } from '../api/resources';
import { CompanyLink } from '../companies/link';
import { Action } from '../ui/action';
import { Table } from '../ui/list';
import { Notice } from '../ui/notice';
import { Facts, Panel } from '../ui/page';
import { Copyable } from '../ui/values';
import { metadata } from './fields';

interface Props {
  connection: Connection;
}

/** What the provider must be told. */
export function ServiceProviderFacts({ connection: { acsUrl, entityId, spMetadataUrl } }: Props): ReactNode {
  return (
    <Facts
      facts={{
        'ACS URL': acsUrl && <Copyable label="ACS URL" value={acsUrl} />,
        'Entity id': entityId && <Copyable label="entity id" value={entityId} />,
        "Mellon's metadata": spMetadataUrl && <Copyable label="URL of the metadata" value={spMetadataUrl} />,
      }}
    />
  );
}

export function ReplaceMetadata({
  connection: { organizationId: orgId, id: connectionId, name },
}: Props): ReactNode {
  return (
    <Action
      op="updateConnection"
      input={{ orgId, connectionId }}
      label="Replace metadata"
      title={`Replace the metadata of ${name}`}
      explains="Mellon then trusts the certificates that it lists, and no others. The entity id must be the same."
      fields={metadata}
      done="The metadata is replaced."
    />
  );
}

export function SamlPanels({ connection }: Props): ReactNode {
  const { slug, idpEntityId, idpSsoUrl, metadataUrl, metadataProblem, subjectClaim, certificates } =
    connection;
  return (
    <>
      <Panel title="What to give the provider">
        <ServiceProviderFacts connection={connection} />
      </Panel>
      <Panel title="Provider">
        {metadataProblem && (
          <Notice intent="warning">
            The metadata could not be read again, so nothing has changed. {metadataProblem}
          </Notice>
        )}
        <Facts
          facts={{
            Type: 'SAML',
            Slug: slug,
            Company: connection.company && (
              <CompanyLink
                orgId={connection.organizationId}
                company={connection.company}
                otherwise={connection.company}
              />
            ),
            Issuer: idpEntityId,
            'Sign-in URL': idpSsoUrl,
            'Metadata URL': metadataUrl,
            'Id attribute': subjectClaim,
          }}
        />
        <Table
          rows={certificates}
          empty="The metadata has not been read yet."
          columns={{
            'Certificate (SHA-256)': ({ fingerprint }) => (
              <Copyable label="fingerprint" value={fingerprint} />
            ),
            Expires: ({ expiresAt }) => expiresAt.slice(0, 10),
          }}
        />
      </Panel>
    </>
  );
}
