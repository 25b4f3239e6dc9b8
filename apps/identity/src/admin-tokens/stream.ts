import { row, type StreamType } from '@mellon/event-store';
import { AdminTokenRow } from './tables.js';

interface AdminToken {
  id: string;
  organizationId: string;
  createdAt: string;
}

interface AdminTokenEvent {
  type: 'admin_token.issued';
  data: { organizationId: string };
}

export const adminTokenStream: StreamType<AdminToken, AdminTokenEvent> = {
  name: 'admin_token',
  evolve: (_, { streamId, data, occurredAt }) => ({ id: streamId, ...data, createdAt: occurredAt }),
  tables: [AdminTokenRow],
  rows: (token) => [row(AdminTokenRow, token)],
  announce: (_, { id, organizationId }) => [
    { type: 'admin_token.issued', data: { tenant_id: organizationId, key_id: id } },
  ],
};
