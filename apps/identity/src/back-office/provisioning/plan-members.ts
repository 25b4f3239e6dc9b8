import { MellonError, type Manifest } from '@mellon/contracts';
import { checkRoomFor, type Group } from '../../users/groups/decider.js';
import {
  checkMember,
  mostCompaniesOfUser,
  putMember,
  type Membership,
  type Standing,
} from '../../users/memberships/decider.js';
import type { User } from '../../users/user/state.js';
import { setVouched } from '../../users/user/vouching.js';
import { groupName } from './plan-groups.js';
import { nameOf, userIn, type Named } from './plan-users.js';
import type { Plan } from './plan.js';
import { roleNames, type RoleLists } from './role-lists.js';
import { keyOf, notThere } from './snapshot.js';

/** Those that have been deleted are left out. */
const groupsIn = ({ b2b }: Plan, ids: string[]): Group[] =>
  ids.flatMap((id) => b2b.groups.get(id)?.state ?? []);

function checkTokenFits(plan: Plan, roles: RoleLists, user: User, membership?: Membership): void {
  const groups = groupsIn(plan, [...user.groupIds, ...(membership?.groupIds ?? [])]);
  roles.checkFit([user.roleIds, membership?.roleIds ?? {}, ...groups.map(({ roleIds }) => roleIds)]);
}

function countCompanyOf({ b2b }: Plan, { id }: User): void {
  const count = b2b.companyCounts.get(id) ?? 0;
  if (count >= mostCompaniesOfUser)
    throw new MellonError('limit_reached', `A user may be in ${mostCompaniesOfUser} companies at most.`);
  b2b.companyCounts.set(id, count + 1);
}

const followsFailure = (plan: Plan, row: Named & { company?: string }): boolean =>
  plan.hasFailed('user', row.organization_slug, nameOf(row)) ||
  plan.hasFailed('company', row.organization_slug, row.company);

export async function planCompanyMembers(
  plan: Plan,
  { company_members, users }: Manifest,
  roles: RoleLists,
): Promise<void> {
  const { snapshot, b2b } = plan;
  const unvouched = new Set(
    users.filter(({ vouched }) => vouched === false).map((row) => keyOf(row.organization_slug, nameOf(row))),
  );
  for (const [index, row] of company_members.entries()) {
    const { organization_slug: parent, company, admin } = row;
    if (followsFailure(plan, row)) continue;
    await plan.attempt(
      { type: 'company_member', slug: `${nameOf(row)} ${company}`, parent, path: `company_members.${index}` },
      (entry) => {
        plan.once(entry);
        const user = userIn(snapshot, row);
        const companyId = b2b.company(user.state.organizationId, company).state.id;
        const draft = b2b.membership(companyId, user.state.id);
        const before = draft.current?.endedBy === null ? draft.current : undefined;
        const wanted = { admin, roles: roleNames(row.roles) };
        const put = (changes: typeof wanted): void => {
          plan.needToChange(entry, 'role:assign');
          if (!before) countCompanyOf(plan, user.state);
          const standing: Partial<Standing> = {
            isAdmin: changes.admin,
            roleIds: changes.roles && roles.idsOf(parent, row.roles, before?.roleIds),
          };
          draft.apply(putMember(before, { user: user.state, companyId, reason: 'added' }, standing));
          if (changes.roles) checkTokenFits(plan, roles, user.state, draft.state);
          if (!unvouched.has(keyOf(parent, nameOf(row))))
            user.apply(setVouched(user.state, user.state.vouched ?? true));
        };
        plan.reconcile(entry, {
          wanted,
          current: before && { admin: before.isAdmin, roles: roles.namesOf(before.roleIds, wanted.roles) },
          create: ['user:update', () => put(wanted)],
          update: ['user:update', ({ admin, roles }) => put({ admin, roles })],
        });
      },
    );
  }
}

export async function planGroupMembers(
  plan: Plan,
  rows: Manifest['group_members'],
  roles: RoleLists,
): Promise<void> {
  const { snapshot, b2b } = plan;
  for (const [index, row] of rows.entries()) {
    const { organization_slug: parent, company, group } = row;
    const name = groupName(company, group);
    if (
      followsFailure(plan, row) ||
      plan.hasFailed('group', parent, name) ||
      plan.hasFailed('company_member', parent, `${nameOf(row)} ${company ?? ''}`)
    )
      continue;
    await plan.attempt(
      { type: 'group_member', slug: `${nameOf(row)} ${name}`, parent, path: `group_members.${index}` },
      (entry) => {
        plan.need('user:read');
        const user = userIn(snapshot, row);
        const { organizationId, id: userId } = user.state;
        const companyId = company && b2b.company(organizationId, company).state.id;
        const siblings = b2b.groupsOf(companyId ?? organizationId);
        const groupId = siblings.get(group)?.state.id;
        if (!groupId)
          throw notThere(
            'group',
            name,
            [...siblings.keys()].map((slug) => groupName(company, slug)),
          );
        const membership = companyId === undefined ? undefined : b2b.membership(companyId, userId);
        const { groupIds } = membership ? checkMember(membership.current) : user.state;
        const join: ['role:assign', () => void] = [
          'role:assign',
          () => {
            checkRoomFor(groupsIn(plan, groupIds).length);
            if (membership) membership.apply([{ type: 'membership.group_joined', data: { groupId } }]);
            else user.apply([{ type: 'user.group_joined', data: { groupId } }]);
            checkTokenFits(plan, roles, user.state, membership?.state);
          },
        ];
        plan.reconcile(entry, {
          wanted: {},
          current: groupIds.includes(groupId) ? {} : undefined,
          create: join,
          update: join,
        });
      },
    );
  }
}
