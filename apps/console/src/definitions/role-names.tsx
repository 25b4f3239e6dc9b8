import type { ReactNode } from 'react';

export function RoleNames({ roles }: { roles: { name: string }[] }): ReactNode {
  return roles.map(({ name }) => name).join(', ') || <span className="muted">None</span>;
}
