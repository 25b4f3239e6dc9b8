import type { ReactNode } from 'react';
import { Link } from 'react-router';

interface Heading {
  title: string;
  lead?: ReactNode;
  actions?: ReactNode;
  badge?: ReactNode;
  children?: ReactNode;
}

export function Page({
  title,
  lead,
  actions,
  badge,
  parent,
  children,
}: Heading & { parent?: [label: string, to: string] }): ReactNode {
  return (
    <div className="page">
      <title>{`${title} · Mellon`}</title>
      <div className="heading">
        <div>
          {parent && <Link to={parent[1]}>{parent[0]}</Link>}
          <div className="row">
            <h1>{title}</h1>
            {badge}
          </div>
          {lead && <p className="muted">{lead}</p>}
        </div>
        <div className="row">{actions}</div>
      </div>
      {children}
    </div>
  );
}

export function Panel({ title, lead, actions, badge, children }: Heading): ReactNode {
  return (
    <section className="panel" aria-label={title}>
      <div className="heading">
        <div>
          <div className="row">
            <h2>{title}</h2>
            {badge}
          </div>
          {lead && <p className="muted">{lead}</p>}
        </div>
        <div className="row">{actions}</div>
      </div>
      {children}
    </section>
  );
}

/** A value that is missing is left out, with its label. */
export function Facts({ facts }: { facts: Record<string, ReactNode> }): ReactNode {
  return (
    <dl className="facts">
      {Object.entries(facts).map(
        ([label, value]) =>
          value !== null &&
          value !== undefined &&
          value !== false && (
            <div key={label}>
              <dt>{label}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}
