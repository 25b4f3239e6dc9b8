import type { ReactNode } from 'react';
import { useNavigate, useParams } from 'react-router';
import { useApi } from '../api/hooks';
import { pathTo, type Directory } from '../api/resources';
import { CompanyLink } from '../companies/link';
import { useOrganizationId } from '../organizations/use-organization-id';
import { Action } from '../ui/action';
import { Loaded } from '../ui/loaded';
import { Facts, Page, Panel } from '../ui/page';
import { Copyable, Time } from '../ui/values';
import { Requests } from './requests';
import { showToken } from './token';

function Details({ directory }: { directory: Directory }): ReactNode {
  const { organizationId, companyId, id, name, url, users, groups, createdAt } = directory;
  const navigate = useNavigate();
  const input = { orgId: organizationId, directoryId: id };
  const parent: [label: string, to: string] = companyId
    ? ['Company', pathTo.company({ organizationId, id: companyId })]
    : ['Directories', `${pathTo.organization(organizationId)}/directories`];
  const actions = (
    <>
      <Action
        op="rotateDirectoryToken"
        input={input}
        label="Rotate token"
        title="Rotate the token?"
        explains="The present one stops working at once. The provider can change nothing until it has the new one."
        shows={showToken}
      />
      <Action
        op="deleteDirectory"
        input={input}
        look="danger"
        label="Delete"
        title={`Delete ${name}?`}
        explains="Its token stops working, so the provider can no longer deactivate anybody. Its users, memberships and groups stay as they are."
        done="The directory is deleted."
        then={() => navigate(parent[1])}
      />
    </>
  );
  return (
    <Page title={name} parent={parent} actions={actions}>
      <Panel title="Directory">
        <Facts
          facts={{
            'SCIM URL': <Copyable label="SCIM URL" value={url} />,
            Company: companyId && <CompanyLink orgId={organizationId} company={companyId} />,
            Users: users.toLocaleString(),
            Groups: groups.toLocaleString(),
            'Directory id': <Copyable label="directory id" value={id} />,
            Created: <Time at={createdAt} />,
          }}
        />
      </Panel>
      <Requests {...input} />
    </Page>
  );
}

export function DirectoryScreen(): ReactNode {
  const { directoryId = '' } = useParams();
  return (
    <Loaded title="Directory" query={useApi('getDirectory', { orgId: useOrganizationId(), directoryId })}>
      {({ data }) => <Details key={directoryId} directory={data} />}
    </Loaded>
  );
}
