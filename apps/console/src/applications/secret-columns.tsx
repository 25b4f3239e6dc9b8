import type { ReactNode } from 'react';
import type { Item } from '../api/client';
import type { Field } from '../ui/fields';
import { Status, Time } from '../ui/values';

/** For an application's secret keys and a client's secrets alike. */
export const secretColumns: Record<string, (secret: Item<'listSecretKeys'>) => ReactNode> = {
  Label: ({ label }) => label ?? <span className="muted">None</span>,
  Status: ({ status }) => <Status of={status} />,
  Created: ({ createdAt }) => <Time at={createdAt} />,
  Expires: ({ expiresAt }) => <Time at={expiresAt} />,
};

export const newSecretFields: Field<'label' | 'expiresAt'>[] = [
  { name: 'label', label: 'Label' },
  { name: 'expiresAt', label: 'Expires', kind: 'time', hint: 'Leave it empty for never.' },
];

export const overlap: Field<'overlapSeconds'> = {
  name: 'overlapSeconds',
  label: 'What is replaced keeps working for',
  kind: 'select',
  options: { 0: 'No time at all', 3600: 'An hour', 86_400: 'A day', 604_800: 'A week' },
  codec: { format: String, parse: Number },
};
