import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { useApi } from '../api/hooks';
import type { Organization } from '../api/resources';
import { useSession } from '../session/context';
import { Action } from '../ui/action';
import { Loaded } from '../ui/loaded';
import { Facts, Page, Panel } from '../ui/page';
import { Settings, type FieldsOf } from '../ui/settings';
import { Copyable, Status } from '../ui/values';
import { loginMethods, reason, registration, twoFactorPolicy } from './fields';
import { OwnDomain } from './own-domain';
import { useOrganizationId } from './use-organization-id';

const groups: Record<string, FieldsOf<'updateOrganization'>> = {
  General: [
    { name: 'name', label: 'Name', required: true },
    { name: 'contactEmail', label: 'Contact address', kind: 'email', nullable: true },
    {
      name: 'defaultLocale',
      label: 'Language of pages and mail',
      hint: 'Such as en or es. It is used where the user has not asked for another.',
    },
  ],
  'Signing up': [
    registration,
    {
      name: 'signUpNames',
      label: 'First and last name',
      kind: 'select',
      options: { none: 'Not asked', optional: 'Optional', required: 'Required' },
    },
    {
      name: 'termsUrl',
      label: 'URL of the terms',
      nullable: true,
      hint: 'Whoever signs up must accept them, and that is recorded.',
    },
    { name: 'privacyUrl', label: 'URL of the privacy policy', nullable: true },
    {
      name: 'allowedEmailDomains',
      label: 'Allowed mail domains',
      kind: 'lines',
      hint: 'One on each line. If there are any, only addresses at these can sign up.',
    },
    {
      name: 'blockedEmailDomains',
      label: 'Blocked mail domains',
      kind: 'lines',
      hint: 'One on each line. A domain includes its subdomains.',
    },
  ],
  'Signing in': [
    {
      name: 'defaultLoginMethods',
      label: 'Methods on the hosted login page',
      kind: 'choices',
      options: loginMethods,
    },
    twoFactorPolicy,
  ],
  Onboarding: [
    {
      name: 'onboardingReturnUrls',
      label: 'Return URLs',
      kind: 'lines',
      hint: 'Where hosted onboarding may send somebody back to. One on each line, matched exactly.',
    },
  ],
  Privacy: [
    {
      name: 'auditRetentionDays',
      label: 'Days to keep the audit trail',
      kind: 'number',
      nullable: true,
      hint: "Leave it empty for the server's setting.",
    },
    {
      name: 'publishClientDetails',
      label: "Put the browser's address and user agent in events",
      kind: 'switch',
    },
  ],
};

function Lifecycle({ organization: { id, name, slug, status } }: { organization: Organization }): ReactNode {
  const navigate = useNavigate();
  const input = { orgId: id };
  const stops = 'Its sign-ins, tokens and keys stop working until it is active again.';
  const actions = (
    <>
      {status === 'active' && (
        <Action
          op="suspendOrganization_suspend"
          input={input}
          look="danger"
          label="Suspend"
          title={`Suspend ${name}?`}
          explains={stops}
          fields={[reason]}
          done="Suspended."
        />
      )}
      {status === 'suspended' && (
        <Action op="suspendOrganization_activate" input={input} label="Activate" done="Activated." />
      )}
      {status === 'archived' ? (
        <Action op="archiveOrganization_restore" input={input} label="Restore" done="Restored." />
      ) : (
        <Action
          op="archiveOrganization_archive"
          input={input}
          look="danger"
          label="Archive"
          title={`Archive ${name}?`}
          explains={stops}
          fields={[reason]}
          done="Archived."
        />
      )}
      <Action
        op="deleteOrganization"
        input={input}
        look="danger"
        label="Delete"
        title={`Delete ${name}?`}
        explains="All its users, passkeys and applications are erased. This cannot be undone, and its slug is never given out again."
        typed={slug}
        done="Deleted."
        then={() => navigate('/organizations')}
      />
    </>
  );
  return <Panel title="Stop or delete" lead="Suspending and archiving can be undone." actions={actions} />;
}

export function OrganizationSettingsScreen(): ReactNode {
  const orgId = useOrganizationId();
  const { publicUrl, may } = useSession();
  const query = useApi('getOrganization', { orgId });
  return (
    <Page title="Settings" badge={query.data && <Status of={query.data.data.status} />}>
      <Loaded query={query}>
        {({ data, etag }) => (
          <>
            <Panel title="Identifiers">
              <Facts
                facts={{
                  Id: <Copyable label="id" value={data.id} />,
                  Slug: <Copyable label="slug" value={data.slug} />,
                  'OIDC issuer': <Copyable label="issuer" value={`${publicUrl}/${data.slug}`} />,
                }}
              />
            </Panel>
            {Object.entries(groups).map(([title, fields]) => (
              <Settings
                key={title}
                title={title}
                op="updateOrganization"
                input={{ orgId, 'if-match': etag }}
                fields={fields}
                values={data}
              />
            ))}
            {!data.isSuperAdmin && <OwnDomain orgId={orgId} />}
            {may('deleteOrganization') && !data.isSuperAdmin && <Lifecycle organization={data} />}
          </>
        )}
      </Loaded>
    </Page>
  );
}
