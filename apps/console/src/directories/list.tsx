import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { pathTo } from '../api/resources';
import { useOrganizationId } from '../organizations/use-organization-id';
import { Action } from '../ui/action';
import { List } from '../ui/list';
import { Page } from '../ui/page';
import { Time } from '../ui/values';
import { showToken } from './token';

interface Owner {
  orgId: string;
  company?: string;
}

export function CreateDirectory(owner: Owner): ReactNode {
  return (
    <Action
      op="createDirectory"
      input={owner}
      look={owner.company ? undefined : 'primary'}
      label="Create directory"
      title="New directory"
      explains={
        owner.company
          ? "Whoever has its token can add and remove this company's members, and suspend accounts in its proved domains."
          : "Whoever has its token can create, change and suspend this organization's users."
      }
      fields={[{ name: 'name', label: 'Name', placeholder: 'Entra', required: true }]}
      shows={showToken}
    />
  );
}

export function DirectoryList(owner: Owner): ReactNode {
  return (
    <List
      op="listDirectories"
      input={owner}
      empty={`This ${owner.company ? 'company' : 'organization'} has no directory.`}
      columns={{
        Directory: (each) => <Link to={pathTo.directory(each)}>{each.name}</Link>,
        Created: ({ createdAt }) => <Time at={createdAt} />,
      }}
    />
  );
}

export function DirectoriesScreen(): ReactNode {
  const orgId = useOrganizationId();
  return (
    <Page
      title="Directories"
      lead="A provider such as Entra or Okta keeps users and groups up to date over SCIM. A company's directories are on its page."
      actions={<CreateDirectory orgId={orgId} />}
    >
      <DirectoryList orgId={orgId} />
    </Page>
  );
}
