import { row, type StreamType } from '@mellon/event-store';
import { evolve, type AdminToken, type AdminTokenEvent } from './decider.js';
import { AdminTokenRow } from './tables.js';

export const adminTokenStream: StreamType<AdminToken, AdminTokenEvent> = {
  name: 'admin_token',
  evolve,
  userOf: ({ userId }) => userId ?? undefined,
  tables: [AdminTokenRow],
  rows: (token) => [row(AdminTokenRow, token)],

  announce({ type }, { id, organizationId, roles, permissions }) {
    const data = { tenant_id: organizationId, key_id: id };
    return [type === 'admin_token.issued' ? { type, data: { ...data, roles, permissions } } : { type, data }];
  },
};
