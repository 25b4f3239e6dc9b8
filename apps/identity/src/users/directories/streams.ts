import { row, type StreamType } from '@mellon/event-store';
import {
  evolveDirectory,
  evolveGroup,
  evolveUser,
  type Directory,
  type DirectoryEvent,
  type DirectoryGroup,
  type DirectoryGroupEvent,
  type DirectoryUser,
  type DirectoryUserEvent,
} from './records.js';
import {
  DirectoryDepartureRow,
  DirectoryGroupRow,
  DirectoryMemberRow,
  DirectoryRow,
  DirectoryUserRow,
} from './tables.js';

export const directoryStream: StreamType<Directory, DirectoryEvent> = {
  name: 'directory',
  evolve: evolveDirectory,
  tables: [DirectoryRow],
  rows: (directory) => [row(DirectoryRow, directory)],
  announce: ({ type }, { id, organizationId, companyId }) => [
    { type, data: { tenant_id: organizationId, directory_id: id, company_id: companyId ?? undefined } },
  ],
};

// These two publish nothing. What they lead to is published by the user, the membership and the group.

export const directoryUserStream: StreamType<DirectoryUser, DirectoryUserEvent> = {
  name: 'directory_user',
  evolve: evolveUser,
  userOf: ({ userId }) => userId,
  tables: [DirectoryUserRow, DirectoryMemberRow, DirectoryDepartureRow],
  rows: (record) =>
    record.isDeleted
      ? [row(DirectoryDepartureRow, record)]
      : [
          row(DirectoryUserRow, record),
          ...record.groupIds.map((groupId) => row(DirectoryMemberRow, { groupId, memberId: record.id })),
        ],
};

export const directoryGroupStream: StreamType<DirectoryGroup, DirectoryGroupEvent> = {
  name: 'directory_group',
  evolve: evolveGroup,
  tables: [DirectoryGroupRow],
  rows: (record) => (record.isDeleted ? [] : [row(DirectoryGroupRow, record)]),
};
