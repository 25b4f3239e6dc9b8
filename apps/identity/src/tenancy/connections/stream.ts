import { row, type StreamType, type Upcast } from '@mellon/event-store';
import { provedDomains } from '../domains/claims.js';
import { evolve, type Connection, type ConnectionEvent } from './decider.js';
import { ConnectionDomainRow, ConnectionRow } from './tables.js';

const ofNoCompany: Upcast = (event) => ({ ...event, data: { ...event.data, company: null } });

export const connectionStream: StreamType<Connection, ConnectionEvent> = {
  name: 'connection',
  evolve,
  upcasts: { 'connection.created': [ofNoCompany] },
  tables: [ConnectionRow, ConnectionDomainRow],
  rows: (connection) =>
    connection.isDeleted
      ? []
      : [
          row(ConnectionRow, connection),
          ...provedDomains(connection).map((domain) =>
            row(ConnectionDomainRow, { ...connection, connectionId: connection.id, domain }),
          ),
        ],

  announce(event, { organizationId, id, slug }) {
    const data = { tenant_id: organizationId, connection_id: id, slug };
    switch (event.type) {
      case 'connection.created':
      case 'connection.deleted':
        return [{ type: event.type, data }];
      case 'connection.updated':
      case 'connection.domains_changed':
      case 'connection.enforcement_changed':
      case 'connection.tested':
      case 'connection.metadata_refreshed':
        return [{ type: 'connection.updated', data: { ...data, changed: Object.keys(event.data) } }];
      case 'connection.certificate_expiring': {
        const { fingerprint, expiresAt } = event.data;
        return [{ type: event.type, data: { ...data, fingerprint, expires_at: expiresAt } }];
      }
      case 'connection.secret_replaced':
        return [{ type: 'connection.updated', data: { ...data, changed: ['clientSecret'] } }];
    }
  },
};
