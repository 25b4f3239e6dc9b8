import { row, type StreamType } from '@mellon/event-store';
import { evolve, type SetupLink, type SetupLinkEvent } from './decider.js';
import { SetupLinkRow } from './tables.js';

export const setupLinkStream: StreamType<SetupLink, SetupLinkEvent> = {
  name: 'setup_link',
  evolve,
  tables: [SetupLinkRow],
  rows: (link) => [row(SetupLinkRow, link)],
  announce: ({ type }, { id, organizationId, companyId }) => [
    { type, data: { tenant_id: organizationId, company_id: companyId, setup_link_id: id } },
  ],
};
