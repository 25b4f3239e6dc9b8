import type { UserProfile } from '@mellon/contracts';
import { existing, type Recorded } from '@mellon/event-store';
import type { Standing } from '../memberships/decider.js';

// A directory, and what it has said of its users and groups. A provider wants each value back exactly as it sent it.

export interface Directory {
  id: string;
  organizationId: string;
  companyId: string | null;
  name: string;
  isDeleted: boolean;
  createdAt: string;
  updatedAt: string;
}

export type DirectoryEvent =
  | { type: 'directory.created'; data: Pick<Directory, 'organizationId' | 'companyId' | 'name'> }
  | { type: 'directory.token_rotated' | 'directory.deleted'; data: object };

export function evolveDirectory(state: Directory | undefined, event: Recorded<DirectoryEvent>): Directory {
  const { occurredAt: updatedAt } = event;
  return event.type === 'directory.created'
    ? { ...event.data, id: event.streamId, isDeleted: false, createdAt: updatedAt, updatedAt }
    : {
        ...existing(state),
        isDeleted: existing(state).isDeleted || event.type === 'directory.deleted',
        updatedAt,
      };
}

export type Attributes = Record<string, unknown>;

/** What a directory says of a person, with what Mellon makes of it. */
export interface Description {
  attributes: Attributes;
  /** The one that is to be the user's. */
  address: string | null;
  /** All that it lists, in lower case. */
  addresses: string[];
  profile: Partial<UserProfile>;
}

interface RecordFacts {
  id: string;
  organizationId: string;
  directoryId: string;
  isDeleted: boolean;
  createdAt: string;
  updatedAt: string;
}

interface Link extends Pick<RecordFacts, 'organizationId' | 'directoryId'> {
  userId: string;
  /** The account did not exist before. */
  hasCreated: boolean;
}

export interface DirectoryUser extends RecordFacts, Link, Description {
  isActive: boolean;
  /** The directory's own ids. They stay while the user is inactive, and is in no company. */
  groupIds: string[];
  /** What an inactive user held in the company, and gets back. */
  held: Standing | null;
}

export type DirectoryUserEvent =
  | { type: 'directory_user.linked'; data: Link; personal?: Description }
  | { type: 'directory_user.described'; data: object; personal?: Description }
  | { type: 'directory_user.switched'; data: Pick<DirectoryUser, 'isActive' | 'held'> }
  | { type: 'directory_user.regrouped'; data: Pick<DirectoryUser, 'groupIds'> }
  | { type: 'directory_user.deleted'; data: object };

const undescribed: Description = { attributes: {}, address: null, addresses: [], profile: {} };

export function evolveUser(
  state: DirectoryUser | undefined,
  event: Recorded<DirectoryUserEvent>,
): DirectoryUser {
  const { streamId: id, occurredAt: updatedAt } = event;
  switch (event.type) {
    case 'directory_user.linked': {
      const fresh = {
        id,
        isActive: true,
        isDeleted: false,
        groupIds: [],
        held: null,
        createdAt: updatedAt,
        updatedAt,
      };
      return { ...event.data, ...(event.personal ?? undescribed), ...fresh };
    }
    case 'directory_user.described':
      return { ...existing(state), ...event.personal, updatedAt };
    case 'directory_user.switched':
    case 'directory_user.regrouped':
      return { ...existing(state), ...event.data, updatedAt };
    case 'directory_user.deleted':
      return { ...existing(state), isDeleted: true };
  }
}

export interface DirectoryGroup extends RecordFacts {
  /** Mellon's group. */
  groupId: string;
  /** Without its members, each of whom has the group in their own record. */
  attributes: Attributes;
}

export type DirectoryGroupEvent =
  | {
      type: 'directory_group.linked';
      data: Pick<DirectoryGroup, 'organizationId' | 'directoryId' | 'groupId' | 'attributes'>;
    }
  | { type: 'directory_group.described'; data: Pick<DirectoryGroup, 'attributes'> }
  | { type: 'directory_group.deleted'; data: object };

export function evolveGroup(
  state: DirectoryGroup | undefined,
  event: Recorded<DirectoryGroupEvent>,
): DirectoryGroup {
  const { occurredAt: updatedAt } = event;
  return event.type === 'directory_group.linked'
    ? { ...event.data, id: event.streamId, isDeleted: false, createdAt: updatedAt, updatedAt }
    : { ...existing(state), ...event.data, isDeleted: event.type === 'directory_group.deleted', updatedAt };
}
