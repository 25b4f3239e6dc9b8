import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { Webhook } from 'standardwebhooks';
import { parse } from 'yaml';
import { adminWith, refusal, unique } from './support/admin.js';
import { runCli } from './support/cli.js';
import { everyTable } from './support/every-table.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { startReceiver } from './support/receiver.js';

const mellon = useMellon(withoutKafka);
const [secret, otherSecret] = [1, 2].map((fill) => `whsec_${Buffer.alloc(32, fill).toString('base64')}`);
const url = 'https://shop.example/hooks';

const file = (slug, ...hooks) => `version: '1.0'
organizations:
  - name: Org
    slug: ${slug}
    applications:
      - name: Shop
        hooks:
${hooks.map((hook) => `          - ${JSON.stringify(hook)}\n`).join('')}`;
const provision = (input, flags = '') => runCli(mellon, `provision -f - ${flags}`.trim(), { input });
const hooksOf = async (slug) => (await mellon.admin.call(routes.listHooks, { appId: `${slug}:shop` })).data;

it("creates a hook that signs with the file's secret, and an overwrite changes all but that", async () => {
  await using receiver = await startReceiver();
  const slug = unique('org');
  const hook = { point: 'token', url: receiver.url, secret };
  const runs = [await provision(file(slug, hook), '--dry-run'), await provision(file(slug, hook))];
  for (const run of runs) expect(run.stdout).toContain(`+ hook ${slug}/shop/token`);
  expect((await provision(file(slug, hook), '--check')).code).toBe(0);

  const changed = file(slug, { ...hook, secret: otherSecret, timeout_ms: 500, on_failure: 'allow' });
  runs.push(await provision(changed));
  expect(await hooksOf(slug)).toMatchObject([{ timeoutMs: 2000, onFailure: 'deny', enabled: true }]);
  runs.push(await provision(changed, '--mode overwrite'));
  expect(await hooksOf(slug)).toMatchObject([{ timeoutMs: 500, onFailure: 'allow' }]);

  await mellon.admin.call(routes.testHook, { appId: `${slug}:shop`, hookId: 'token' });
  const [{ body, headers }] = receiver.requests;
  expect(new Webhook(secret).verify(body, headers)).toMatchObject({ point: 'token' });
  expect(JSON.stringify([runs, mellon.log, await everyTable(mellon)])).not.toContain(secret.slice(6));
});

it.each([
  ['hooks[0].secret', 'is required to create the hook', [{ point: 'token', url }]],
  ['hooks[0].secret', 'must be whsec_', [{ point: 'token', url, secret: 'plum' }]],
  ['hooks[0].url', 'must be an https URL', [{ point: 'token', url: 'http://shop.example', secret }]],
  ['hooks[0].url', '127.0.0.2', [{ point: 'token', url: 'http://127.0.0.2', secret, enabled: false }]],
  ['hooks[0].on_failure', 'cannot be allow', [{ point: 'password', url, secret, on_failure: 'allow' }]],
  ['hooks[1]', 'listed twice', Array(2).fill({ point: 'token', url, secret })],
])('refuses %s: %s', async (field, text, hooks) => {
  const slug = unique('org');
  const { code, stderr } = await provision(file(slug, ...hooks));
  expect([code, stderr, stderr]).toEqual([1, expect.stringContaining(field), expect.stringContaining(text)]);
  await expect(hooksOf(slug)).rejects.toMatchObject({ status: 404 });
});

it('takes the permissions and checks the address as the API does, to create and to change', async () => {
  const slug = unique('org');
  await provision(file(slug, { point: 'sign_up', url, secret }));
  const weak = await adminWith(mellon, {
    permissions: ['import:write', 'app:read', 'app:update', 'user:read'],
  });
  const send = (hook, dryRun = false) =>
    weak.call(routes.importManifest, {
      mode: 'overwrite',
      dryRun,
      manifest: {
        version: '1.0',
        hooks: [{ organization_slug: slug, application_slug: 'shop', url, secret, ...hook }],
      },
    });

  await expect(send({ point: 'password' })).rejects.toMatchObject(refusal('validation_error', /user:update/));
  await expect(send({ point: 'sign_up', enabled: false })).rejects.toMatchObject(
    refusal('validation_error', /role:assign/),
  );
  expect((await send({ point: 'password' }, true)).warnings).toEqual([
    { path: 'hooks.0', message: 'Applying this needs user:update.' },
  ]);
  expect((await send({ point: 'sign_up' })).skipped).toHaveLength(1);
  expect((await send({ point: 'token', enabled: false })).created).toHaveLength(1);
  await expect(send({ point: 'token', url: 'http://127.0.0.2' })).rejects.toMatchObject(
    refusal('validation_error', /hooks.0.url: 127.0.0.2/),
  );
});

it('exports hooks without their secrets and warns of that, also when it splits', async () => {
  const slug = unique('org');
  const hooks = [
    { point: 'sign_in', url, timeout_ms: 800, on_failure: 'allow', enabled: false },
    { point: 'token', url },
  ];
  await provision(file(slug, ...hooks.toReversed().map((hook) => ({ ...hook, secret }))));
  const { stdout, stderr } = await runCli(mellon, `export --org ${slug}`);
  expect(parse(stdout).organizations[0].applications[0].hooks).toEqual(hooks);
  expect(stderr).toContain(`${slug}: The token hook of shop has no secret here.`);
  expect((await provision(stdout, '--check')).code).toBe(0);

  await using exit = new AsyncDisposableStack();
  const folder = exit.adopt(await mkdtemp(join(tmpdir(), 'mellon-')), (path) =>
    rm(path, { recursive: true }),
  );
  expect((await runCli(mellon, ['export', '--org', slug, '--split', folder])).stderr).toContain(stderr);
  expect(await readFile(join(folder, 'setup-01.yaml'), 'utf8')).toBe(stdout);
});
