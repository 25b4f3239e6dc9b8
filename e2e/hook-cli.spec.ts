import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { Webhook } from 'standardwebhooks';
import { runCli } from './support/cli.js';
import { deny, startHookService } from './support/hooks.js';
import { useMellon, withoutKafka } from './support/in-process.js';

const mellon = useMellon(withoutKafka);
const hook = (line) => runCli(mellon, `hook ${line}`);
let service;
beforeAll(async () => void (service = await startHookService(mellon)));
afterAll(() => service[Symbol.asyncDispose]());

it('creates, changes, rotates and deletes a hook, and shows each secret once', async () => {
  const { id } = await mellon.admin.createTenant();
  const url = `${service.url}/first`;
  const created = await hook(`create --app ${id} --point token --endpoint-url ${url} --json`);
  expect(created.json()).toMatchObject({ point: 'token', url, secret: expect.stringMatching(/^whsec_/) });
  expect(created.stderr).toContain('only this once');

  await hook(`update ${id} token --endpoint-url ${url}2 --timeout-ms 900 --on-failure allow --enabled off`);
  expect((await hook(`list ${id}`)).stdout).toMatch(/token +\S+\/first2 +false +900 +allow/);
  const shown = await hook(`show token --app ${id}`);
  expect([shown.stdout.includes(created.json().id), shown.stdout.includes('whsec_')]).toEqual([true, false]);

  const { secret } = (await hook(`rotate-secret ${id} token --overlap 0 --json`)).json();
  expect((await hook(`test ${id} token`)).code).toBe(0);
  const { body, headers } = service.requests.at(-1);
  expect(new Webhook(secret).verify(body, headers)).toMatchObject({ test: true });
  expect(() => new Webhook(created.json().secret).verify(body, headers)).toThrow('signature');

  expect(await hook(`delete ${id} token`)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('--force'),
  });
  await hook(`delete ${id} token --force`);
  expect((await hook(`list ${id} --json`)).json().data).toEqual([]);
});

it('names the flag that is wrong, and calls nothing in a dry run', async () => {
  const app = await mellon.admin.createTenant();
  const { requests } = await service.add(app, 'token');
  for (const [line, text] of [
    [`create ${app.id} sign_in ${service.url} --timeout-ms 9000`, '--timeout-ms:'],
    [`create ${app.id} password ${service.url} --on-failure allow`, '--on-failure:'],
    [`create ${app.id} login ${service.url}`, 'sign_up'],
    [`test ${app.id} token --dry-run`, 'no --dry-run'],
  ])
    expect(await hook(line)).toMatchObject({ code: 1, stderr: expect.stringContaining(text) });
  expect(requests()).toEqual([]);
});

it('exits 1 for a test that fails and not for a denial, and prints no answer that steers the terminal', async () => {
  const app = await mellon.admin.createTenant();
  const { answer } = await service.add(app, 'sign_in', deny('Not today.'));
  expect(await hook(`test ${app.id} sign_in`)).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/"point": "sign_in".*Outcome +denied\nDuration +\d+ ms.*Not today/s),
  });

  answer([500, '\x1b[2J\x9b\u202eboom\nOutcome answered']);
  for (const [line, code] of [
    [`test ${app.id} sign_in`, 1],
    [`test ${app.id} sign_in --json`, 1],
    [`calls ${app.id} sign_in --outcome failed`, 0],
  ]) {
    const { stdout, ...run } = await hook(line);
    expect([run.code, stdout]).toEqual([code, expect.stringMatching(/HTTP 500/)]);
    expect(stdout).toContain('\\u202eboom Outcome answered');
    expect(stdout.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Bidi_Control}]|Not today/u);
  }
});
