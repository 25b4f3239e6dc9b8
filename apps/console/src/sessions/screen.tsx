import type { ReactNode } from 'react';
import { useApplications } from '../applications/use-applications';
import { useOrganizationId } from '../organizations/use-organization-id';
import { Action } from '../ui/action';
import { Filters, useFilters } from '../ui/filters';
import { Page } from '../ui/page';
import { SessionList } from './list';

export function SessionsScreen(): ReactNode {
  const orgId = useOrganizationId();
  const { application, show } = useFilters();
  const endAll = (
    <Action
      op="endOrganizationSessions"
      input={{ orgId }}
      look="danger"
      label="End all sessions"
      title="Sign everybody out?"
      explains="Every user of this organization has to sign in again, its administrators too."
      typed="everybody"
      done={({ revoked }) => `Sessions ended: ${revoked}.`}
    />
  );
  return (
    <Page title="Sessions" actions={endAll}>
      <Filters
        fields={[
          { name: 'application', label: 'Application', options: { '': 'Any', ...useApplications().options } },
          { name: 'show', label: 'Show', options: { '': 'Active', all: 'Also those that have ended' } },
        ]}
      />
      <SessionList
        input={{ organizationId: orgId, applicationId: application, activeOnly: show !== 'all', limit: 25 }}
      />
    </Page>
  );
}
