import { routes } from '@mellon/contracts';
import type { Command } from 'commander';
import { askPassword } from '../ask-password.js';
import { app, flag, list, org, own, required, user } from '../flags.js';
import { refuse, routeCommand, type Fields } from '../route-command.js';

const one = { targets: [own(user)], flags: [org()] };

export const password = flag(
  '--password [password]',
  'with no value, it is asked for or read from standard input',
);

export async function withPassword(fields: Fields): Promise<Fields> {
  return fields.password === true ? { ...fields, password: await askPassword() } : fields;
}

function withRoles({ roles = [], ...fields }: Fields): Fields {
  const roleOf = (roleId: string): object => ({
    applicationId: fields.applicationId ?? refuse('--roles needs --app beside it.'),
    roleId,
  });
  return { ...fields, roles: (roles as string[]).map(roleOf) };
}

function addFactorCommands(group: Command): void {
  routeCommand(group, 'status', { route: routes.getUserFactor, ...one });
  routeCommand(group, 'disable', {
    route: routes.removeUserFactor,
    description: 'remove their second factor and recovery codes',
    ...one,
    fixed: { action: 'disable' },
    warning: 'Their second factor and recovery codes stop working.',
  });
  routeCommand(group, 'reset', {
    route: routes.removeUserFactor,
    description: 'do that, and end their sessions',
    ...one,
    fixed: { action: 'reset' },
    warning: 'Their second factor and recovery codes stop working, and they are signed out.',
  });
  routeCommand(group, 'recovery-codes', {
    route: routes.renewRecoveryCodes,
    description: 'replace their recovery codes, and print the new ones',
    ...one,
    warning: 'Their present recovery codes stop working.',
    advice: () => ['The codes are shown only this once.'],
  });
}

export function addCredentialCommands(group: Command): void {
  routeCommand(group, 'invite', {
    route: routes.inviteUser,
    description:
      'mail somebody a link at which they choose a passkey or a password, or sign in if they have one',
    flags: [
      required(org()),
      required(flag('--email <address>', 'their address')),
      flag('--name <name>', 'their first name', { field: 'displayName', also: ['--given-name'] }),
      flag('--message <text>', 'your own words in the mail', { field: 'personalMessage' }),
      flag('--locale <tag>', "the mail's language"),
      flag(
        '--return-url <url>',
        'where they go after accepting, at an origin of the application or its clients',
      ),
      { ...app('applicationId'), description: 'the application that the passkey and the roles are for' },
      flag('--roles <roles>', 'ids or slugs, separated by commas', {
        parse: list,
        also: ['--role', '--role-ids'],
      }),
    ],
    prepare: withRoles,
  });
  routeCommand(group, 'set-password', {
    route: routes.setUserPassword,
    ...one,
    flags: [org(), password],
    fixed: { password: true },
    prepare: withPassword,
  });
  routeCommand(group, 'remove-password', { route: routes.removeUserPassword, ...one, forceField: 'force' });
  routeCommand(group, 'identities', {
    route: routes.listUserIdentities,
    ...one,
    columns: ['slug', 'subject', 'email', 'linkedAt'],
  });
  routeCommand(group, 'unlink', {
    route: routes.unlinkUserIdentity,
    ...one,
    flags: [org(), required(flag('--connection <connection>', 'its id or slug', { field: 'connectionId' }))],
    forceField: 'force',
  });
  routeCommand(group, 'impersonate', {
    route: routes.impersonateUser,
    ...one,
    flags: [
      org(),
      required(
        flag('--client <client>', 'the client that will exchange the token', {
          field: 'clientId',
          also: ['--client-id'],
        }),
      ),
      required(flag('--reason <text>', "kept in the audit trail, and on the user's timeline")),
    ],
    advice: () => ['The token is shown only this once. The client must exchange it within five minutes.'],
  });
  addFactorCommands(group.command('2fa').description("manage a user's second factor"));
}
