import { row, type StreamType } from '@mellon/event-store';
import { evolve, type Organization } from './decider.js';
import type { OrganizationEvent } from './events.js';
import { OrganizationRow } from './tables.js';

export const organizationStream: StreamType<Organization, OrganizationEvent> = {
  name: 'organization',
  evolve,
  tables: [OrganizationRow],
  rows: (organization) => [row(OrganizationRow, organization)],

  announce(event, { id: tenant_id, slug }) {
    switch (event.type) {
      case 'organization.created':
        return [{ type: 'organization.created', data: { tenant_id, slug } }];
      case 'organization.updated':
        return [{ type: 'organization.updated', data: { tenant_id, changed: Object.keys(event.data) } }];
    }
  },
};
