import { routes } from '@mellon/contracts';
import type { Command } from 'commander';
import { app, company, flag, org, own, required, roles, searching, toggle, user } from '../flags.js';
import { routeCommand } from '../route-command.js';
import { withRoleSlugs } from './role-slugs.js';

const inOrganization = { flags: [required(org())], forPeople: withRoleSlugs };
const standing = [
  roles('all their roles in the company'),
  toggle('admin', "whether they manage the company's members"),
];

export function addMemberCommands(parent: Command): void {
  const group = parent.command('member').alias('members').description("manage a company's members");
  const one = { ...inOrganization, targets: [company(), own(user)] };

  routeCommand(group, 'put', { route: routes.putMember, ...one, flags: [...one.flags, ...standing] });
  routeCommand(group, 'list', {
    route: routes.listMembers,
    ...inOrganization,
    targets: [company()],
    flags: [...one.flags, ...searching],
    columns: ['userId', 'email', 'name', 'status', 'admin', 'roles'],
  });
  routeCommand(group, 'show', { route: routes.getMember, ...one });
  routeCommand(group, 'remove', { route: routes.removeMember, ...one });
}

export function addInvitationCommands(parent: Command): void {
  routeCommand(parent, 'invite', {
    route: routes.inviteToCompany,
    ...inOrganization,
    targets: [company(), flag('--email <address>', 'whom to invite')],
    flags: [
      ...inOrganization.flags,
      ...standing,
      app('applicationId'),
      flag('--return-url <url>', "where the link leads in the end, under one of that application's origins"),
    ],
  });

  const group = parent
    .command('invitation')
    .alias('invitations')
    .description("manage a company's open invitations");
  const one = {
    ...inOrganization,
    targets: [
      company(),
      own(flag('--invitation <invitation>', "the invitation's id", { field: 'invitationId' })),
    ],
  };
  routeCommand(group, 'list', {
    route: routes.listCompanyInvitations,
    ...inOrganization,
    targets: [company()],
    columns: ['id', 'email', 'admin', 'roles', 'expiresAt'],
  });
  routeCommand(group, 'resend', { route: routes.resendCompanyInvitation, ...one });
  routeCommand(group, 'revoke', { route: routes.revokeCompanyInvitation, ...one });
}
