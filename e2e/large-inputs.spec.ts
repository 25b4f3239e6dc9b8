import { once } from 'node:events';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { rawAdmin } from './support/admin.js';
import { runCli, spawnCli } from './support/cli.js';
import { startInProcess, useMellon, withoutKafka } from './support/in-process.js';
import { outcomesOf, times } from './support/outcomes.js';

const mellon = useMellon(withoutKafka);
let folder, app;
beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'mellon-large-'));
  app = await mellon.admin.createTenant();
});
afterAll(() => rm(folder, { recursive: true }));

const megabytes = (count, sign) => Buffer.alloc(count * 1e6, sign);
const keys = (count) => Object.fromEntries(times(count, (index) => [`k${index}`, 1]));
const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);

describe('a body of legal size', () => {
  const refusalOf = async (path, body) =>
    (await (await rawAdmin(mellon, 'POST', path, { body })).json()).message;
  const manifest = (fields) => refusalOf('/import', { manifest: { version: '1.0', ...fields } });

  it('is refused by its counts', async () => {
    const fields = 'The body has an object with more than 1,000 fields.';
    expect(
      await refusalOf(`/organizations/${app.organizationId}/migration/import`, {
        users: [{ claims: keys(400_000) }],
      }),
    ).toBe(fields);
    expect(await manifest({ config: keys(800_000) })).toBe(fields);
    expect(await manifest({ users: Array(3e6).fill([]) })).toBe(
      'The body has a list of more than 100,000 items.',
    );
    expect(await manifest({ users: Array(30).fill(Array(90_000).fill(0)) })).toBe(
      'The body has more than 1,000,000 values.',
    );
  });

  it('gets a short answer, however much is wrong with it', async () => {
    const message = await manifest({ users: Array(500).fill(keys(1000)) });
    expect(message).toMatch(/^manifest\.users\.0/);
    expect(message.length).toBeLessThan(4000);
  });

  it('has a list refused by its length before its items are looked at', async () => {
    const client = {
      client_name: 'Web',
      client_type: 'public',
      organization_slug: 'acme',
      application_slug: 'shop',
    };
    expect(await manifest({ clients: [{ ...client, redirect_uris: Array(90_000).fill(0) }] })).toMatch(
      /^manifest\.clients\.0\.redirect_uris: [^;]*$/,
    );
  });

  it('loses only the row that is too large', async () => {
    const large = { external_user_id: 'large', claims: { list: Array(30_000).fill(0) } };
    const { results } = await app.backend(routes.importUsers, {
      users: [large, { external_user_id: 'small' }],
    });
    expect(results).toMatchObject([
      { status: 'failed', error: { message: 'The row has more than 20,000 values.' } },
      { status: 'created' },
    ]);
  });
});

it('a bulk job gives its turn back, whether it is refused, cut off or never read', async () => {
  const { host, port } = new URL(mellon.url);
  const path = `/api/admin/organizations/${app.organizationId}/migration`;
  async function hangUpAfter(line, rest) {
    const socket = connect(Number(port), '127.0.0.1').resume();
    socket.end(`${line} HTTP/1.1\r\nhost: ${host}\r\nauthorization: Bearer ${mellon.adminToken}\r\n${rest}`);
    await once(socket, 'close');
  }
  const json = (length) => `content-type: application/json\r\ncontent-length: ${length}\r\n\r\n`;
  for (let round = 0; round < 3; round++) {
    await hangUpAfter(`POST ${path}/import`, `${json(1000)}{"users":`);
    await hangUpAfter(`POST ${path}/import`, `${json(2)}{}`);
    await hangUpAfter(`GET ${path}/export`, '\r\n');
  }
  const imports = times(5, (index) =>
    mellon.admin.call(routes.importOrganizationUsers, {
      orgId: app.organizationId,
      users: [{ external_user_id: `turn-${index}` }],
    }),
  );
  expect(await outcomesOf(imports)).toEqual({ ok: 5 });
});

describe('the CLI, with a small heap,', () => {
  const env = { NODE_OPTIONS: '--max-old-space-size=256' };
  const run = async (line, content) => {
    await writeFile(join(folder, 'file'), content);
    const outcome = await spawnCli(mellon, `${line} ${join(folder, 'file')}`, { env });
    return { ...outcome, stderr: outcome.stderr.replaceAll(join(folder, 'file'), 'file') };
  };
  const importing = (content) =>
    run(
      `user import --dry-run --json --org ${app.organizationId} --rejects ${join(folder, 'rejected')}`,
      content,
    );
  const endless = 'The row at line 2 is longer than 1 MB, and has not ended after 4 MB.';

  it.each([
    [
      '300 MB of gzipped commas',
      () => Buffer.concat([gzipSync('id,email\n'), ...Array(300).fill(gzipSync(megabytes(1, ',')))]),
      'By line 2, file has unpacked to more than 250 times its size, which no list of users does. If it is one, unpack it first.',
    ],
    [
      'a long list beside the users',
      () => ['{"users":[{"id":"1"}],\n"groups":["', megabytes(5, 'a'), '"]}'],
      'From line 2 on, no row ends within 4 MB. A row may have 1 MB. If this is other data beside the list of users, remove it.',
    ],
    ['endless commas', () => ['id,email\n', megabytes(30, ',')], endless],
    ['an endless string', () => ['[{"id":"1"},\n{"id":"', megabytes(30, 'a')], endless],
    [
      'endless brackets',
      () => ['[{"id":"1"},\n{"a":', megabytes(30, '[')],
      'The row at line 2 is nested more than 30 levels deep.',
    ],
  ])('refuses to import %s', async (_, content, message) => {
    expect(await importing(content())).toMatchObject({ code: 1, stderr: `error: ${message}\n` });
  });

  const rows = [
    '{"id":"1"}',
    `{"id":"2","claims":{"a":${nested(40)}}}`,
    `{"id":"3","claims":{"a":${nested(100_000)}}}`,
    JSON.stringify({ id: '4', claims: keys(5000) }),
    JSON.stringify({ id: '5', name: 'a'.repeat(2e6) }),
    '{"id":"6"}',
  ];
  it.each([
    ['lines', rows.join('\n')],
    ['an array', `[${rows.join(',\n')}]`],
  ])('rejects oversize rows by line, and imports the others, from %s', async (_, content) => {
    expect((await importing(content)).json()).toMatchObject({ created: 2, failed: 4 });
    const rejected = (await readFile(join(folder, 'rejected'), 'utf8')).trim().split('\n');
    expect(rejected.map((each) => JSON.parse(each))).toMatchObject([
      { line: 2, reason: 'It is nested more than 30 levels deep.' },
      { line: 3, reason: 'It is nested more than 30 levels deep.' },
      { line: 4, reason: 'It has an object with more than 1,000 fields.' },
      { line: 5, reason: 'It is longer than 1 MB.' },
    ]);
  });

  it('refuses a provisioning file of millions of empty lists', async () => {
    expect(await run('provision -f', `version: "1.0"\norganizations: [${'[],'.repeat(3e6)}]`)).toMatchObject({
      code: 1,
      stderr:
        'error: file:2: It has more than 500,000 values. Split it into several files, and apply them one after another.\nNothing was changed.\n',
    });
  });

  it('refuses a large file behind a flag', async () => {
    expect(
      (await run(`org branding ${app.organizationId} --custom-css-file`, megabytes(2, 'a'))).stderr,
    ).toContain('It is larger than 1 MB.');
  });
});

it('an export that no one file can hold says so, and its several files apply', async () => {
  for (const part of ['a', 'b']) {
    const organizations = times(506, (index) => ({ name: 'Org', slug: `org-${part}${index}` }));
    await mellon.admin.call(routes.importManifest, {
      mode: 'merge',
      manifest: { version: '1.0', organizations },
    });
  }
  await mellon.admin.call(routes.importManifest, {
    mode: 'merge',
    manifest: { version: '1.0', config: { default_organization: 'org-b99' } },
  });
  const advice = /It has 1,013 organizations, and one file may have 1,000\. `mellon export --split <folder>`/;
  const { data, warnings } = await mellon.admin.call(routes.exportSetUp, {});
  expect(warnings).toContainEqual(expect.stringMatching(advice));
  expect(await runCli(mellon, 'export')).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringMatching(advice),
  });

  const split = `export --split ${join(folder, 'set-up')}`;
  const files = (await runCli(mellon, split)).stdout.trim().split('\n');
  expect(files).toEqual(['setup-01.yaml', 'setup-02.yaml'].map((name) => join(folder, 'set-up', name)));
  expect((await runCli(mellon, split)).stderr).toContain('is not empty');

  await using empty = await startInProcess(withoutKafka);
  for (const file of files) expect(await runCli(empty, ['provision', '-f', file])).toMatchObject({ code: 0 });
  expect((await empty.admin.call(routes.exportSetUp, {})).data).toEqual(data);
}, 180_000);
