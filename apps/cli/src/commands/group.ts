import { isUuid, routes } from '@mellon/contracts';
import type { Command } from 'commander';
import { company, flag, org, own, required, roles, searching, user } from '../flags.js';
import { refuse, routeCommand, type Fields } from '../route-command.js';
import { withRoleSlugs } from './role-slugs.js';

const target = flag('--group <group>', "the group's id or slug", { field: 'groupId' });
const name = flag('--name <name>', 'its name');
const given = roles('all the roles that it gives');
const place = [required(org()), company('company', "for a company's groups: its id or slug")];

/** The API names a company's group as `company:slug`. */
function inCompany({ company: owner, ...fields }: Fields): Fields {
  if (typeof owner !== 'string') return fields;
  const groupId = String(fields.groupId);
  if (isUuid(groupId) || groupId.includes(':')) refuse("With --company, give only the group's slug.");
  return { ...fields, groupId: `${owner}:${groupId}` };
}

export function addGroupCommands(program: Command): void {
  const group = program
    .command('group')
    .alias('groups')
    .description('manage groups, which give roles to all who are in them');
  const named = { flags: place, prepare: inCompany };
  const one = { ...named, targets: [own(target)], forPeople: withRoleSlugs };

  routeCommand(group, 'create', {
    route: routes.createGroup,
    flags: [
      ...place,
      required(name),
      flag('--slug <slug>', 'its name in tokens, which never changes'),
      given,
    ],
    forPeople: withRoleSlugs,
  });
  routeCommand(group, 'list', {
    route: routes.listGroups,
    targets: [org()],
    flags: [...place.slice(1), ...searching],
    columns: ['id', 'slug', 'name', 'roles'],
    forPeople: withRoleSlugs,
  });
  routeCommand(group, 'show', { route: routes.getGroup, ...one });
  routeCommand(group, 'update', { route: routes.updateGroup, ...one, flags: [...place, name, given] });
  routeCommand(group, 'delete', {
    route: routes.deleteGroup,
    ...one,
    warning: 'Its members lose its roles.',
  });

  const members = group.command('member').alias('members').description("manage a group's members");
  routeCommand(members, 'add', { route: routes.addGroupMember, ...named, targets: [target, own(user)] });
  routeCommand(members, 'list', {
    route: routes.listGroupMembers,
    ...named,
    targets: [target],
    flags: [...place, ...searching],
    columns: ['id', 'externalUserId', 'email', 'status'],
  });
  routeCommand(members, 'remove', {
    route: routes.removeGroupMember,
    ...named,
    targets: [target, own(user)],
  });
}
