import { claimType, routes } from '@mellon/contracts';
import type { Command } from 'commander';
import type { AdminClient } from '../admin-client.js';
import {
  app,
  flag,
  list,
  number,
  orgOfApp,
  own,
  paging,
  removable,
  required,
  toggle,
  type Flag,
} from '../flags.js';
import { refuse, routeCommand, type Fields } from '../route-command.js';

const name = flag('--name <name>', 'its name');
const description = removable('--description <text>', 'a note for administrators');
const creation = [
  orgOfApp,
  required(name),
  flag('--slug <slug>', 'what tokens and commands call it (default: made from the name)'),
  description,
];
const change = [orgOfApp, name, description];
const inApp = { targets: [app()], flags: [orgOfApp] };
const columns = ['id', 'slug', 'name', 'description'];

export const named = (kind: string): Flag =>
  flag(
    `--${kind} <${kind}>`,
    `the ${kind}'s id or ${{ claim: 'name', resource: 'audience' }[kind] ?? 'slug'}`,
    {
      field: `${kind}Id`,
      also: [`--${kind}-id`],
    },
  );

const one = (kind: string): { targets: Flag[]; flags: Flag[] } => ({
  targets: [app(), own(named(kind))],
  flags: [orgOfApp],
});

function addModules(group: Command): void {
  routeCommand(group, 'create|add', { route: routes.createModule, ...inApp, flags: creation });
  routeCommand(group, 'list', {
    route: routes.listModules,
    ...inApp,
    columns: ['id', 'slug', 'name', 'status'],
  });
  routeCommand(group, 'update', { route: routes.updateModule, ...one('module'), flags: change });
  routeCommand(group, 'activate', { route: routes.activateModule, ...one('module') });
  routeCommand(group, 'deactivate', { route: routes.deactivateModule, ...one('module') });
}

function addPermissions(group: Command): void {
  routeCommand(group, 'create', {
    route: routes.createPermission,
    ...inApp,
    flags: [...creation, named('module')],
  });
  routeCommand(group, 'list', {
    route: routes.listPermissions,
    ...inApp,
    flags: [orgOfApp, named('module')],
    columns,
  });
  routeCommand(group, 'update', {
    route: routes.updatePermission,
    ...one('permission'),
    flags: [...change, named('module')],
  });
  routeCommand(group, 'delete', {
    route: routes.deletePermission,
    ...one('permission'),
    forceField: 'force',
  });
}

function addRoles(group: Command): void {
  const permissions = required(
    flag('--permissions <permissions>', 'their ids or slugs; repeat it or use commas', {
      field: 'permissionIds',
      parse: list,
      also: ['--permission', '--permission-ids', '--permission-id'],
    }),
  );
  routeCommand(group, 'create', { route: routes.createRole, ...inApp, flags: creation });
  routeCommand(group, 'list', { route: routes.listRoles, ...inApp, columns });
  routeCommand(group, 'show', { route: routes.getRole, ...one('role') });
  routeCommand(group, 'update', { route: routes.updateRole, ...one('role'), flags: change });
  routeCommand(group, 'delete', { route: routes.deleteRole, ...one('role'), forceField: 'force' });
  routeCommand(group, 'permissions', { route: routes.listRolePermissions, ...one('role'), columns });
  routeCommand(group, 'assign-permissions|assign-perm', {
    route: routes.addRolePermissions,
    ...one('role'),
    flags: [orgOfApp, permissions],
  });
  routeCommand(group, 'remove-permissions|remove-perm', {
    route: routes.removeRolePermissions,
    ...one('role'),
    flags: [orgOfApp, permissions],
  });
  routeCommand(group, 'users', {
    route: routes.listRoleHolders,
    ...one('role'),
    flags: [orgOfApp, ...paging],
    columns: ['id', 'externalUserId', 'email', 'status'],
  });
}

/** Rules that are not given stay as they are, and `""` takes one away. */
async function gatherRules(
  { required: isRequired, enum: choices, min, max, ...fields }: Fields,
  client: AdminClient,
): Promise<Fields> {
  if ([isRequired, choices, min, max].every((rule) => rule === undefined)) return fields;
  const { appId, claimId } = fields as { appId: string; claimId?: string };
  const current = claimId ? (await client.call(routes.getClaim, { appId, claimId })).data : undefined;
  const numeric = (current?.claimType ?? fields.claimType) === 'number';
  const typed = (choice: string): unknown =>
    !numeric
      ? choice
      : Number.isFinite(Number(choice))
        ? Number(choice)
        : refuse(`--enum: "${choice}" is not a number.`);
  const given = {
    required: isRequired,
    enum: Array.isArray(choices) ? (choices as string[]).map(typed) : choices,
    min,
    max,
  };
  const rules = Object.entries<unknown>({
    ...current?.validationRules,
    ...(JSON.parse(JSON.stringify(given)) as object),
  });
  return { ...fields, validationRules: Object.fromEntries(rules.filter(([, rule]) => rule !== null)) };
}

function addClaims(group: Command): void {
  const settings = [
    orgOfApp,
    description,
    toggle('required', 'whether an empty value is refused'),
    removable('--enum <values>', 'the values that are allowed', { parse: list }),
    removable('--min <number>', 'the least value or length', { parse: number }),
    removable('--max <number>', 'the greatest value or length', { parse: number }),
    toggle('client-settable', 'whether the browser may choose a value at sign-in'),
    toggle('in-access-token', 'in session and access tokens', 'includeInAccessToken'),
    toggle('in-id-token', 'in ID tokens', 'includeInIdToken'),
    toggle('in-userinfo', 'in userinfo', 'includeInUserinfo'),
  ];
  routeCommand(group, 'create', {
    route: routes.createClaim,
    description: 'define a claim; its name and type never change',
    ...inApp,
    flags: [
      required(flag('--name <name>', 'its name in tokens')),
      required(flag('--type <type>', 'of its values', { field: 'claimType', choices: claimType.options })),
      ...settings,
    ],
    prepare: gatherRules,
  });
  routeCommand(group, 'list', {
    route: routes.listClaims,
    ...inApp,
    columns: ['id', 'claimName', 'claimType', 'clientSettable', 'validationRules'],
  });
  routeCommand(group, 'update', {
    route: routes.updateClaim,
    ...one('claim'),
    flags: settings,
    prepare: gatherRules,
  });
  routeCommand(group, 'delete', {
    route: routes.deleteClaim,
    ...one('claim'),
    warning: "Every user's value of this claim leaves their tokens for good.",
  });
}

function addResources(group: Command): void {
  const scopes = flag('--scopes <scopes>', "the API's own scopes, separated by commas", { parse: list });
  routeCommand(group, 'create', {
    route: routes.createResource,
    ...inApp,
    flags: [
      orgOfApp,
      required(flag('--audience <uri>', 'what tokens call it')),
      required(name),
      description,
      scopes,
    ],
  });
  routeCommand(group, 'list', {
    route: routes.listResources,
    ...inApp,
    columns: ['id', 'audience', 'name', 'scopes'],
  });
  routeCommand(group, 'update', {
    route: routes.updateResource,
    ...one('resource'),
    flags: [...change, scopes],
  });
  routeCommand(group, 'delete', { route: routes.deleteResource, ...one('resource'), forceField: 'force' });
}

export function addDefinitionCommands(parent: Command): void {
  const group = (kind: string, what: string): Command =>
    parent.command(kind).alias(`${kind}s`).description(what);
  addModules(group('module', 'manage modules, which group permissions'));
  addPermissions(group('permission', 'manage permissions'));
  addRoles(group('role', 'manage roles'));
  addClaims(group('claim', 'manage claim definitions'));
  addResources(group('resource', 'manage the APIs that clients can ask for'));
}
