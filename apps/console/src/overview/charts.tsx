import { DonutChart, ResponsiveContainer, VerticalStackedBarChart } from '@fluentui/react-charts';
import { ProgressBar } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import type { Stats } from '../api/resources';
import { explain } from '../audit/reasons';
import { Empty } from '../ui/notice';
import { Panel } from '../ui/page';
import { inWords } from '../ui/values';

const colors = ['#2a9d8a', '#5b7fd6', '#d99a2b', '#b060c4', '#d9684f', '#7a9a3c', '#8a8f94'];
const dayFormat = new Intl.DateTimeFormat(undefined, { month: 'short', day: 'numeric', timeZone: 'UTC' });
const dayMs = 86_400_000;

/** The largest first. */
function totalsOf(daily: Stats['daily']): [detail: string, count: number][] {
  return [...Map.groupBy(daily, ({ detail }) => detail)]
    .map(([detail, days]): [string, number] => [detail, days.reduce((sum, { count }) => sum + count, 0)])
    .sort((a, b) => b[1] - a[1]);
}

function SignIns({ stats: { daily, generatedAt } }: { stats: Stats }): ReactNode {
  const signIns = daily.filter(({ successful }) => successful);
  const methods = totalsOf(signIns).map(([method]) => method);
  if (methods.length === 0) return <Empty>Nobody has signed in during these 30 days.</Empty>;

  const data = Array.from(
    { length: 30 },
    (_, nth) => new Date(Date.parse(generatedAt) - (29 - nth) * dayMs),
  ).map((date) => ({
    xAxisPoint: dayFormat.format(date),
    chartData: methods.map((method, nth) => ({
      legend: inWords(method),
      color: colors[nth % colors.length],
      data:
        signIns.find(({ day, detail }) => detail === method && date.toISOString().startsWith(day))?.count ??
        0,
    })),
  }));
  return (
    <ResponsiveContainer height={300}>
      <VerticalStackedBarChart
        data={data}
        chartTitle="Sign-ins by method, for each day"
        barWidth="auto"
        maxBarWidth={26}
        xAxisInnerPadding={0.3}
        hideLabels
        hideTickOverlap
        yMaxValue={4}
      />
    </ResponsiveContainer>
  );
}

function Failures({ stats }: { stats: Stats }): ReactNode {
  const totals = totalsOf(stats.daily.filter(({ successful }) => !successful));
  if (totals.length === 0) return <Empty>No sign-in has failed during these 30 days.</Empty>;
  return (
    <ul className="bars">
      {totals.map(([reason, count]) => (
        <li key={reason}>
          <span>{explain(reason)}</span>
          <strong>{count.toLocaleString()}</strong>
          <ProgressBar aria-hidden value={count} max={totals[0]?.[1]} thickness="large" color="warning" />
        </li>
      ))}
    </ul>
  );
}

function Adoption({ stats: { users, usersWithPasskey } }: { stats: Stats }): ReactNode {
  const { total = 0 } = users;
  if (total === 0) return <Empty>There are no users yet.</Empty>;
  const chartData = [
    { legend: 'Passkey', data: usersWithPasskey, color: colors[0] },
    { legend: 'None', data: total - usersWithPasskey, color: colors.at(-1) },
  ];
  return (
    <DonutChart
      data={{ chartData }}
      height={200}
      innerRadius={62}
      hideLabels
      valueInsideDonut={`${Math.floor((100 * usersWithPasskey) / total)}%`}
    />
  );
}

export function Charts({ stats }: { stats: Stats }): ReactNode {
  return (
    <>
      <Panel title="Sign-ins by method" lead="The last 30 days, in UTC.">
        <SignIns stats={stats} />
      </Panel>
      <div className="columns">
        <Panel title="Failures by reason" lead="The last 30 days.">
          <Failures stats={stats} />
        </Panel>
        <Panel
          title="Passkey adoption"
          lead={`${stats.usersWithPasskey.toLocaleString()} of ${(stats.users.total ?? 0).toLocaleString()} users have one.`}
        >
          <Adoption stats={stats} />
        </Panel>
      </div>
    </>
  );
}
