import { readFile } from 'node:fs/promises';
import { routes, samlClientSettings } from '@mellon/contracts';
import type { Command } from 'commander';
import type { AdminClient } from '../admin-client.js';
import { app, flag, json, list, org, own, removable, required, toggle } from '../flags.js';
import { refuse, routeCommand, type Fields } from '../route-command.js';
import { client, sharedSettings } from './client.js';

const { shape } = samlClientSettings;

const settings = [
  ...sharedSettings,
  flag('--metadata <file>', "the service provider's metadata; other options override what it says"),
  flag('--entity-id <id>', "the service provider's entity id"),
  flag('--acs-urls <urls>', 'where responses go, separated by commas; the first is the default', {
    field: 'acsEndpoints',
    parse: list,
  }),
  flag('--certificate <file>', 'in PEM, to verify its requests with'),
  toggle('require-signed-requests', 'whether its requests must be signed'),
  flag('--name-id-format <format>', 'the kind of NameID', { choices: shape.nameIdFormat.options }),
  removable(
    '--name-id-from <claim>',
    'email, sub, external_user_id or custom_claims.<name>; "" for the usual',
  ),
  flag('--attributes <json>', 'such as [{"name":"User.Email","from":"email"}]', { parse: json }),
  flag('--sign <what>', 'what Mellon signs', { choices: shape.sign.options }),
  toggle('idp-initiated', 'whether its link at Mellon signs people in'),
  removable('--relay-state <text>', 'what that link sends as RelayState; "" for nothing'),
];

const read = (file: string): Promise<string> =>
  readFile(file, 'utf8').catch(() => refuse(`The file ${file} cannot be read.`));

/** Gathers the SAML settings under `saml`, on top of those in the metadata. */
async function withSamlSettings(
  { metadata, certificate, ...fields }: Fields,
  admin: AdminClient,
): Promise<Fields> {
  const described =
    typeof metadata === 'string' &&
    (await admin.call(routes.readSamlClientMetadata, { metadataXml: await read(metadata) })).data;
  const entries = Object.entries(fields);
  const saml = {
    ...described,
    ...Object.fromEntries(entries.filter(([name]) => name in shape)),
    ...(Array.isArray(fields.acsEndpoints) && {
      acsEndpoints: fields.acsEndpoints.map((url: unknown) => ({ url })),
    }),
    ...(typeof certificate === 'string' && { certificates: [await read(certificate)] }),
  };
  return { ...Object.fromEntries(entries.filter(([name]) => !(name in shape))), saml };
}

export function addSamlCommands(program: Command): void {
  const group = program.command('saml').description('sign people in to SAML service providers');
  const organization = required(org('orgId'));

  routeCommand(group, 'create', {
    route: routes.createSamlClient,
    description: 'create a SAML client; `mellon client` then lists, shows and revokes it',
    flags: [
      org('organizationId'),
      required(app('applicationId')),
      flag('--client-id <id>', 'the last part of its link; by default a random one'),
      ...settings,
    ],
    prepare: withSamlSettings,
  });
  routeCommand(group, 'update', {
    route: routes.updateClient,
    description: 'change the given settings of a SAML client',
    targets: [own(client)],
    flags: settings,
    prepare: withSamlSettings,
  });
  routeCommand(group, 'show', { route: routes.getSamlProvider, flags: [organization] });

  const keys = group.command('key').description("rotate an organization's SAML signing key");
  const next = { targets: [own(flag('--key-id <key>', "the next key's id"))], flags: [organization] };
  routeCommand(keys, 'publish', { route: routes.publishSamlKey, flags: [organization] });
  routeCommand(keys, 'activate', {
    ...next,
    route: routes.activateSamlKey,
    warning: 'A service provider that has only the earlier certificate will refuse every sign-in.',
  });
  routeCommand(keys, 'withdraw', { ...next, route: routes.withdrawSamlKey });
}
