import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import type { Output } from '../api/client';
import { useApi } from '../api/hooks';
import { nameOf, pathTo } from '../api/resources';
import { timelineColumns } from '../audit/events';
import { useOrganizationId } from '../organizations/use-organization-id';
import { useSession } from '../session/context';
import { SessionList } from '../sessions/list';
import { Action } from '../ui/action';
import { Filters, useFilters } from '../ui/filters';
import { List } from '../ui/list';
import { Loaded } from '../ui/loaded';
import { Facts, Page, Panel } from '../ui/page';
import { Copyable, Status, Time } from '../ui/values';
import { UserActions } from './actions';
import { Factors } from './factors';
import { profileFields } from './fields';
import { UserClaims, UserRoles } from './grants';
import { Identities } from './identities';
import { UserCompanies, UserGroups } from './memberships';
import { Obstacles } from './obstacles';
import { Passkeys } from './passkeys';
import { Vouching } from './vouching';

function Verification({ data: user, etag }: Output<'getOrganizationUser'>): ReactNode {
  const { organizationId: orgId, id: userId, email, emailVerified } = user;
  const state = emailVerified ? 'unverified' : 'verified';
  return (
    <Action
      op="updateOrganizationUser"
      // With the tag, so that no address is marked that somebody else has put here meanwhile.
      input={{ orgId, userId, 'if-match': etag, emailVerified: !emailVerified }}
      label={`Mark as ${state}`}
      title={`Mark ${email ?? ''} as ${state}?`}
      explains={
        emailVerified
          ? 'No more codes or links are mailed to it.'
          : 'Whoever reads this mailbox can then get codes and links that open the account.'
      }
      done={`The address is ${state}.`}
    />
  );
}

function Profile({ data: user, etag }: Output<'getOrganizationUser'>): ReactNode {
  const input = { orgId: user.organizationId, userId: user.id, 'if-match': etag };
  const edit = (
    <Action
      op="updateOrganizationUser"
      input={input}
      edits
      label="Edit"
      title="Edit the profile"
      fields={profileFields.filter(({ name }) => name !== 'emailVerified')}
      explains="A new address is unverified until you mark it as verified."
      defaults={user}
      done="Saved."
    />
  );
  return (
    <Panel title="Profile" actions={edit}>
      <Facts
        facts={{
          'External id': <Copyable label="external id" value={user.externalUserId} />,
          'User id': <Copyable label="user id" value={user.id} />,
          Address: user.email && (
            <span className="row">
              {user.email} <Status of={user.emailVerified ? 'verified' : 'unverified'} />
              <Verification data={user} etag={etag} />
            </span>
          ),
          ...(user.claimedEmail && { 'Named by a provider': `${user.claimedEmail}, not yet proved` }),
          'Vouched for': <Vouching user={user} />,
          Kind: user.userType === 'entity' && 'An entity, and not a person',
          Created: <Time at={user.createdAt} />,
          'Last sign-in': <Time at={user.lastLoginAt} />,
          ...(user.termsUrl && {
            'Terms accepted': (
              <>
                <Time at={user.termsAcceptedAt} />: {user.termsUrl}
              </>
            ),
          }),
        }}
      />
    </Panel>
  );
}

function Details(found: Output<'getOrganizationUser'>): ReactNode {
  const { data: user } = found;
  const { may } = useSession();
  const { event } = useFilters();
  const input = { orgId: user.organizationId, userId: user.id };
  const endAll = (
    <Action
      op="endUserSessions"
      input={input}
      look="danger"
      label="End all sessions"
      title={`Sign ${nameOf(user)} out everywhere?`}
      done={({ revoked }) => `Sessions ended: ${revoked}.`}
    />
  );
  return (
    <Page
      title={nameOf(user)}
      parent={['Users', `${pathTo.organization(user.organizationId)}/users`]}
      badge={<Status of={user.status} />}
      actions={<UserActions user={user} />}
    >
      <Obstacles user={user} />
      <div className="columns">
        <Profile {...found} />
        <Factors user={user} />
      </div>
      <Passkeys user={user} /> <Identities user={user} />
      <Panel title="Timeline" lead="Sign-ins, why any failed, and what became of each mail.">
        <Filters
          fields={[
            {
              name: 'event',
              label: 'Show',
              options: {
                '': 'Everything',
                'auth.': 'Sign-ins',
                'auth.failed': 'Failed sign-ins',
                'mail.': 'Mail',
                'impersonation.': 'Impersonation',
              },
            },
          ]}
        />
        <List
          op="userHistory"
          cursorField="after"
          input={{ ...input, event_type: event, limit: 10 }}
          columns={timelineColumns}
          empty="Nothing of that kind has happened lately."
        />
      </Panel>
      {may('listSessions') && (
        <Panel title="Sessions" actions={endAll}>
          <SessionList input={{ organizationId: user.organizationId, userId: user.id, limit: 5 }} />
        </Panel>
      )}
      <div className="columns">
        {may('listUserRoles') && <UserRoles user={user} />}
        {may('listUserClaims') && <UserClaims user={user} />}
      </div>
      <UserCompanies user={user} />
      {may('listUserGroups') && <UserGroups user={user} />}
    </Page>
  );
}

export function UserScreen(): ReactNode {
  const { userId = '' } = useParams();
  return (
    <Loaded title="User" query={useApi('getOrganizationUser', { orgId: useOrganizationId(), userId })}>
      {(found) => <Details key={userId} {...found} />}
    </Loaded>
  );
}
