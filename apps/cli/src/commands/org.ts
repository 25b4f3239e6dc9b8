import {
  organizationStatus,
  registrationMode,
  routes,
  signUpRules,
  twoFactorPolicy,
} from '@mellon/contracts';
import type { Command } from 'commander';
import { readFlagFile } from '../bounded-read.js';
import {
  flag,
  list,
  listing,
  org,
  own,
  reason,
  removable,
  removed,
  required,
  toggle,
  wholeNumber,
} from '../flags.js';
import { routeCommand } from '../route-command.js';
import { addHistory } from './history.js';
import { addOwnDomainCommands } from './org-domain.js';

const name = flag('--name <name>', 'its name');

const settings = [
  flag(
    '--registration <mode>',
    'who may sign up: anonymous (Mellon makes up the id), open (any free id) or ticket',
    { choices: registrationMode.options },
  ),
  flag('--sign-up-names <mode>', 'whether a sign-up asks for names', {
    choices: signUpRules.shape.signUpNames.options,
  }),
  removable('--terms-url <url>', 'terms to accept at sign-up; "" removes them'),
  removable('--privacy-url <url>', 'a privacy policy for the sign-up form; "" removes it'),
  flag('--allowed-email-domains <domains>', 'the only domains that may sign up, separated by commas', {
    parse: list,
  }),
  flag('--blocked-email-domains <domains>', 'domains that may not sign up', { parse: list }),
  flag('--locale <tag>', 'its default language', { field: 'defaultLocale' }),
  flag('--login-methods <methods>', 'of passkey, qr, password and magic_link', {
    field: 'defaultLoginMethods',
    parse: list,
  }),
  flag('--two-factor-policy <policy>', 'whether a second factor is needed', {
    choices: twoFactorPolicy.options,
  }),
  flag('--audit-retention-days <days>', `how long its audit trail is kept; "" for the server's default`, {
    parse: (typed) => (typed ? wholeNumber(typed) : removed),
  }),
  flag('--onboarding-return-urls <urls>', 'where onboarding may lead back to, separated by commas', {
    parse: list,
  }),
  toggle('publish-client-details', "whether events hold a browser's address and user agent"),
];

export function addOrganizationCommands(program: Command): void {
  const group = program
    .command('org')
    .description('manage organizations, the tenants that own users and applications');
  const targets = [own(org())];

  routeCommand(group, 'create', {
    route: routes.createOrganization,
    flags: [required(name), flag('--slug <slug>', 'its part of URLs'), ...settings],
  });
  routeCommand(group, 'list', {
    route: routes.listOrganizations,
    flags: listing(organizationStatus.options),
    columns: ['id', 'slug', 'name', 'status', 'registration'],
  });
  routeCommand(group, 'show', { route: routes.getOrganization, targets });
  routeCommand(group, 'update', { route: routes.updateOrganization, targets, flags: [name, ...settings] });
  routeCommand(group, 'branding', {
    route: routes.updateBranding,
    description: 'set its name, colour and images on mail and pages; "" removes one',
    targets,
    flags: [
      removable('--company-name <name>', "the name, if not the organization's own"),
      removable('--primary-color <colour>', 'such as "#0d6b5f"'),
      removable('--logo-url <url>', 'its logo'),
      removable('--favicon-url <url>', 'its icon'),
      removable('--custom-css <css>', 'at most 10 KB'),
      flag('--custom-css-file <path>', 'the same, from a file', {
        field: 'customCss',
        parse: (path) => readFlagFile(path).toString(),
      }),
    ],
  });

  const moves = [
    ['suspend', routes.suspendOrganization, 'stop its sign-ins, tokens and keys'],
    ['activate', routes.suspendOrganization, 'end its suspension'],
    ['archive', routes.archiveOrganization, 'close it, and keep its data'],
    ['restore', routes.archiveOrganization, 'bring it back from the archive'],
  ] as const;
  for (const [action, route, description] of moves)
    routeCommand(group, action, { route, description, targets, flags: [reason], fixed: { action } });

  routeCommand(group, 'destroy|delete', {
    route: routes.deleteOrganization,
    description: 'delete it and erase all that it has; --dry-run counts that',
    targets,
    dryRunField: 'dry-run',
    warning: "This erases the organization's users, passkeys and applications for good.",
  });
  addOwnDomainCommands(group, targets);
  addHistory(group, routes.organizationHistory, own(org()));
}
