import { checkNewNames, MellonError } from '@mellon/contracts';
import { changedFields, existing, type Recorded } from '@mellon/event-store';
import type { RoleIds } from '../../tenancy/companies/decider.js';

export interface GroupChanges {
  name: string;
  roleIds: RoleIds;
}

export interface NewGroup extends GroupChanges {
  organizationId: string;
  companyId: string | null;
  slug: string;
}

/** Who is in it stands in each user's stream, or for a company's group in each membership. */
export interface Group extends NewGroup {
  id: string;
  isDeleted: boolean;
  createdAt: string;
  updatedAt: string;
}

export type GroupEvent =
  | { type: 'group.created'; data: NewGroup }
  | { type: 'group.updated'; data: Partial<GroupChanges> }
  | { type: 'group.deleted'; data: object };

// Their slugs are in a token.
export const mostGroupsOfUser = 50;

export function evolve(state: Group | undefined, event: Recorded<GroupEvent>): Group {
  const { occurredAt: updatedAt } = event;
  return event.type === 'group.created'
    ? { ...event.data, id: event.streamId, isDeleted: false, createdAt: updatedAt, updatedAt }
    : { ...existing(state), ...event.data, isDeleted: event.type === 'group.deleted', updatedAt };
}

export const noSuchGroup = (reference: string): MellonError =>
  new MellonError('not_found', `There is no group "${reference}".`);

export function createGroup(data: NewGroup): GroupEvent[] {
  checkNewNames(data);
  return [{ type: 'group.created', data }];
}

export function updateGroup(group: Group, wanted: Partial<GroupChanges>): GroupEvent[] {
  if (group.isDeleted) throw noSuchGroup(group.slug);
  const data = changedFields<GroupChanges>(group, wanted);
  checkNewNames(data);
  return Object.keys(data).length > 0 ? [{ type: 'group.updated', data }] : [];
}

export const deleteGroup = ({ isDeleted }: Group): GroupEvent[] =>
  isDeleted ? [] : [{ type: 'group.deleted', data: {} }];

/** `groups` counts those that the user is in, in the organization or in this one company. */
export function checkRoomFor(groups: number): void {
  if (groups >= mostGroupsOfUser)
    throw new MellonError(
      'limit_reached',
      `A user may be in ${mostGroupsOfUser} groups of the organization, and as many of each company.`,
    );
}
