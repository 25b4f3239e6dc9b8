import { Button } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';
import type { Organization } from '../api/resources';
import { pathTo } from '../api/resources';
import { useSession } from '../session/context';
import { Action } from '../ui/action';
import { Filters, useFilters } from '../ui/filters';
import { List } from '../ui/list';
import { Page } from '../ui/page';
import { useForm } from '../ui/use-form';
import { inWords, Status, Time } from '../ui/values';
import { registration } from './fields';

/** For an operator who may work within organizations, but not list them. */
function OpenBySlug(): ReactNode {
  const navigate = useNavigate();
  const form = useForm([{ name: 'slug', label: "The organization's slug", required: true }]);
  return (
    <form
      className="panel stack form"
      onSubmit={(event) => {
        event.preventDefault();
        void navigate(pathTo.organization(String(form.values().slug)));
      }}
    >
      {form.render(null)}
      <div className="row">
        <Button type="submit" appearance="primary">
          Open
        </Button>
      </div>
    </form>
  );
}

export function OrganizationsScreen(): ReactNode {
  const { search, status } = useFilters();
  const navigate = useNavigate();
  const create = (
    <Action
      op="createOrganization"
      input={{}}
      look="primary"
      label="Create organization"
      title="New organization"
      defaults={{ registration: 'anonymous' }}
      fields={[
        { name: 'name', label: 'Name', required: true },
        {
          name: 'slug',
          label: 'Slug',
          hint: 'It is part of the OIDC issuer, and never changes. By default it is made from the name.',
        },
        registration,
      ]}
      then={({ data }) => navigate(`${pathTo.organization(data.id)}/applications`)}
    />
  );
  return (
    <Page
      title="Organizations"
      lead="Each is a tenant, with users and applications of its own."
      actions={create}
    >
      {useSession().may('listOrganizations') ? (
        <>
          <Filters
            fields={[
              { name: 'search', label: 'Search', placeholder: 'Name or slug' },
              {
                name: 'status',
                label: 'Status',
                options: { '': 'Any', active: 'Active', suspended: 'Suspended', archived: 'Archived' },
              },
            ]}
          />
          <List
            op="listOrganizations"
            input={{ search, status: status as Organization['status'], limit: 25 }}
            empty="No organization matches."
            columns={{
              Name: ({ id, name }) => <Link to={pathTo.organization(id)}>{name}</Link>,
              Slug: ({ slug }) => <code>{slug}</code>,
              'Sign-up': (each) => inWords(each.registration),
              Status: (each) => <Status of={each.status} />,
              Created: ({ createdAt }) => <Time at={createdAt} />,
            }}
          />
        </>
      ) : (
        <OpenBySlug />
      )}
    </Page>
  );
}
