import type { ReactNode } from 'react';
import { useApi } from '../api/hooks';
import { useOrganizationId } from '../organizations/use-organization-id';
import { useSession } from '../session/context';
import { Download } from '../ui/files';
import { Loaded } from '../ui/loaded';
import { Notice } from '../ui/notice';
import { Page, Panel } from '../ui/page';

const lists = [
  [
    'exportUsers',
    'Users',
    'users',
    'Every user, with their ids, address, profile and status. It has no passkeys, passwords, roles or claims.',
  ],
  ['exportClients', 'OIDC clients', 'clients', 'Their settings, without secrets.'],
  ['exportAudit', 'Audit trail', 'audit', 'Every entry that is still kept.'],
] as const;

function UsersToMove({ orgId }: { orgId: string }): ReactNode {
  const omissions = useApi('listExportOmissions', { orgId });
  return (
    <Panel
      title="Users for another Mellon"
      lead="Every user, with their passkeys, roles and claims, as mellon user import reads them. It has no sessions, consents, history or reasons for a status."
      actions={
        <Download op="exportOrganizationUsers" input={{ orgId }} label="NDJSON" fileName="users.ndjson" />
      }
    >
      <Loaded query={omissions}>
        {({ data }) =>
          data.map((omission) => (
            <Notice key={omission} intent="warning">
              {omission}
            </Notice>
          ))
        }
      </Loaded>
    </Panel>
  );
}

export function ExportScreen(): ReactNode {
  const organizationId = useOrganizationId();
  const { may } = useSession();
  return (
    <Page title="Export" lead="Each export is noted in the audit trail.">
      {may('exportSetUp') && (
        <Panel
          title="Set-up"
          lead="A provisioning file with the applications, clients, roles and claims, which Import can read. It holds no users and no secret, and nothing that is archived or revoked."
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
      {may('exportOrganizationUsers') && <UsersToMove orgId={organizationId} />}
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
