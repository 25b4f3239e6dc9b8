import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { pathTo, type AuditEntry } from '../api/resources';
import { Facts } from '../ui/page';
import { Copyable, inWords, Time } from '../ui/values';
import { explain } from './reasons';

const titles = new Map(
  Object.entries({
    'auth.authenticated': 'Signed in',
    'auth.registered': 'Signed up',
    'auth.failed': 'Sign-in failed',
    'auth.attack_detected': 'Many passwords were wrong, across accounts',
    'auth.risk_detected': 'A passkey behaved oddly',
    'session.logout': 'Signed out',
    'user.email_change_undone': 'Change of address undone',
    'consent.given': 'Consent given',
    'consent.withdrawn': 'Consent withdrawn',
    'credential.added': 'Passkey added',
    'credential.revoked': 'Passkey revoked',
    'mail.failed': 'Mail given up',
  }),
);

function Happening({ entry }: { entry: AuditEntry }): ReactNode {
  const { eventType, metadata, description, requestId } = entry;
  const what = metadata.method ?? metadata.kind;
  const reason = metadata.reason;
  const title = titles.get(eventType) ?? inWords(eventType);
  return (
    <details className="event">
      <summary>
        <strong className={/failed|withheld|risk/.test(eventType) ? 'bad' : undefined}>{title}</strong>
        {typeof what === 'string' && ` · ${inWords(what)}`}
        {typeof reason === 'string' && ` · ${explain(reason)}`}
        {description && ` · “${description}”`}
      </summary>
      <Facts
        facts={{
          Type: <code>{eventType}</code>,
          Request: <Copyable label="request id" value={requestId} />,
          Actor: entry.actorId,
          Browser: entry.userAgent,
        }}
      />
      <pre>{JSON.stringify(metadata, null, 2)}</pre>
    </details>
  );
}

type Columns = Record<string, (entry: AuditEntry) => ReactNode>;

export const timelineColumns: Columns = {
  When: ({ createdAt }) => <Time at={createdAt} />,
  What: (entry) => <Happening entry={entry} />,
  By: ({ actorType }) => <span className="clipped">{inWords(actorType)}</span>,
  From: ({ ipAddress }) => <span className="clipped">{ipAddress}</span>,
};

function Target({
  entry: { organizationId, targetType, targetId: id, metadata },
}: {
  entry: AuditEntry;
}): ReactNode {
  const { external_user_id: name } = metadata;
  if (targetType === 'user')
    return (
      <Link to={pathTo.user({ organizationId, id })}>
        {typeof name === 'string' && name !== id ? name : 'User'}
      </Link>
    );
  if (targetType === 'application')
    return <Link to={pathTo.application({ organizationId, id })}>Application</Link>;
  if (targetType === 'company') return <Link to={pathTo.company({ organizationId, id })}>Company</Link>;
  if (targetType === 'group') return <Link to={pathTo.group({ organizationId, id })}>Group</Link>;
  return targetType === 'organization' ? (
    <Link to={pathTo.organization(id)}>Organization</Link>
  ) : (
    inWords(targetType)
  );
}

export const auditColumns: Columns = {
  ...timelineColumns,
  About: (entry) => (
    <span className="clipped">
      <Target entry={entry} />
    </span>
  ),
};
