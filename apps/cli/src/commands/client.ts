import {
  clientAccess,
  clientRegistrar,
  clientSettings,
  clientStatus,
  clientSubject,
  clientType,
  routes,
} from '@mellon/contracts';
import type { Command } from 'commander';
import {
  app,
  expiresAt,
  flag,
  json,
  label,
  list,
  listing,
  org,
  own,
  removable,
  removed,
  required,
  toggle,
} from '../flags.js';
import { routeCommand, shownOnce } from '../route-command.js';
import { withSecretFile } from '../secret-files.js';
import { addLogoutCommands } from './client-logouts.js';
import { addHistory } from './history.js';

export const client = flag('--client <client>', "the client's id or client id", {
  field: 'id',
  also: ['--client-id'],
});

/** A SAML client has these too. */
export const sharedSettings = [
  flag('--name <name>', 'its name, unique in the application', { field: 'clientName' }),
  flag('--login-methods <methods>', `"inherit" for the organization's`, {
    parse: (typed) => (typed === 'inherit' ? removed : list(typed)),
  }),
  flag('--connections <slugs>', `the connections that it offers; "inherit" for all, "" for none`, {
    parse: (typed, earlier) => (typed === 'inherit' ? removed : list(typed, earlier)),
  }),
  flag('--access <whom>', 'whom it lets in; by default not those who only signed up', {
    choices: clientAccess.options,
  }),
];

const settings = [
  ...sharedSettings,
  flag('--application-type <type>', 'where it runs', { choices: ['web', 'native', 'spa'] }),
  flag('--redirect-uris <uris>', 'separated by commas', { parse: list }),
  flag('--post-logout-redirect-uris <uris>', 'separated by commas', { parse: list }),
  flag('--grant-types <types>', 'such as authorization_code,refresh_token', { parse: list }),
  flag('--scope <scopes>', 'separated by spaces'),
  flag('--allowed-origins <origins>', 'separated by commas', { parse: list }),
  flag('--subject <id>', "which of a user's ids it gets as sub", { choices: clientSubject.options }),
  toggle('require-pkce', 'whether the code flow needs PKCE'),
  toggle('nonce-replaces-pkce', 'whether a confidential client may send a nonce instead'),
  toggle('require-par', 'whether its authorization requests must be pushed'),
  toggle('require-dpop', 'whether it gets tokens only with a DPoP proof'),
  flag('--auth-method <method>', 'how it authenticates', {
    field: 'tokenEndpointAuthMethod',
    choices: clientSettings.shape.tokenEndpointAuthMethod.options,
  }),
  removable('--jwks <json>', 'its public keys; "" for none', { parse: json }),
  removable('--jwks-uri <url>', 'where it publishes its keys; "" for nowhere'),
  removable('--backchannel-logout-uri <url>', 'where logout tokens go; "" for nowhere'),
  flag('--resources <audiences>', 'the registered APIs that it may ask for, separated by commas', {
    parse: list,
  }),
  flag('--claim-mappings <json>', 'such as [{"claim":"groups","from":"roles"}]', { parse: json }),
  toggle('skip-consent', "whether users are spared the consent page, as for the organization's own"),
];

const chosenSecret = [
  flag('--client-secret <secret>', "one that the application has already; it shows in the shell's history"),
  flag('--client-secret-file <path>', 'the same from a file; - for standard input'),
];

export function addClientCommands(program: Command): void {
  const group = program.command('client').description('manage OIDC clients and their secrets');
  const targets = [own(client)];

  routeCommand(group, 'create', {
    route: routes.createClient,
    flags: [
      org('organizationId'),
      required(app('applicationId')),
      required(
        flag('--type <type>', 'whether it can keep a secret', {
          field: 'clientType',
          choices: clientType.options,
        }),
      ),
      flag('--client-id <id>', 'one that the application has already'),
      ...chosenSecret,
      ...settings,
    ],
    prepare: (fields) =>
      withSecretFile({
        clientName: `${String(fields.clientType)} client of ${new Date().toISOString()}`,
        ...fields,
      }),
    advice: ({ warning }) => [warning],
  });
  routeCommand(group, 'list', {
    route: routes.listClients,
    flags: [
      org('organizationId'),
      app('applicationId'),
      flag('--registered-by <whom>', 'only those that were made so', { choices: clientRegistrar.options }),
      ...listing(clientStatus.options),
    ],
    columns: ['id', 'clientId', 'clientName', 'clientType', 'registeredBy', 'status'],
  });
  routeCommand(group, 'show', { route: routes.getClient, targets });
  routeCommand(group, 'update', { route: routes.updateClient, targets, flags: settings });
  routeCommand(group, 'deactivate', {
    route: routes.switchClient,
    description: 'switch a client off',
    targets,
    fixed: { action: 'deactivate' },
  });
  routeCommand(group, 'activate', {
    route: routes.switchClient,
    description: 'switch it on again',
    targets,
    fixed: { action: 'activate' },
  });
  routeCommand(group, 'revoke', {
    route: routes.revokeClient,
    targets,
    warning: 'A revoked client never works again.',
  });
  addHistory(group, routes.clientHistory, own(client));
  addLogoutCommands(group, client);

  const secrets = group.command('secret').description("manage a client's secrets");
  routeCommand(secrets, 'generate', {
    route: routes.issueClientSecret,
    targets,
    flags: [label, expiresAt, ...chosenSecret],
    prepare: withSecretFile,
    advice: ({ data }) => (data.plaintext ? shownOnce() : []),
  });
  routeCommand(secrets, 'list', { route: routes.listClientSecrets, targets });
  routeCommand(secrets, 'revoke', {
    route: routes.revokeClientSecret,
    targets: [client, own(flag('--secret-id <secret>', "the secret's id"))],
  });
}
