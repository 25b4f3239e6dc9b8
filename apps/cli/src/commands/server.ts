import { routes, signingAlgorithm } from '@mellon/contracts';
import type { Command } from 'commander';
import { adminClient } from '../admin-client.js';
import type { DoctorFlags } from '../doctor/doctor.js';
import type { Finding } from '../doctor/finding.js';
import { app, company, flag, org, own, since, timeOr, user, wholeNumber } from '../flags.js';
import { globalsOf } from '../globals.js';
import { printResult } from '../output.js';
import { defineCommand, refuse, routeCommand } from '../route-command.js';
import { withCompanyId } from './company.js';
import { auditPaging } from './history.js';

function addKeyCommands(group: Command): void {
  const algorithm = flag('--algorithm <algorithm>', 'of a new key', { choices: signingAlgorithm.options });
  routeCommand(group, 'list', {
    route: routes.listSigningKeys,
    columns: ['kid', 'algorithm', 'status', 'activatedAt', 'retiredAt'],
  });
  routeCommand(group, 'generate', { route: routes.generateSigningKey, flags: [algorithm] });
  routeCommand(group, 'rotate', {
    route: routes.rotateSigningKey,
    flags: [
      algorithm,
      flag('--now', 'do not wait; a verifier that has cached the JWKS may refuse new tokens'),
    ],
    advice: ({ data }) => [
      data.status === 'published' &&
        `It takes over at ${data.activatedAt ?? ''}, by when every verifier has seen it.`,
    ],
  });
  routeCommand(group, 'revoke', {
    route: routes.revokeSigningKey,
    description: 'stop trusting a key and all that it signed; if it is active, another takes over now',
    targets: [own(flag('--kid <kid>', "the key's id"))],
    warning: 'Everybody whose token this key signed must sign in again.',
    advice: () => [
      'That is the active key now. A verifier trusts the revoked one until it fetches the JWKS again.',
    ],
  });
  defineCommand(
    group,
    'reencrypt',
    {
      description:
        'encrypt signing keys and webhook secrets under the first MELLON_MASTER_KEY and MELLON_NOTIFIER_KEY',
    },
    async (_, client, command) => {
      if (globalsOf(command).dryRun) refuse('`reencrypt` has no dry run.');
      const signingKeys = (await client.call(routes.reencryptSigningKeys, {})).data.reencrypted;
      const webhookSecrets = (await client.call(routes.reencryptWebhookSecrets, {})).data.reencrypted;
      printResult(command, { signingKeys, webhookSecrets });
    },
  );
}

function addConfigCommands(group: Command): void {
  const key = flag('--key <key>', 'as `config list` shows it');
  routeCommand(group, 'list', { route: routes.listConfig, columns: ['key', 'value', 'description'] });
  routeCommand(group, 'get', { route: routes.getConfig, targets: [key] });
  routeCommand(group, 'set', {
    route: routes.setConfig,
    targets: [key, flag('--value <value>', 'its new value')],
  });
}

function addAuditCommands(group: Command): void {
  routeCommand(group, 'list', {
    route: routes.listAudit,
    flags: [
      flag('--event <type>', 'a type, or the start of one'),
      org('org'),
      app('app'),
      { ...user, field: 'user' },
      company('company', "the company's id, or its slug with --org"),
      flag('--actor <id>', 'a token, a key or a user'),
      flag('--target <id>', 'what it was done to'),
      flag('--request-id <id>', 'the X-Request-Id of a response'),
      since,
      flag('--until <time>', 'the same, for the end', { parse: timeOr(-1) }),
      ...auditPaging,
    ],
    prepare: withCompanyId,
    columns: ['createdAt', 'eventType', 'actorType', 'targetType', 'targetId', 'ipAddress'],
  });
  routeCommand(group, 'cleanup', {
    route: routes.cleanUpAudit,
    flags: [flag('--retention-days <days>', 'in place of audit_retention_days', { parse: wholeNumber })],
    dryRunField: 'dryRun',
    warning: 'Old audit entries are deleted for good.',
  });
}

async function readyFromHere(): Promise<{ status: string; checks: Record<string, string> }> {
  const { checkDependencies } = await import('../doctor/dependencies.js');
  const [database, redis] = await checkDependencies({ ...process.env, KAFKA_BROKERS: '', SMTP_HOST: '' });
  const outcomeOf = (finding?: Finding): string =>
    finding?.status === 'ok' ? 'ok' : (finding?.detail ?? '');
  const checks = { database: outcomeOf(database), redis: outcomeOf(redis) };
  return { status: checks.database === 'ok' && checks.redis === 'ok' ? 'ready' : 'unavailable', checks };
}

async function health({ direct }: { direct?: boolean }, command: Command): Promise<void> {
  const report = direct
    ? await readyFromHere()
    : await fetch(`${(await adminClient(command, { anonymous: true })).url}/ready`, {
        signal: AbortSignal.timeout(15_000),
      })
        .then((response) => response.json() as Promise<{ status: string }>)
        .catch(() => refuse('Mellon does not answer there. Is it running?'));
  printResult(command, report);
  if (report.status !== 'ready') process.exitCode = 1;
}

export function addServerCommands(program: Command): void {
  addKeyCommands(program.command('keys').description('manage the keys that sign tokens'));
  addConfigCommands(program.command('config').description("read and change the server's configuration"));
  addAuditCommands(program.command('audit').description('search the audit trail'));
  defineCommand(
    program,
    'stats',
    { description: 'count organizations, users, passkeys and sign-ins', flags: [org()] },
    async ({ orgId }, client, command) => {
      const { data } = await (typeof orgId === 'string'
        ? client.call(routes.organizationStats, { orgId })
        : client.call(routes.overviewStats, {}));
      printResult(command, globalsOf(command).json ? data : { ...data, daily: undefined });
    },
  );
  program
    .command('health')
    .description('ask whether the server is ready; exits 1 if not')
    .option('--direct', 'try PostgreSQL and Redis from here instead')
    .action(health);
  program
    .command('doctor')
    .summary('check the settings, each dependency, and the applications')
    .description(
      "check the settings, each dependency whose variables are set, and applications' RP IDs against their origins and association files; exits 1 on a failure",
    )
    .option('--org <organization>', "only this organization's applications")
    .option('--app <application>', 'only this application')
    .option('--site <url>', "where to fetch association files, in place of the RP ID's domain")
    .option('--mail-to <address>', 'send a test mail there')
    .action(async (flags: DoctorFlags, command: Command) =>
      (await import('../doctor/doctor.js')).doctor(flags, command),
    );
}
