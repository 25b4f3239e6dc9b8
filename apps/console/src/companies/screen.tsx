import type { ReactNode } from 'react';
import { Link, useNavigate, useParams } from 'react-router';
import type { Output } from '../api/client';
import { useApi } from '../api/hooks';
import { pathTo, type Company } from '../api/resources';
import { auditColumns } from '../audit/events';
import { AddConnections, ConnectionList } from '../connections/list';
import { CreateDirectory, DirectoryList } from '../directories/list';
import { Domains } from '../domains/panel';
import { CreateGroup, GroupList } from '../groups/list';
import { useOrganizationId } from '../organizations/use-organization-id';
import { useSession } from '../session/context';
import { Action } from '../ui/action';
import { List } from '../ui/list';
import { Loaded } from '../ui/loaded';
import { Facts, Page, Panel } from '../ui/page';
import { Settings } from '../ui/settings';
import { Copyable, Time } from '../ui/values';
import { companySettings } from './fields';
import { Invitations } from './invitations';
import { Joining } from './joining';
import { Members } from './members';
import { SetupLinks } from './setup-links';

function Connections({ company: { organizationId: orgId, slug } }: { company: Company }): ReactNode {
  const { me, may } = useSession();
  const mayAdd = may('createConnection') && may('createCompany') && me.permissions.includes('role:assign');
  return (
    <Panel title="Connections" lead="The company's own providers. Whoever signs in there becomes a member.">
      <ConnectionList orgId={orgId} company={slug} />
      {mayAdd && <AddConnections orgId={orgId} company={slug} />}
    </Panel>
  );
}

function Details({ data: company, etag }: Output<'getCompany'>): ReactNode {
  const { organizationId: orgId, id, name, slug, createdBy } = company;
  const { may } = useSession();
  const navigate = useNavigate();
  const input = { orgId, companyId: id };
  const list = `${pathTo.organization(orgId)}/companies`;
  const remove = (
    <Action
      op="deleteCompany"
      input={input}
      look="danger"
      label="Delete"
      title={`Delete ${name}?`}
      explains="Its memberships, groups and sessions end for good. Its members keep their accounts. Delete its connections first."
      typed={slug}
      done="The company is deleted."
      then={() => navigate(list)}
    />
  );
  return (
    <Page title={name} parent={['Companies', list]} actions={remove}>
      <div className="columns">
        <Panel title="Company">
          <Facts
            facts={{
              Slug: slug,
              'Company id': <Copyable label="company id" value={id} />,
              Created: <Time at={company.createdAt} />,
              'Created by': createdBy && (
                <Link to={pathTo.user({ organizationId: orgId, id: createdBy })}>A user</Link>
              ),
            }}
          />
        </Panel>
        <Joining company={company} etag={etag} />
      </div>
      <Members company={company} />
      <Invitations company={company} />
      {may('listGroups') && (
        <Panel
          title="Groups"
          lead="They take only members, and count only in this company."
          actions={<CreateGroup orgId={orgId} company={id} />}
        >
          <GroupList input={{ orgId, company: id, limit: 10 }} empty="This company has no group." />
        </Panel>
      )}
      <Domains
        of="Company"
        input={input}
        domains={company.domains}
        lead="People with a verified address in a proved domain can join by themselves."
        loss="Nobody joins by it any more. Those who have joined stay."
      />
      {may('listConnections') && <Connections company={company} />}
      {may('listDirectories') && (
        <Panel
          title="Directories"
          lead="The company's provider adds and removes its members over SCIM."
          actions={<CreateDirectory orgId={orgId} company={id} />}
        >
          <DirectoryList orgId={orgId} company={id} />
        </Panel>
      )}
      {may('listSetupLinks') && <SetupLinks company={company} />}
      <Settings
        title="Settings of the company"
        op="updateCompany"
        input={{ ...input, 'if-match': etag }}
        fields={companySettings}
        values={company}
      />
      {may('listAudit') && (
        <Panel title="Audit trail">
          <List
            op="listAudit"
            cursorField="after"
            input={{ org: orgId, company: id, limit: 10 }}
            columns={auditColumns}
            empty="Nothing has happened lately."
          />
        </Panel>
      )}
    </Page>
  );
}

export function CompanyScreen(): ReactNode {
  const { companyId = '' } = useParams();
  return (
    <Loaded title="Company" query={useApi('getCompany', { orgId: useOrganizationId(), companyId })}>
      {(found) => <Details key={companyId} {...found} />}
    </Loaded>
  );
}
