import type { ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';
import { operatorsId, pathTo } from '../api/resources';
import { useOrganizationId } from '../organizations/use-organization-id';
import { Action } from '../ui/action';
import { Filters, useFilters } from '../ui/filters';
import { List } from '../ui/list';
import { Page } from '../ui/page';
import { Lines, Time } from '../ui/values';
import { name, slug } from './fields';

export function CompaniesScreen(): ReactNode {
  const orgId = useOrganizationId();
  const navigate = useNavigate();
  const { search } = useFilters();
  const create = (
    <Action
      op="createCompany"
      input={{ orgId }}
      look="primary"
      hidden={orgId === operatorsId}
      label="Create company"
      title="New company"
      fields={[name, slug]}
      then={({ data }) => navigate(pathTo.company(data))}
    />
  );
  return (
    <Page
      title="Companies"
      lead="Your business customers. A user may be in many, with other roles in each."
      actions={create}
    >
      <Filters fields={[{ name: 'search', label: 'Search', placeholder: 'Name or slug' }]} />
      <List
        op="listCompanies"
        input={{ orgId, search, limit: 25 }}
        empty={search ? 'No company matches.' : 'This organization has no company.'}
        columns={{
          Company: (each) => (
            <Lines first={<Link to={pathTo.company(each)}>{each.name}</Link>} second={each.slug} />
          ),
          'Proved domains': ({ domains }) =>
            domains.flatMap(({ domain, verifiedAt }) => (verifiedAt ? domain : [])).join(', ') || (
              <span className="muted">None</span>
            ),
          Created: ({ createdAt, createdBy }) => (
            <Lines first={<Time at={createdAt} />} second={createdBy && 'By a user'} />
          ),
        }}
      />
    </Page>
  );
}
