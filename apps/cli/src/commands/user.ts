import { routes, userStatus } from '@mellon/contracts';
import type { Command } from 'commander';
import {
  app,
  flag,
  listing,
  org,
  own,
  reason,
  removable,
  required,
  toggle,
  user,
  wholeNumber,
} from '../flags.js';
import { advise } from '../output.js';
import { defineCommand, refuse, routeCommand } from '../route-command.js';
import { write } from '../save.js';
import { addHistory } from './history.js';
import { addCredentialCommands, password, withPassword } from './user-credentials.js';
import { addMembershipCommands } from './user-memberships.js';
import { addMigrationCommands, exportAllUsers } from './user-migration.js';
import { addGrantCommands } from './user-grants.js';

const details = [
  removable('--email <address>', 'their address'),
  toggle('email-verified', 'whether codes may be mailed there; off for a new address'),
  removable('--given-name <name>', 'their first name'),
  removable('--family-name <name>', 'their last name'),
  removable('--locale <tag>', 'their language'),
  removable('--phone-number <number>', 'their phone number'),
  toggle('phone-number-verified', 'whether you have checked that number'),
  ...['street', 'locality', 'region', 'postal-code', 'country'].map((part) =>
    removable(`--address-${part} <text>`, 'part of their postal address'),
  ),
];

const one = { targets: [own(user)], flags: [org()] };

const moves = {
  deactivate: 'stop a user who has left from signing in',
  reactivate: 'let a deactivated user in again',
  suspend: 'stop a user from signing in for a while',
  unsuspend: 'end a suspension',
  lock: 'stop a user from signing in for security; needs --reason',
  unlock: 'end a lock',
  activate: 'let a user in again, whatever stopped them',
};

function addPasskeyCommands(group: Command): void {
  const passkeys = group.command('passkeys').alias('passkey').description("manage a user's passkeys");
  const passkey = {
    targets: [user, own(flag('--passkey <passkey>', "the passkey's id", { field: 'passkeyId' }))],
    flags: [org()],
  };
  routeCommand(passkeys, 'list', {
    route: routes.listPasskeysOfUser,
    ...one,
    columns: ['id', 'name', 'rpId', 'backedUp', 'lastUsedAt'],
  });
  routeCommand(passkeys, 'rename', {
    route: routes.renamePasskeyOfUser,
    ...passkey,
    flags: [org(), required(flag('--name <name>', 'its new name'))],
  });
  routeCommand(passkeys, 'revoke', { route: routes.revokePasskeyOfUser, ...passkey, forceField: 'force' });

  const link = {
    route: routes.issueUserLink,
    ...one,
    flags: [
      org(),
      app('applicationId'),
      flag('--ttl <seconds>', 'how long it lasts; 900 by default', {
        field: 'ttlSeconds',
        parse: wholeNumber,
      }),
      flag('--redirect-url <url>', 'where its page leads afterwards'),
    ],
  };
  routeCommand(group, 'enroll', {
    ...link,
    description: 'get a link that adds a passkey',
    fixed: { purpose: 'enrollment' },
  });
  routeCommand(group, 'recover', {
    ...link,
    description: 'get a link that replaces all their passkeys with a new one',
    fixed: { purpose: 'recovery' },
  });
}

export function addUserCommands(program: Command): void {
  const group = program
    .command('user')
    .description('manage users, with their passkeys, passwords, roles and claims');

  routeCommand(group, 'create', {
    route: routes.createOrganizationUser,
    flags: [
      required(org()),
      flag('--external-id <id>', 'your own id for them', { field: 'externalUserId' }),
      ...details,
      password,
      flag('--passwordless', 'give them no password, as is the default'),
      flag('--no-notify', 'send them no mail, as is the default'),
    ],
    prepare: ({ passwordless, ...fields }) =>
      passwordless && 'password' in fields
        ? refuse('Give --password or --passwordless.')
        : withPassword({ ...fields, notify: undefined }),
  });
  routeCommand(group, 'list', {
    route: routes.listOrganizationUsers,
    flags: [required(org()), ...listing(userStatus.options)],
    columns: ['id', 'externalUserId', 'email', 'status', 'lastLoginAt'],
  });
  routeCommand(group, 'show', { route: routes.getOrganizationUser, ...one });
  routeCommand(group, 'update', {
    route: routes.updateOrganizationUser,
    description: 'change their address or profile; "" removes a field',
    ...one,
    flags: [
      org(),
      ...details,
      toggle('vouched', 'whether you know who they are, so that clients let them in'),
    ],
  });
  routeCommand(group, 'verify-email', { route: routes.verifyUserEmail, ...one });
  for (const [action, description] of Object.entries(moves))
    routeCommand(group, action, {
      route: routes.changeUserStatus,
      description,
      ...one,
      flags: [org(), reason],
      fixed: { action },
    });

  const exporting = {
    description:
      "print all that is held about a person; or without one, the organization's users as `user import` reads them",
    targets: [{ ...own(user), optional: true }],
    flags: [
      org(),
      flag('--password-hashes', 'of all users: include them'),
      flag('-o, --output <path>', 'in place of standard output'),
    ],
  };
  defineCommand(group, 'export', exporting, async ({ userId, ...fields }, client) => {
    const { orgId, output } = fields as { orgId?: string; output?: string };
    if (typeof userId !== 'string') return exportAllUsers(client, fields);
    if (fields.passwordHashes) refuse('--password-hashes is for the export of all users.');
    const { data } = await client.call(routes.exportUser, { orgId, userId });
    await write([`${JSON.stringify(data, null, 2)}\n`], output);
    if (data.truncated.length > 0)
      advise(
        `The export has only the newest of: ${data.truncated.join(', ')}. \`mellon session list\` and \`mellon user history\` page through the rest.`,
      );
  });
  addMigrationCommands(group);
  routeCommand(group, 'purge', {
    route: routes.purgeUser,
    ...one,
    fixed: { confirmPurge: true },
    warning: "This erases the person's data for good.",
  });
  addHistory(group, routes.userHistory, own(user), [org()]);
  addPasskeyCommands(group);
  addCredentialCommands(group);
  addGrantCommands(group);
  addMembershipCommands(group);
}
