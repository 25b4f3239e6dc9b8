import { spawn } from 'node:child_process';
import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { describe, expect, it } from '@jest/globals';
import { operators, routes } from '@mellon/contracts';
import { generateSecret } from '@mellon/service';
import { compileCache, eventually, mellonScript } from '@mellon/testing';
import { adminWith, refusal, unique } from './support/admin.js';
import { runCli } from './support/cli.js';
import { visit } from './support/connection-tests.js';
import { everyTable } from './support/every-table.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { startUpstream } from './support/upstream.js';

const mellon = useMellon(withoutKafka);
const call = async (route, input, admin = mellon.admin) => (await admin.call(route, input)).data;
const google = { slug: 'google', name: 'Google', type: 'google', clientId: 'id', clientSecret: 'secret' };
const appleKey = generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey.export({
  format: 'pem',
  type: 'pkcs8',
});

async function organization() {
  const { id: orgId, slug } = await call(routes.createOrganization, { name: unique('org') });
  const connect = (more = {}, admin?) => call(routes.createConnection, { orgId, ...google, ...more }, admin);
  return { orgId, slug, connect };
}

const secretsOf = (id) =>
  mellon.query('select from identity.connection_secrets where connection_id = $1', [id]);

async function follow(url) {
  const next = (await visit(url)).headers.get('location');
  if (next) await follow(new URL(next, url));
}

async function tested(orgId, connectionId) {
  const { id: testId, url } = await call(routes.startConnectionTest, { orgId, connectionId });
  await follow(url);
  return call(routes.getConnectionTest, { orgId, connectionId, testId });
}

const at = ({ issuer, clientId, clientSecret }) => ({
  slug: 'corp',
  type: 'oidc',
  issuer,
  clientId,
  clientSecret,
});

describe('the admin API', () => {
  it('never shows a secret again, nor stores or logs it in the clear', async () => {
    const { orgId, slug, connect } = await organization();
    const secrets = [unique('first'), unique('second')];
    const named = { orgId, connectionId: 'google' };
    const created = await connect({ clientSecret: secrets[0] });
    const answers = [
      created,
      await call(routes.updateConnection, { ...named, clientSecret: secrets[1] }),
      await call(routes.getConnection, named),
      await call(routes.listConnections, { orgId }),
      await mellon.admin.call(routes.exportSetUp, { organizationId: orgId }),
    ];
    const audit = await call(routes.listAudit, { org: orgId, event: 'connection.updated' });

    expect(created.callbackUrl).toBe(`${mellon.url}/${slug}/connections/google/callback`);
    expect(audit).toMatchObject([{ targetId: created.id }]);
    expect(JSON.stringify([answers, audit, mellon.log]) + (await everyTable(mellon))).not.toMatch(
      new RegExp(secrets.join('|')),
    );
  });

  it.each([
    [{ issuer: 'https://a.example' }, /issuer.*only for the type oidc/],
    [{ type: 'oidc' }, /issuer.*required for the type oidc/],
    [{ type: 'oidc', issuer: 'http://a.example' }, /issuer.*https/],
    [{ type: 'oauth2', tokenUrl: 'https://a.example' }, /authorizationUrl.*required.*userinfoUrl/],
    [{ type: 'github', hostedDomains: ['a.example'] }, /hostedDomains.*only for the type google/],
    [{ type: 'apple', clientSecret: appleKey }, /teamId.*required.*keyId/],
    [{ type: 'apple', teamId: 'T', keyId: 'K' }, /clientSecret.*\.p8/],
    [{ enterprise: true }, /enterprise.*vouch for anybody/],
  ])('refuses what does not fit the type (%#)', async (fields, message) => {
    await expect((await organization()).connect(fields)).rejects.toMatchObject(
      refusal('validation_error', message),
    );
  });

  it('refuses a slug twice, another provider under an old slug, and the operators', async () => {
    const { orgId, connect } = await organization();
    await connect();
    await expect(connect()).rejects.toMatchObject({ code: 'slug_taken' });
    await expect(
      call(routes.updateConnection, { orgId, connectionId: 'google', type: 'github' }),
    ).rejects.toMatchObject(refusal('validation_error', /type/));
    await expect(connect({ orgId: operators.id })).rejects.toMatchObject(
      refusal('forbidden', /passkeys only/),
    );
  });

  it('leaves an enterprise connection to whoever may create users', async () => {
    const { orgId, connect } = await organization();
    const lesser = await adminWith(mellon, { roles: ['org-admin'] });
    const enterprise = { hostedDomains: ['acme.example'], enterprise: true };
    const update = (fields) =>
      call(routes.updateConnection, { orgId, connectionId: 'google', ...fields }, lesser);
    const lacking = { status: 403, message: expect.stringContaining('user:create') };

    await expect(connect(enterprise, lesser)).rejects.toMatchObject(lacking);
    await connect({}, lesser);
    await expect(update(enterprise)).rejects.toMatchObject(lacking);
    await call(routes.updateConnection, { orgId, connectionId: 'google', ...enterprise });
    await expect(update({ hostedDomains: ['other.example'] })).rejects.toMatchObject(lacking);
  });

  it("lets a client list only its own organization's connections, and keep one that is deleted", async () => {
    const { id: applicationId, organizationId: orgId } = await mellon.admin.createTenant();
    await (await organization()).connect({ slug: 'theirs' });
    await call(routes.createConnection, { orgId, ...google });
    const create = (connections) =>
      call(routes.createClient, {
        applicationId,
        clientName: 'Shop',
        clientType: 'public',
        redirectUris: ['https://a.example/'],
        connections,
      });
    const unknown = refusal('validation_error', /connections.*"theirs".*no such connection/);

    await expect(create(['google', 'theirs'])).rejects.toMatchObject(unknown);
    const { id } = (await create(['google'])).client;
    await expect(call(routes.updateClient, { id, connections: ['theirs'] })).rejects.toMatchObject(unknown);
    await mellon.admin.call(routes.deleteConnection, { orgId, connectionId: 'google' });
    expect(
      await call(routes.updateClient, { id, clientName: 'Store', connections: ['google'] }),
    ).toMatchObject({ connections: ['google'] });
    for (const [typed, connections] of [
      ['', []],
      ['inherit', null],
    ])
      expect(
        (await runCli(mellon, ['client', 'update', id, '--json', '--connections', typed])).json().connections,
      ).toEqual(connections);
  });

  it('removes the secret with its connection, and both with their organization', async () => {
    const { orgId, connect } = await organization();
    const [first, second] = [await connect(), await connect({ slug: 'second' })];
    await mellon.admin.call(routes.deleteConnection, { orgId, connectionId: first.id });
    expect([await secretsOf(first.id), await secretsOf(second.id)]).toEqual([[], [{}]]);

    await mellon.admin.call(routes.deleteOrganization, { orgId });
    await eventually(
      'the erasure',
      async () =>
        (await secretsOf(second.id)).length === 0 && !(await everyTable(mellon)).includes(second.id),
    );
  });
});

describe('the CLI', () => {
  it('creates a connection with a secret from standard input, changes it and deletes it', async () => {
    const { slug } = await organization();
    const run = (line, options?) => runCli(mellon, `connection ${line} --org ${slug}`, options);
    const create =
      'create --slug apple --name Apple --type apple --client-id shop --team-id T --client-secret-file -';

    expect((await run(create, { input: appleKey })).stderr).toContain(
      '--key-id: is required for the type apple',
    );
    const planned = await run(`${create} --key-id K --dry-run`, { input: appleKey });
    expect(planned.stdout).toContain('"clientSecret":"(hidden)"');
    expect((await run(`${create} --key-id K`, { input: appleKey })).stderr).toContain(
      `${mellon.url}/${slug}/connections/apple/callback`,
    );
    await run('update apple --enabled off');
    expect((await run('show apple --json')).json()).toMatchObject({ enabled: false, keyId: 'K' });
    expect((await run('list')).stdout).toMatch(/^apple +Apple +apple +false/m);
    await run('delete apple');
    expect((await run('list')).stdout).toBe('There are none.\n');
  });
});

describe('a provisioning file', () => {
  const fileFor = (slug, connection, listed = ['corp']) =>
    JSON.stringify({
      version: '1.0',
      organizations: [
        {
          name: slug,
          applications: [
            {
              name: 'Shop',
              roles: [{ name: 'Staff' }],
              clients: [
                {
                  client_name: 'Web',
                  client_type: 'public',
                  redirect_uris: ['https://a.example/'],
                  connections: listed,
                },
              ],
            },
          ],
          connections: [
            {
              slug: 'corp',
              name: 'Corp',
              type: 'oidc',
              issuer: 'https://a.example',
              client_id: 'id',
              client_secret: '${SECRET:-secret}',
              ...connection,
            },
          ],
        },
      ],
    });
  const apply = (input, flags = '', env = {}) =>
    runCli(mellon, `provision -f - ${flags}`.trim(), { input, env });

  it('makes a connection that works, before the client that lists it, and exports both without the secret', async () => {
    await using upstream = await startUpstream();
    const slug = unique('org');
    const connection = { issuer: upstream.issuer, client_id: upstream.clientId };
    expect(await apply(fileFor(slug, connection), '', { SECRET: upstream.clientSecret })).toMatchObject({
      code: 0,
      stdout: expect.stringContaining(`+ connection ${slug}/corp`),
    });
    expect(
      (await apply(fileFor(slug, { ...connection, name: 'Renamed' }), '--mode overwrite')).stdout,
    ).toContain('name: "Corp" → "Renamed"');
    expect(await tested(slug, 'corp')).toMatchObject({ status: 'passed' });

    const exported = await runCli(mellon, `export --org ${slug} --json`);
    const [{ connections, applications }] = exported.json().organizations;
    expect(connections).toEqual([{ slug: 'corp', name: 'Renamed', type: 'oidc', ...connection }]);
    expect(applications[0].clients[0].connections).toEqual(['corp']);
    expect(exported.stderr).toContain('The connection corp has no client_secret');
    expect(await apply(exported.stdout, '--check')).toMatchObject({ code: 0 });
    expect((await apply(fileFor(slug, {}), '--mode overwrite')).stderr).toMatch(/issuer: never changes/);
  });

  it.each([
    [{ client_secret: undefined }, ['corp'], /client_secret: is required to create/],
    [{ type: 'github' }, [], /issuer: is only for the type oidc/],
    [{}, ['other'], /connections: names "other"/],
  ])('changes nothing when it is faulty (%#)', async (connection, listed, message) => {
    const orgId = unique('org');
    expect(await apply(fileFor(orgId, connection, listed))).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(message),
    });
    await expect(call(routes.getOrganization, { orgId })).rejects.toMatchObject({ status: 404 });
  });

  it("maps claims only to roles that exist, the file's own included, and only with role:assign", async () => {
    const { token } = await adminWith(mellon, {
      roles: ['org-admin', 'app-admin'],
      permissions: ['import:write', 'user:create'],
    });
    const mapping = (role) =>
      fileFor(unique('org'), {
        enterprise: true,
        role_mappings: [{ claim: 'groups', value: 'staff', application: 'shop', role }],
      });

    expect((await apply(mapping('staff'), '', { MELLON_TOKEN: token })).stderr).toMatch(
      /connections.*role:assign/,
    );
    expect((await apply(mapping('staf'))).stderr).toContain('There is no role "staf"');
    expect(await apply(mapping('staff'))).toMatchObject({ code: 0 });
  });

  it('needs user:create for an enterprise connection', async () => {
    const { token } = await adminWith(mellon, {
      roles: ['org-admin', 'app-admin'],
      permissions: ['import:write'],
    });
    expect(
      (await apply(fileFor(unique('org'), { enterprise: true }), '', { MELLON_TOKEN: token })).stderr,
    ).toMatch(/connections.*user:create/);
  });
});

describe('mellon connection test', () => {
  async function runTest(slug) {
    const variables = { MELLON_URL: mellon.url, MELLON_TOKEN: mellon.adminToken };
    const child = spawn(process.execPath, [mellonScript, 'connection', 'test', 'corp', '--org', slug], {
      env: { ...compileCache, ...variables },
    });
    const ended = Promise.all([text(child.stdout), once(child, 'exit')]);
    const [advice] = await once(child.stderr, 'data');
    await follow(/http\S+/.exec(advice)[0]);
    const [stdout, [code]] = await ended;
    return { stdout, code };
  }

  it('shows the claims as harmless text, or the step that failed', async () => {
    await using upstream = await startUpstream();
    const [good, bad] = [await organization(), await organization()];
    await good.connect(at(upstream));
    await bad.connect({ ...at(upstream), clientSecret: 'wrong' });
    upstream.signInAs({ sub: 'ana', 'te\nam': '\u001b[2Jred' });

    const [passed, failed] = await Promise.all([runTest(good.slug), runTest(bad.slug)]);
    expect(passed).toEqual({
      code: 0,
      stdout: expect.stringMatching(/Subject +ana[^]*te\\x0aam +\\x1b\[2Jred/),
    });
    expect(failed).toEqual({ code: 1, stdout: expect.stringMatching(/Step +token[^]*invalid_client/) });
    expect(await call(routes.listOrganizationUsers, { orgId: good.orgId })).toEqual([]);
  });
});

it('a secret outlasts a rotation of the master key', async () => {
  await using upstream = await startUpstream();
  const { orgId, connect } = await organization();
  await connect(at(upstream));
  const key = generateSecret();

  await mellon.restart({ MELLON_MASTER_KEY: `${key},${mellon.environment.MELLON_MASTER_KEY}` });
  await call(routes.reencryptSigningKeys, {});
  await mellon.restart({ MELLON_MASTER_KEY: key });
  expect(await tested(orgId, 'corp')).toMatchObject({ status: 'passed' });
});
