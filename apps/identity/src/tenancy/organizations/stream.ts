import { row, type StreamType } from '@mellon/event-store';
import { evolve, type Organization } from './decider.js';
import type { OrganizationEvent } from './events.js';
import { heldDomains, statusOf } from './own-domain.js';
import { OrganizationRow } from './tables.js';

export const organizationStream: StreamType<Organization, OrganizationEvent> = {
  name: 'organization',
  evolve,
  tables: [OrganizationRow],
  rows: (organization) => [row(OrganizationRow, { ...organization, ...heldDomains(organization) })],

  announce(event, { id: tenant_id, slug }) {
    switch (event.type) {
      case 'organization.created':
        return [{ type: 'organization.created', data: { tenant_id, slug } }];
      case 'organization.updated':
        return [
          {
            type: 'organization.updated',
            data: { tenant_id, changed: Object.keys({ ...event.data, ...event.personal }) },
          },
        ];
      case 'organization.image_changed':
        return [{ type: 'organization.updated', data: { tenant_id, changed: [event.data.image] } }];
      case 'organization.status_changed': {
        const { status, reason: note } = event.data;
        if (status === 'deleted') return [{ type: 'organization.deleted', data: { tenant_id, slug } }];
        return [
          {
            type: status === 'active' ? 'organization.activated' : `organization.${status}`,
            data: { tenant_id },
            note,
          },
        ];
      }
      case 'organization.domain_set':
      case 'organization.domain_removed': {
        const status = event.type === 'organization.domain_set' ? statusOf(event.data) : 'removed';
        return [
          { type: 'organization.domain_changed', data: { tenant_id, domain: event.data.domain, status } },
        ];
      }
      case 'organization.sessions_ended':
        return [{ type: 'organization.sessions_revoked', data: { tenant_id } }];
    }
  },
};
