import type { ReactNode } from 'react';
import { Link } from 'react-router';

interface Part {
  title: string;
  lead?: ReactNode;
  actions?: ReactNode;
  badge?: ReactNode;
  parent?: [label: string, to: string];
  children?: ReactNode;
}

function Heading({
  level: Level,
  title,
  lead,
  actions,
  badge,
  parent,
}: Part & { level: 'h1' | 'h2' }): ReactNode {
  return (
    <div className="heading">
      <div>
        {parent && <Link to={parent[1]}>{parent[0]}</Link>}
        <div className="row">
          <Level>{title}</Level>
          {badge}
        </div>
        {lead && <p className="muted">{lead}</p>}
      </div>
      <div className="row">{actions}</div>
    </div>
  );
}

export function Page({ children, ...part }: Part): ReactNode {
  return (
    <div className="page">
      <title>{`${part.title} · Mellon`}</title>
      <Heading level="h1" {...part} />
      {children}
    </div>
  );
}

export function Panel({ children, ...part }: Part): ReactNode {
  return (
    <section className="panel" aria-label={part.title}>
      <Heading level="h2" {...part} />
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
