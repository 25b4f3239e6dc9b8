import { describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { Tenant } from '@mellon/testing';
import { enroll } from './support/accounts.js';
import { tokenOf } from './support/admin.js';
import { runCli } from './support/cli.js';
import { useMellon, withoutKafka } from './support/in-process.js';

const mellon = useMellon(withoutKafka);

async function ok(line, options?) {
  const result = await runCli(mellon, line, options);
  expect([line, result.code, result.code && result.stderr]).toEqual([line, 0, 0]);
  return result;
}
const json = async (line) => (await ok(`${line} --json`)).json();

describe('the CLI', () => {
  let app, user;

  it('sets up roles and claims by slug, and a token then has them', async () => {
    await ok('org create --name Acme --locale nl --login-methods passkey,password');
    const made = await json(
      'app create --org acme --name Portal --rp-id localhost --origin http://localhost:3000',
    );
    app = new Tenant(mellon.url, { ...made, origin: made.allowedOrigins[0] });
    await ok('app permission create portal --name Read');
    await ok('app role create portal --name Admin');
    await ok('app role assign-permissions portal admin --permissions read');
    await ok('app claim create portal --name badge --type string --enum 007,008');
    user = await json(
      'user create --org acme --email Ana@Example.com --given-name Ana --passwordless --no-notify',
    );
    await ok('user roles assign ana@example.com --org acme --role admin');
    await ok('user claims set ana@example.com --org acme --claim badge --value 007');

    const { url } = await json('user enroll ana@example.com --org acme');
    const { passkey } = await enroll(app, { ticket_id: url.split('=')[1] });
    expect(await tokenOf(app, passkey)).toMatchObject({
      roles: ['admin'],
      permissions: ['read'],
      'https://trymellon.dev/claims': { badge: '007' },
    });
    expect((await ok('user list --org acme')).stdout).toMatch(
      /^id +externalUserId +email +status +lastLoginAt\n.*ana@example\.com +active +20/,
    );
  });

  it("takes the reference documents' flags and verbs", async () => {
    const [org, id] = [`--org-id ${app.organizationId}`, `--user-id ${user.id}`];
    const claim = await json(
      `app claim create --app-id ${app.id} --name seats --type number --description Seats`,
    );
    await ok(`user claims set ${org} ${id} --claim-id ${claim.id} --value 12`);
    expect((await json(`user claims list ${org} ${id}`)).data.map(({ value }) => value)).toEqual(['007', 12]);
    await ok(`app module add --app-id ${app.id} --name Billing`);
    await ok(`app role remove-perm --app-id ${app.id} --role admin --permission read`);
    expect((await json(`org show --id ${app.organizationId}`)).defaultLocale).toBe('nl');
    expect(
      await json('org branding acme --primary-color #E11D48 --logo-url https://example.com/logo.png'),
    ).toMatchObject({ brandingPrimaryColor: '#E11D48' });
    expect((await json('org branding acme --logo-url=')).brandingLogoUrl).toBeNull();
    const { client, secret } = await json(
      'client create --org acme --app portal --type confidential --redirect-uris https://a.example/cb',
    );
    await ok(`client secret revoke ${client.clientId} ${secret.id}`);
    await ok('config set session_ttl 600');
    expect((await json('audit list --org acme --event client.secret_revoked --since 1h')).total).toBe(1);
  });

  it('destroys nothing unasked or in a dry run', async () => {
    expect(await runCli(mellon, `user purge ${user.id}`)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('--force'),
    });
    expect((await ok(`user suspend ${user.id} --dry-run`)).stdout).toContain('Would send POST');
    expect((await json('org destroy acme --dry-run')).cascadeCounts.users).toBe(1);
    expect(await runCli(mellon, 'events rebuild --dry-run')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('no dry run'),
    });
    expect((await mellon.admin.call(routes.getOrganizationUser, { userId: user.id })).data.status).toBe(
      'active',
    );

    expect((await ok('export users --org acme')).stdout).toContain('ana@example.com');
    expect(await json('session revoke-all --all --dry-run')).toEqual({ dryRun: true, wouldRevoke: 2 });
    expect(await json('session revoke-all --org acme --force')).toEqual({ revoked: 2 });
    expect(await json('session revoke-all --all --force')).toEqual({ revoked: 0 });
    await ok(`user purge ${user.id} --force`);
    expect(await runCli(mellon, `user show ${user.id}`)).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringContaining('no such user'),
    });
  });

  it('says what a token lacks, and what is missing from a command', async () => {
    const { plaintext } = await json('token create --name ci --role auditor --org acme --expires 1h');
    const asAuditor = { env: { MELLON_TOKEN: plaintext } };
    expect((await ok('org list', asAuditor)).stdout.trim().split('\n')).toHaveLength(2);
    expect((await runCli(mellon, 'org update acme --name Mine', asAuditor)).stderr).toContain(
      'needs org:update',
    );
    expect((await runCli(mellon, 'app role show portal')).stderr).toContain('give the role');
    expect((await ok('health')).stdout).toContain('ready');
  });
});
