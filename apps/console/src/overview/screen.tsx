import { lazy, Suspense, type ReactNode } from 'react';
import { useParams } from 'react-router';
import { useApi } from '../api/hooks';
import type { Stats } from '../api/resources';
import { Loaded, Loading } from '../ui/loaded';
import { Page } from '../ui/page';

// The charts' library is as large as all the rest.
const Charts = lazy(async () => ({ default: (await import('./charts')).Charts }));

function Figures({ stats: { users, activeSessions, loginActivity } }: { stats: Stats }): ReactNode {
  const figures = {
    Users: users.total ?? 0,
    'Active sessions': activeSessions,
    'Sign-ins in 24 hours': loginActivity.last24h.successful,
    'Failures in 24 hours': loginActivity.last24h.failed,
  };
  return (
    <dl className="figures">
      {Object.entries(figures).map(([label, figure]) => (
        <div key={label} className="panel">
          <dt>{label}</dt>
          <dd>{figure.toLocaleString()}</dd>
        </div>
      ))}
    </dl>
  );
}

export function OverviewScreen(): ReactNode {
  const { orgId = '' } = useParams();
  const ofOne = useApi('organizationStats', { orgId }, orgId !== '');
  const ofAll = useApi('overviewStats', {}, orgId === '');
  return (
    <Page title="Overview" lead={orgId ? undefined : 'Of all organizations together.'}>
      <Loaded query={orgId ? ofOne : ofAll}>
        {({ data }) => (
          <>
            <Figures stats={data} />
            <Suspense fallback={<Loading />}>
              <Charts stats={data} />
            </Suspense>
          </>
        )}
      </Loaded>
    </Page>
  );
}
