import { routes } from '@mellon/contracts';
import type { Command } from 'commander';
import { company, org, own, required, searching, user } from '../flags.js';
import { routeCommand } from '../route-command.js';
import { withRoleSlugs } from './role-slugs.js';

export function addMembershipCommands(group: Command): void {
  const ofUser = { targets: [own(user)], forPeople: withRoleSlugs };
  routeCommand(group, 'companies', {
    route: routes.listUserCompanies,
    ...ofUser,
    flags: [required(org()), ...searching],
    columns: ['companySlug', 'companyName', 'admin', 'roles', 'joinedAt'],
  });
  routeCommand(group, 'groups', {
    route: routes.listUserGroups,
    ...ofUser,
    flags: [required(org()), company('company', "those of this company, in place of the organization's")],
    columns: ['id', 'slug', 'name', 'roles'],
  });
}
