import { applicationStatus, clientAccess, entityTag, routes, userVerification } from '@mellon/contracts';
import type { Command } from 'commander';
import type { AdminClient } from '../admin-client.js';
import {
  app,
  expiresAt,
  flag,
  label,
  list,
  listing,
  org,
  orgOfApp,
  origins,
  own,
  removable,
  required,
  toggle,
  wholeNumber,
} from '../flags.js';
import { refuse, routeCommand, shownOnce, type Fields } from '../route-command.js';
import { addDefinitionCommands } from './app-definitions.js';
import { addAssociationsCommand, nativeAndPolicyFlags } from './app-native.js';
import { addHistory } from './history.js';
import { rpIdAdvice, suggestRpId } from './rp-id-advice.js';

const name = flag('--name <name>', 'its name, which users see');

const settings = [
  removable('--description <text>', 'a note for administrators'),
  flag('--rp-id <domain>', 'the domain that passkeys are bound to, for ever'),
  flag('--origin <origin>', 'where its pages are served; repeat it or use commas', {
    field: 'allowedOrigins',
    parse: origins,
  }),
  flag('--user-verification <policy>', 'whether a PIN, face or fingerprint is needed', {
    choices: userVerification.options,
  }),
  ...nativeAndPolicyFlags,
  flag('--session-lifetime <seconds>', 'how long a session token lasts, 60 to 86400', {
    field: 'sessionLifetimeSeconds',
    parse: wholeNumber,
  }),
  flag('--claims-namespace <uri>', 'the claim that holds custom claims'),
  removable('--api-audience <uri>', 'a further audience of its OIDC access tokens; "" for none'),
  toggle('profile-claims', "the user's address and names in session tokens"),
  toggle('qr', 'sign-in by QR code', 'qrEnabled'),
  removable('--qr-base-url <url>', 'where your own /mobile-auth page is; "" for the hosted one', {
    field: 'primaryQrBaseUrl',
  }),
  toggle('qr-same-network', "accept an approval only from the desktop's network", 'qrSameNetworkOnly'),
  toggle('qr-number-matching', 'have the phone type a number that the desktop shows'),
  toggle('bridge', 'the PIN bridge', 'bridgeEnabled'),
  toggle('enrollment', 'tickets for entities, such as kiosks', 'enrollmentEnabled'),
  flag('--enrollment-ttl <seconds>', "how long an entity's ticket lasts, 30 to 300", {
    field: 'enrollmentTtlSeconds',
    parse: wholeNumber,
  }),
  flag('--enrollment-max-tickets <count>', 'how many can be live at once, 1 to 100', { parse: wholeNumber }),
  toggle('email-codes', 'sign-in by a mailed code', 'emailCodesEnabled'),
  toggle('otp-recovery', 'recovery by a mailed code', 'otpRecoveryEnabled'),
  toggle('self-recovery', 'whether users can start that recovery themselves', 'selfRecoveryEnabled'),
  toggle(
    'dynamic-registration',
    'whether clients, such as those of MCP, may register themselves',
    'dynamicRegistrationEnabled',
  ),
  toggle(
    'client-metadata-documents',
    "whether a client's id may be the URL of its metadata",
    'clientMetadataDocumentsEnabled',
  ),
  flag('--dynamic-client-resources <audiences>', 'the only APIs that such clients get tokens for', {
    parse: list,
  }),
  flag('--dynamic-client-access <whom>', 'whom they let in', { choices: clientAccess.options }),
  flag('--dynamic-client-limit <count>', 'how many there can be', { parse: wholeNumber }),
  toggle('company-required', 'whether every session must be in a company'),
  toggle('company-creation', 'whether users may create companies', 'companyCreationEnabled'),
  flag('--company-creator-roles <slugs>', 'what they get in a company that they create; "" for none', {
    parse: list,
  }),
];

/** A choice that can never be undone is not made in silence. */
function insistOnRpId(fields: Fields): Fields {
  const suggestion = fields.rpId ? undefined : suggestRpId((fields.allowedOrigins ?? []) as string[]);
  return suggestion ? refuse(suggestion) : fields;
}

async function mergeOrigins(fields: Fields, client: AdminClient): Promise<Fields> {
  const { addOrigin, removeOrigin, ...rest } = fields as { appId: string } & Partial<
    Record<'addOrigin' | 'removeOrigin' | 'allowedOrigins', string[]>
  >;
  if (!addOrigin && !removeOrigin) return rest;
  const { allowedOrigins, updatedAt } = (await client.call(routes.getApplication, { appId: rest.appId }))
    .data;
  const merged = [...(rest.allowedOrigins ?? allowedOrigins), ...(addOrigin ?? [])].filter(
    (each) => !removeOrigin?.includes(each),
  );
  return { ...rest, allowedOrigins: merged, ifMatch: entityTag({ updatedAt }) };
}

function addKeyCommands(parent: Command): void {
  const group = parent.command('key').description('manage secret keys');
  const targets = [app()];
  routeCommand(group, 'list', { route: routes.listSecretKeys, targets, flags: [orgOfApp] });
  routeCommand(group, 'generate', {
    route: routes.issueSecretKey,
    targets,
    flags: [orgOfApp, label, expiresAt],
    advice: shownOnce,
  });
  routeCommand(group, 'rotate', {
    route: routes.rotateSecretKey,
    targets,
    flags: [
      orgOfApp,
      label,
      flag('--overlap <seconds>', 'how long the others go on working; a day by default, 0 in an incident', {
        field: 'overlapSeconds',
        parse: wholeNumber,
      }),
    ],
    advice: shownOnce,
  });
  routeCommand(group, 'revoke', {
    route: routes.revokeSecretKey,
    targets: [app(), own(flag('--key <key>', "the key's id", { field: 'keyId' }))],
    flags: [orgOfApp],
  });
}

export function addApplicationCommands(program: Command): void {
  const group = program
    .command('app')
    .description('manage applications, with their keys, roles, permissions and claims');
  const one = { targets: [own(app())], flags: [orgOfApp] };

  routeCommand(group, 'create', {
    route: routes.createApplication,
    description: 'create an application and print its keys',
    flags: [
      org('organizationId'),
      required(name),
      flag('--slug <slug>', 'its short name (default: made from the name)'),
      flag('--publishable-key <key>', 'a fixed one, cli_…'),
      ...settings,
    ],
    prepare: insistOnRpId,
    advice: ({ data }, { rpId }) => [
      data.secretKey
        ? 'The secret key is shown only this once.'
        : 'It has no secret key yet, since this token may not hold one.',
      !rpId && "Without --rp-id the RP ID is Mellon's own host, which suits hosted pages only.",
      ...rpIdAdvice(data),
    ],
  });
  routeCommand(group, 'list', {
    route: routes.listApplications,
    flags: [org('organizationId'), ...listing(applicationStatus.options)],
    columns: ['id', 'slug', 'status', 'rpId', 'publishableKey'],
  });
  routeCommand(group, 'show', { route: routes.getApplication, ...one });
  routeCommand(group, 'update', {
    route: routes.updateApplication,
    description: 'change an application; --origin replaces the list of origins',
    ...one,
    flags: [
      orgOfApp,
      name,
      ...settings,
      flag('--add-origin <origin>', 'allow one more origin', { parse: origins }),
      flag('--remove-origin <origin>', 'stop allowing an origin', { parse: origins }),
    ],
    prepare: mergeOrigins,
    advice: ({ data }, { rpId, allowedOrigins, addOrigin }) =>
      (rpId ?? allowedOrigins ?? addOrigin) ? rpIdAdvice(data) : [],
  });
  routeCommand(group, 'deactivate', {
    route: routes.switchApplication,
    description: 'stop its sign-ins, tokens and keys',
    ...one,
    fixed: { action: 'deactivate' },
  });
  routeCommand(group, 'activate', {
    route: routes.switchApplication,
    description: 'let it work again',
    ...one,
    fixed: { action: 'activate' },
  });
  routeCommand(group, 'archive', {
    route: routes.archiveApplication,
    ...one,
    warning: 'An archived application never works again.',
  });
  addHistory(group, routes.applicationHistory, own(app()), [orgOfApp]);
  addAssociationsCommand(group);
  addKeyCommands(group);
  addDefinitionCommands(group);
}
