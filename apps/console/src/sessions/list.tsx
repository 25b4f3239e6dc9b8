import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { Input, Item } from '../api/client';
import { useApi } from '../api/hooks';
import { nameOf, pathTo } from '../api/resources';
import { useApplications } from '../applications/use-applications';
import { CompanyLink } from '../companies/link';
import { Action } from '../ui/action';
import { List } from '../ui/list';
import { inWords, Lines, Time } from '../ui/values';

type Session = Item<'listSessions'>;

function Holder({ session: { organizationId, userId } }: { session: Session }): ReactNode {
  const user = useApi('getOrganizationUser', { orgId: organizationId, userId }).data?.data;
  return <Link to={pathTo.user({ organizationId, id: userId })}>{user ? nameOf(user) : 'User'}</Link>;
}

export function SessionList({ input }: { input: Input<'listSessions'> }): ReactNode {
  const { nameOfApplication } = useApplications();
  return (
    <List
      op="listSessions"
      input={input}
      empty="There is no such session."
      columns={{
        ...(!input.userId && { User: (session: Session) => <Holder session={session} /> }),
        Application: ({ applicationId, clientId, method }) => (
          <Lines
            first={nameOfApplication(applicationId)}
            second={[inWords(method), clientId].filter(Boolean).join(' · ')}
          />
        ),
        Company: ({ organizationId, companyId }) =>
          companyId ? (
            <CompanyLink orgId={organizationId} company={companyId} />
          ) : (
            <span className="muted">None</span>
          ),
        From: ({ ipAddress, userAgent }) => (
          <Lines
            first={<span className="clipped">{ipAddress}</span>}
            second={
              <span className="clipped" title={userAgent ?? ''}>
                {userAgent}
              </span>
            }
          />
        ),
        Began: ({ createdAt }) => <Time at={createdAt} />,
        Ends: ({ revokedAt, expiresAt }) => (
          <Lines first={<Time at={revokedAt ?? expiresAt} />} second={revokedAt && 'Ended'} />
        ),
      }}
      actions={({ sessionId, revokedAt }) =>
        !revokedAt && (
          <Action
            op="endSession"
            input={{ sessionId }}
            look="danger"
            label="End"
            title="End this session?"
            explains="The user has to sign in again on that device."
            done="The session has ended."
          />
        )
      }
    />
  );
}
