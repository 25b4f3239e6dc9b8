import { row, type StreamType } from '@mellon/event-store';
import { evolve, type Group, type GroupEvent } from './decider.js';
import { GroupRoleRow, GroupRow } from './tables.js';

export const groupStream: StreamType<Group, GroupEvent> = {
  name: 'group',
  evolve,
  tables: [GroupRow, GroupRoleRow],
  rows: (group) =>
    group.isDeleted
      ? []
      : [
          row(GroupRow, group),
          ...Object.entries(group.roleIds).map(([roleId, applicationId]) =>
            row(GroupRoleRow, { groupId: group.id, roleId, applicationId }),
          ),
        ],

  announce(event, { organizationId, companyId, id, slug }) {
    const data = { tenant_id: organizationId, company_id: companyId ?? undefined, group_id: id, slug };
    return event.type === 'group.updated'
      ? [{ type: event.type, data: { ...data, changed: Object.keys(event.data) } }]
      : [{ type: event.type, data }];
  },
};
