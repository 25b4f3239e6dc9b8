import { MellonError, type ImportedMembership } from '@mellon/contracts';
import { existing, newStream } from '@mellon/event-store';
import type { RoleIds } from '../../tenancy/companies/decider.js';
import { checkRolesFit, rolesOf } from '../../users/assignments/decider.js';
import { checkRoomFor, noSuchGroup } from '../../users/groups/decider.js';
import { noSuchCompany } from '../../tenancy/companies/decider.js';
import {
  evolve,
  membershipIdOf,
  mostCompaniesOfUser,
  putMember,
  type Membership,
  type MembershipEvent,
} from '../../users/memberships/decider.js';
import { membershipStream } from '../../users/memberships/stream.js';
import type { UserEvent } from '../../users/user/events.js';
import type { User } from '../../users/user/state.js';
import { applicationNamed, roleNamed } from './assignments.js';
import type { Draft } from './draft.js';
import { groupKey } from './known-affiliations.js';
import type { Known } from './known.js';

/** The ids of the named groups that are not among those held. */
function lackedGroups(known: Known, companyId: string | null, slugs: string[], held: string[]): string[] {
  const lacked = [...new Set(slugs)]
    .map((slug) => {
      const id = known.groupIds.get(groupKey(companyId, slug));
      if (!id) throw noSuchGroup(slug);
      return id;
    })
    .filter((id) => !held.includes(id));
  if (lacked.length > 0) checkRoomFor(held.filter((id) => known.groups.has(id)).length + lacked.length - 1);
  return lacked;
}

function checkTokenFits(
  { applications, groups }: Known,
  ...holders: Pick<User, 'roleIds' | 'groupIds'>[]
): void {
  const sets = holders.flatMap(({ roleIds, groupIds }) => [
    roleIds,
    ...groupIds.map((id) => groups.get(id)?.roleIds ?? {}),
  ]);
  const roleIds: RoleIds = Object.fromEntries(sets.flatMap((each) => Object.entries(each)));
  const concerned = new Set(Object.values(roleIds));
  for (const application of applications)
    if (concerned.has(application.id))
      checkRolesFit(application.definitions, rolesOf({ roleIds }, application));
}

export function groupEvents(known: Known, user: User, slugs: string[] = []): UserEvent[] {
  const lacked = lackedGroups(known, null, slugs, user.groupIds);
  if (lacked.length > 0) checkTokenFits(known, { ...user, groupIds: [...user.groupIds, ...lacked] });
  return lacked.map((groupId) => ({ type: 'user.group_joined', data: { groupId } }));
}

/** It takes nothing away, and does not bring back somebody who has left or been removed here. */
export function joinCompany(
  known: Known,
  draft: Draft,
  wanted: ImportedMembership,
  now: string,
): 'changed' | 'unchanged' | 'ended' {
  const { user } = draft;
  const companyId = known.companyIds.get(wanted.company);
  if (!companyId) throw noSuchCompany(wanted.company);
  const id = membershipIdOf(companyId, user.id);
  const stream = known.memberships.get(id) ?? newStream(membershipStream, id);
  const planned = draft.memberships[companyId] ?? { stream, state: stream.state, events: [] };
  const before = planned.state;
  if (before?.endedBy) return 'ended';

  const roles = Object.entries(wanted.roles ?? {}).flatMap(([slug, names]) => {
    const application = applicationNamed(known, slug);
    return names.map((name) => [roleNamed(application, name).id, application.id] as const);
  });
  const standing = {
    isAdmin: wanted.admin ? true : undefined,
    roleIds: { ...before?.roleIds, ...Object.fromEntries(roles) },
  };
  const events: MembershipEvent[] = [
    ...putMember(before, { user, companyId, reason: 'added' }, standing),
    ...lackedGroups(known, companyId, wanted.groups ?? [], before?.groupIds ?? []).map((groupId) => ({
      type: 'membership.group_joined' as const,
      data: { groupId },
    })),
  ];
  if (events.length === 0) return 'unchanged';

  const state = events.reduce<Membership | undefined>(
    (each, event) => evolve(each, { ...event, streamId: id, occurredAt: now }),
    before,
  );
  checkTokenFits(known, user, existing(state));
  draft.memberships[companyId] = { stream, state, events: [...planned.events, ...events] };
  return 'changed';
}

export function checkCompanyCount(known: Known, { user, memberships }: Draft): void {
  const added = Object.values(memberships).filter(({ stream }) => !stream.state).length;
  if ((known.companyCounts.get(user.id) ?? 0) + added > mostCompaniesOfUser)
    throw new MellonError('limit_reached', `A user may be in ${mostCompaniesOfUser} companies at most.`);
}
