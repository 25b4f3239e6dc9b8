import { row, type StreamType } from '@mellon/event-store';
import { evolve, type Application } from './decider.js';
import type { ApplicationEvent } from './events.js';
import { ApplicationRow, SecretKeyRow } from './tables.js';

export const applicationStream: StreamType<Application, ApplicationEvent> = {
  name: 'application',
  evolve,
  tables: [ApplicationRow, SecretKeyRow],
  rows: ({ secretKeys, ...application }) => [
    row(ApplicationRow, application),
    ...secretKeys.map((key) => row(SecretKeyRow, { ...key, applicationId: application.id })),
  ],

  announce(event, { id, organizationId, slug }) {
    const ids = { tenant_id: organizationId, application_id: id };
    switch (event.type) {
      case 'application.created':
        return [{ type: 'application.created', data: { ...ids, slug } }];
      case 'application.updated':
        return [{ type: 'application.updated', data: { ...ids, changed: Object.keys(event.data) } }];
      case 'application.secret_key_issued':
        return [{ type: 'application.secret_key_issued', data: { ...ids, key_id: event.data.keyId } }];
      case 'application.rp_id_fixed':
        return [];
    }
  },
};
