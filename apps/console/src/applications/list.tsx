import type { ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';
import { pathTo } from '../api/resources';
import { useOrganizationId } from '../organizations/use-organization-id';
import { Action } from '../ui/action';
import { Filters, useFilters } from '../ui/filters';
import { List } from '../ui/list';
import { Page } from '../ui/page';
import { Copyable, Lines, Secret, Status } from '../ui/values';
import { allowedOrigins, rpId } from './fields';

export function ApplicationsScreen(): ReactNode {
  const organizationId = useOrganizationId();
  const navigate = useNavigate();
  const { search } = useFilters();
  const create = (
    <Action
      op="createApplication"
      input={{ organizationId }}
      look="primary"
      label="Create application"
      title="New application"
      fields={[{ name: 'name', label: 'Name', required: true }, rpId, allowedOrigins]}
      shows={({ data }) => data.secretKey && <Secret label="secret key" value={data.secretKey} />}
      then={({ data }) => navigate(pathTo.application(data))}
    />
  );
  return (
    <Page
      title="Applications"
      lead="Each has its own keys, domain, roles and webhooks. They share the organization's users."
      actions={create}
    >
      <Filters fields={[{ name: 'search', label: 'Search', placeholder: 'Name or slug' }]} />
      <List
        op="listApplications"
        input={{ organizationId, search, limit: 25 }}
        empty={
          search ? 'No application matches.' : 'There is no application yet. Create one to get its keys.'
        }
        columns={{
          Name: (each) => (
            <Lines first={<Link to={pathTo.application(each)}>{each.name}</Link>} second={each.slug} />
          ),
          'RP ID': (each) => each.rpId,
          'Publishable key': ({ publishableKey }) => (
            <Copyable label="publishable key" value={publishableKey} />
          ),
          Status: ({ status }) => <Status of={status} />,
        }}
      />
    </Page>
  );
}
