import { setTimeout as sleep } from 'node:timers/promises';
import { connectionType, routes, type OutputOf } from '@mellon/contracts';
import type { Command } from 'commander';
import type { AdminClient } from '../admin-client.js';
import { company, flag, json, list, org, own, required, toggle } from '../flags.js';
import { globalsOf } from '../globals.js';
import { advise, print, table } from '../output.js';
import { defineCommand, refuse, routeCommand, type Fields } from '../route-command.js';
import { textIn, withSecretFile } from '../secret-files.js';
import { addEnterpriseCommands } from './connection-enterprise.js';

type Test = OutputOf<typeof routes.getConnectionTest>['data'];

const mostMetadataBytes = 256_000;
const pollMs = 1000;
const testMs = 15 * 60_000;

const connection = flag('--connection <connection>', "the connection's id or slug", {
  field: 'connectionId',
  also: ['--slug'],
});
const name = flag('--name <name>', 'what its button says');
const clientId = flag('--client-id <id>', 'from the provider, unless it is saml; for Apple, the Services ID');

const provider = [
  flag('--issuer <url>', 'for oidc'),
  flag('--authorization-url <url>', 'for oauth2'),
  flag('--token-url <url>', 'for oauth2'),
  flag('--userinfo-url <url>', 'for oauth2'),
  flag('--subject-claim <field>', "for oauth2 and saml: the field or attribute with a user's lasting id"),
];

const settings = [
  flag('--client-secret <secret>', "from the provider; it shows in the shell's history"),
  flag('--client-secret-file <path>', "the same from a file, such as Apple's .p8; - for standard input"),
  toggle('enabled', 'whether users can sign in through it'),
  toggle('enterprise', 'whether whoever signs in there gets an account and is vouched for'),
  flag('--scopes <scopes>', 'to ask for beside the usual ones, separated by commas', { parse: list }),
  flag('--hosted-domains <domains>', 'for google: the only Workspace domains that get in', { parse: list }),
  flag('--tenant-ids <ids>', 'for microsoft: the only Entra tenants that get in', { parse: list }),
  flag('--team-id <id>', 'for apple'),
  flag('--key-id <id>', 'for apple'),
  flag('--metadata-url <url>', "for saml: the provider's metadata, which is read again every hour"),
  flag('--metadata-file <path>', 'for saml: the same from a file; - for standard input'),
  flag('--email-attribute <name>', 'for saml: the attribute with the address, if it has no usual name'),
  toggle('sign-requests', 'for saml: whether Mellon signs its requests'),
  flag(
    '--idp-initiated-url <url>',
    'for saml: allow sign-ins that begin at the provider, and land them here; "" to refuse them',
    { parse: (url) => url || null },
  ),
  flag('--profile-mappings <json>', 'for an enterprise one, such as {"nickname":"alias"}', { parse: json }),
  flag(
    '--role-mappings <json>',
    'for an enterprise one, such as [{"claim":"groups","value":"ops","application":"shop","role":"ops"}]',
    { parse: json },
  ),
];

async function withFiles({ metadataFile, ...fields }: Fields): Promise<Fields> {
  if (typeof metadataFile === 'string') fields.metadataXml = await textIn(metadataFile, mostMetadataBytes);
  return withSecretFile(fields);
}

function describeTest({ identity, failure }: Test): string {
  if (failure)
    return `The test failed.\n\n${table([
      ['Step', failure.step],
      ['Reason', failure.reason],
      ['Detail', failure.detail],
    ])}`;
  if (!identity) return 'Nobody came back from the provider in time. Check that it has the callback URL.';
  const facts = table([
    ['Subject', identity.subject],
    [
      'Address',
      identity.email && `${identity.email} (${identity.isEmailTrusted ? 'trusted' : 'not trusted'})`,
    ],
  ]);
  return `The test passed.\n\n${facts}\n\n${table([['claim', 'value'], ...Object.entries(identity.claims)])}`;
}

async function runTest(fields: Fields, client: AdminClient, command: Command): Promise<void> {
  if (globalsOf(command).dryRun) refuse('A test changes nothing, so it has no --dry-run.');
  const named = { orgId: String(fields.orgId), connectionId: String(fields.connectionId) };
  const { id, url } = (await client.call(routes.startConnectionTest, named)).data;
  advise(`Open this in a browser and sign in. No user and no session is created.\n  ${url}\n`);

  let test: Test = { id, status: 'pending' };
  for (const end = Date.now() + testMs; test.status === 'pending' && Date.now() < end;) {
    await sleep(pollMs);
    test = (await client.call(routes.getConnectionTest, { ...named, testId: id })).data;
  }
  print(command, test, describeTest(test));
  if (test.status !== 'passed') process.exitCode = 1;
}

export function addConnectionCommands(program: Command): void {
  const group = program
    .command('connection')
    .description("manage an organization's connections to Google, GitHub and other providers");
  const one = { targets: [own(connection)], flags: [required(org())] };

  routeCommand(group, 'create', {
    route: routes.createConnection,
    flags: [
      ...[
        org(),
        flag('--slug <slug>', 'its name in the callback URL, which never changes'),
        name,
        flag('--type <type>', 'the kind of provider', { choices: connectionType.options }),
      ].map(required),
      company('company', 'the slug of the company whose own provider it is; needs --enterprise on'),
      clientId,
      ...settings,
      ...provider,
    ],
    prepare: withFiles,
    advice: ({ data }) => [
      data.entityId
        ? `Give the provider this entity id, which is also the URL of Mellon's metadata:\n  ${data.entityId}\nand this ACS URL:\n  ${data.callbackUrl}`
        : `Give the provider this callback URL, as the redirect URI:\n  ${data.callbackUrl}`,
    ],
  });
  routeCommand(group, 'list', {
    route: routes.listConnections,
    targets: [org()],
    flags: [company('company', "a company's slug: its connections, in place of the organization's own")],
    columns: ['slug', 'name', 'type', 'enabled', 'enterprise', 'callbackUrl'],
  });
  routeCommand(group, 'show', { route: routes.getConnection, ...one });
  routeCommand(group, 'update', {
    route: routes.updateConnection,
    ...one,
    flags: [...one.flags, name, clientId, ...settings],
    prepare: withFiles,
  });
  addEnterpriseCommands(group, one);
  routeCommand(group, 'delete', { route: routes.deleteConnection, ...one, forceField: 'force' });
  defineCommand(
    group,
    'test',
    {
      ...one,
      description: 'sign in at the provider, and show the claims that came back or the step that failed',
    },
    runTest,
  );
}
