import { routes, type ClaimType } from '@mellon/contracts';
import type { Command } from 'commander';
import type { AdminClient } from '../admin-client.js';
import { app, flag, list, org, own, required, user } from '../flags.js';
import { printResult } from '../output.js';
import { defineCommand, refuse, routeCommand, type Fields } from '../route-command.js';
import { named } from './app-definitions.js';

interface ClaimFields {
  orgId?: string;
  appId?: string;
  userId: string;
  claimId: string;
}

/** The application that was named, or else all those of the user's organization. */
async function applicationsMeant(
  { orgId, appId, userId }: Omit<ClaimFields, 'claimId'>,
  client: AdminClient,
): Promise<string[]> {
  if (appId) return [orgId ? `${orgId}:${appId}` : appId];
  const organizationId =
    orgId ?? (await client.call(routes.getOrganizationUser, { userId })).data.organizationId;
  const ids: string[] = [];
  for (let page = 1; ids.length === (page - 1) * 100; page++)
    ids.push(
      ...(await client.call(routes.listApplications, { organizationId, page, pageSize: 100 })).data.map(
        ({ id }) => id,
      ),
    );
  return ids;
}

async function findClaim(
  fields: Fields,
  client: AdminClient,
): Promise<{ input: Fields; claimType: ClaimType }> {
  const { claimId, userId, ...scope } = fields as unknown as ClaimFields;
  const found = [];
  for (const appId of await applicationsMeant({ ...scope, userId }, client)) {
    const { data } = await client.call(routes.listClaims, { appId });
    found.push(...data.filter(({ id, claimName }) => id === claimId || claimName === claimId));
  }
  const [claim, another] = found;
  if (!claim) return refuse(`There is no claim "${claimId}".`);
  if (another) return refuse(`Several applications have a claim "${claimId}": add --app.`);
  return { input: { appId: claim.applicationId, claimId: claim.id, userId }, claimType: claim.claimType };
}

/** The definition says what is meant, so `--value 007` stays text for a string. */
function valueOf(typed: string, type: ClaimType): unknown {
  if (type === 'string') return typed;
  if (type === 'string[]' && !typed.trimStart().startsWith('[')) return list(typed);
  try {
    return JSON.parse(typed);
  } catch {
    return refuse(
      `--value must be ${{ number: 'a number', boolean: 'true or false', json: 'JSON', 'string[]': 'a JSON list, or texts separated by commas' }[type]}.`,
    );
  }
}

export function addGrantCommands(group: Command): void {
  const targets = [own(user)];

  const roles = group.command('roles').alias('role').description("manage a user's roles");
  const chosen = [
    org(),
    app('applicationId'),
    required(
      flag('--roles <roles>', 'their ids or slugs; repeat it or use commas', {
        field: 'roleIds',
        parse: list,
        also: ['--role', '--role-ids', '--role-id'],
      }),
    ),
  ];
  routeCommand(roles, 'assign', { route: routes.assignRoles, targets, flags: chosen });
  routeCommand(roles, 'remove', { route: routes.removeRoles, targets, flags: chosen });
  routeCommand(roles, 'list', {
    route: routes.listUserRoles,
    targets,
    flags: [org()],
    columns: ['id', 'applicationId', 'slug', 'name'],
  });

  const claims = group.command('claims').alias('claim').description("manage a user's claim values");
  const claim = {
    targets,
    flags: [org(), app(), required(named('claim'))],
    prepare: async (fields: Fields, client: AdminClient) => (await findClaim(fields, client)).input,
  };
  routeCommand(claims, 'set', {
    route: routes.setUserClaim,
    targets,
    flags: [...claim.flags, required(flag('--value <value>', 'text for a string, else JSON'))],
    async prepare(fields, client) {
      const { input, claimType } = await findClaim(fields, client);
      return { ...input, value: valueOf(String(fields.value), claimType) };
    },
  });
  routeCommand(claims, 'get', { route: routes.getUserClaim, ...claim });
  routeCommand(claims, 'delete', { route: routes.removeUserClaim, ...claim });
  defineCommand(
    claims,
    'list',
    { description: "list a user's claim values", targets, flags: [org(), app()] },
    async (fields, client, command) => {
      const scope = fields as unknown as ClaimFields;
      const data = [];
      for (const appId of await applicationsMeant(scope, client))
        data.push(...(await client.call(routes.listUserClaims, { appId, userId: scope.userId })).data);
      printResult(command, { data }, ['claimId', 'claimName', 'claimType', 'value']);
    },
  );
}
