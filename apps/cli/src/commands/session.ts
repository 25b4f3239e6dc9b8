import { routes } from '@mellon/contracts';
import type { Command } from 'commander';
import { app, flag, org, own, paging, user } from '../flags.js';
import { confirm, globalsOf } from '../globals.js';
import { printResult } from '../output.js';
import { defineCommand, refuse, routeCommand } from '../route-command.js';

export function addSessionCommands(program: Command): void {
  const group = program.command('session').alias('sessions').description('list and end sessions');
  const targets = [own(flag('--session-id <session>', "the session's id"))];

  routeCommand(group, 'list', {
    route: routes.listSessions,
    flags: [
      org('organizationId'),
      app('applicationId'),
      user,
      flag('--client <client>', "an OIDC client's client id", { field: 'clientId', also: ['--client-id'] }),
      flag('--all', 'ended ones too'),
      ...paging,
    ],
    prepare: ({ all, ...fields }) => ({ ...fields, activeOnly: !all }),
    columns: ['sessionId', 'userId', 'clientId', 'method', 'ipAddress', 'createdAt', 'revokedAt'],
  });
  routeCommand(group, 'show', { route: routes.getSession, targets });
  routeCommand(group, 'revoke', { route: routes.endSession, targets });

  const description = 'end all the sessions of a user, an application, an organization or the whole server';
  defineCommand(
    group,
    'revoke-all',
    { description, flags: [org(), app(), user, flag('--all', 'of every organization, as after a restore')] },
    async (fields, client, command) => {
      const { orgId, appId: slug, userId } = fields as Partial<Record<'orgId' | 'appId' | 'userId', string>>;
      if (userId && slug) return refuse("Give --user or --app: a user's sessions end in every application.");
      const isNarrowed = Boolean(userId ?? slug ?? orgId);
      if (fields.all && isNarrowed) return refuse('Give --all without --user, --app and --org.');
      if (!fields.all && !isNarrowed)
        return refuse('Give --user, --app or --org, or --all for the whole server.');
      const appId = slug && orgId ? `${orgId}:${slug}` : slug;

      if (globalsOf(command).dryRun) {
        const found = await client.call(routes.listSessions, {
          organizationId: orgId,
          applicationId: appId,
          userId,
        });
        return printResult(command, {
          dryRun: true,
          wouldRevoke: 'total' in found ? found.total : undefined,
        });
      }
      if (userId) return printResult(command, await client.call(routes.endUserSessions, { orgId, userId }));
      if (fields.all) {
        await confirm(
          command,
          'This signs out everybody on the server, and you too if you used `mellon login`.',
        );
        return printResult(command, await client.call(routes.endAllSessions, {}));
      }
      await confirm(command, `This signs out everybody in ${appId ?? orgId ?? ''}.`);
      printResult(
        command,
        await (appId
          ? client.call(routes.endApplicationSessions, { appId })
          : client.call(routes.endOrganizationSessions, { orgId: orgId ?? '' })),
      );
    },
  );
}
