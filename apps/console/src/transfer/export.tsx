import type { ReactNode } from 'react';
import { useOrganizationId } from '../organizations/use-organization-id';
import { useSession } from '../session/context';
import { Download } from '../ui/files';
import { Page, Panel } from '../ui/page';

const lists = [
  ['exportUsers', 'Users', 'users', 'Their ids, addresses, names and status.'],
  ['exportClients', 'OIDC clients', 'clients', 'Their settings, without secrets.'],
  ['exportAudit', 'Audit trail', 'audit', 'Every entry that is still kept.'],
] as const;

export function ExportScreen(): ReactNode {
  const [organizationId, { may }] = [useOrganizationId(), useSession()];
  return (
    <Page title="Export" lead="Each export is noted in the audit trail.">
      {may('exportSetUp') && (
        <Panel
          title="Set-up"
          lead="A provisioning file with the applications, clients, roles and claims, which Import can read. It holds no secret."
          actions={
            <Download
              op="exportSetUp"
              input={{ organizationId, users: false }}
              unwrapped
              label="JSON"
              fileName="provisioning.json"
            />
          }
        />
      )}
      {lists.map(
        ([op, title, name, lead]) =>
          may(op) && (
            <Panel
              key={op}
              title={title}
              lead={lead}
              actions={(['csv', 'json'] as const).map((format) => (
                <Download
                  key={format}
                  op={op}
                  input={{ organizationId, format }}
                  label={format.toUpperCase()}
                  fileName={`${name}.${format}`}
                />
              ))}
            />
          ),
      )}
    </Page>
  );
}
