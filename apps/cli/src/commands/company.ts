import { isUuid, routes, twoFactorPolicy } from '@mellon/contracts';
import type { Command } from 'commander';
import type { AdminClient } from '../admin-client.js';
import { company, flag, org, own, removable, required, roles, searching, toggle } from '../flags.js';
import { refuse, routeCommand, type Fields } from '../route-command.js';
import { addInvitationCommands, addMemberCommands } from './company-members.js';
import { addSetupLinkCommands } from './company-setup-links.js';
import { addDomainCommands } from './domains.js';

const name = flag('--name <name>', 'its name, which users see');

const settings = [
  removable('--logo-url <url>', 'shown on the login page; "" for none'),
  flag('--two-factor-policy <policy>', "for sessions in the company, beside the organization's", {
    choices: twoFactorPolicy.options,
  }),
  toggle('auto-join', 'whether a verified address in a proved domain makes a member'),
  roles('what somebody gets who joins by their domain or through a connection', 'join-role', 'joinRoleIds'),
  toggle('vouches', 'whether its members count as vouched for'),
];

/** The audit trail outlives a company and its slug, so it goes by the id. */
export async function withCompanyId(fields: Fields, client: AdminClient): Promise<Fields> {
  const { company: companyId, org: orgId } = fields;
  if (typeof companyId !== 'string' || isUuid(companyId)) return fields;
  if (typeof orgId !== 'string') refuse("With a company's slug, give --org too.");
  return { ...fields, company: (await client.call(routes.getCompany, { orgId, companyId })).data.id };
}

export function addCompanyCommands(program: Command): void {
  const group = program
    .command('company')
    .alias('companies')
    .description("manage an organization's business customers and their members");
  const one = { targets: [own(company())], flags: [required(org())] };

  routeCommand(group, 'create', {
    route: routes.createCompany,
    flags: [
      required(org()),
      required(name),
      flag('--slug <slug>', 'its name in tokens, which never changes'),
      ...settings,
    ],
  });
  routeCommand(group, 'list', {
    route: routes.listCompanies,
    targets: [org()],
    flags: searching,
    columns: ['id', 'slug', 'name', 'twoFactorPolicy', 'ssoOnly', 'vouches'],
  });
  routeCommand(group, 'show', { route: routes.getCompany, ...one });
  routeCommand(group, 'update', {
    route: routes.updateCompany,
    ...one,
    flags: [
      ...one.flags,
      name,
      ...settings,
      toggle('sso-only', 'whether only its own connections open a session in it'),
    ],
  });
  routeCommand(group, 'delete', {
    route: routes.deleteCompany,
    ...one,
    warning: 'Its memberships, groups and sessions end for good. Its members keep their accounts.',
  });
  addMemberCommands(group);
  addSetupLinkCommands(group);
  addInvitationCommands(group);
  addDomainCommands(group, "manage a company's mail domains", one, {
    add: routes.addCompanyDomain,
    verify: routes.verifyCompanyDomain,
    remove: routes.removeCompanyDomain,
  });
}
