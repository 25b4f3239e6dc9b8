import { globSync, readFileSync } from 'node:fs';
import { describe, expect, it } from '@jest/globals';
import { provisioningJsonSchema, routes } from '@mellon/contracts';
import { Tenant } from '@mellon/testing';
import { verify } from '@node-rs/argon2';
import { Ajv } from 'ajv';
import { parse } from 'yaml';
import { enroll } from './support/accounts.js';
import { adminWith, rawAdmin, refusal, tokenOf, unique } from './support/admin.js';
import { runCli } from './support/cli.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { outcomesOf, times } from './support/outcomes.js';
import { expectRoundTrip } from './support/round-trip.js';

const mellon = useMellon(withoutKafka);
const call = (route, input) => mellon.admin.call(route, input);
const examples = globSync('examples/provisioning/*.yaml').sort();
const provision = (input, flags = '') => runCli(mellon, `provision -f - ${flags}`.trim(), { input });

const shop = (slug, { name = 'Shop', permissions = '[read]', more = '' } = {}) => `version: "1.0"
organizations:
  - name: Org
    slug: ${slug}
    applications:
      - name: ${name}
        slug: shop
        permissions:
          - { name: Read, slug: read }
          - { name: Write, slug: write }
        roles:
          - name: Clerk
            permissions: ${permissions}
${more}`;

describe('the example files', () => {
  it('apply, change nothing the second time, and survive an export', async () => {
    expect(examples).toHaveLength(4);
    await call(routes.createOrganization, { name: 'Costs ${5} or $${6}', slug: 'dollars' });
    const exported = await expectRoundTrip(mellon, examples);
    expect(exported).toMatch(/publishable_key: cli_harbour_booking.*claim: licence/s);
    for (const field of [
      /default_login_methods:\s+- passkey\s+- qr\s+- magic_link\n/,
      / login_methods:\s+- passkey\n/,
      /onboarding_return_urls:\s+- https:\/\/partners/,
      /api_audience: https:\/\/api.freight/,
      /skip_consent: true/,
      /resources:\s+- audience: https:\/\/routes.freight.example\s+name: Routes/,
      /claim_mappings:\s+- claim: teams/,
      /nonce_replaces_pkce: false/,
    ])
      expect(exported).toMatch(field);
    expect(exported).not.toMatch(/skip_consent: false|api_audience: null|- qr\s+- password\s+- magic_link/);
    expect(exported).not.toMatch(/argon2|msk_|mcs_/);
    const [{ hash }] = await mellon.query('select hash from identity.passwords');
    expect(await verify(hash, 'correct horse on the ring road')).toBe(true);
  }, 180_000);

  it('give a client the defaults of any other', async () => {
    expect((await call(routes.getClient, { id: 'freight-drivers' })).data).toMatchObject({
      grantTypes: ['authorization_code', 'refresh_token'],
      scope: 'openid profile email',
    });
  });

  it('give a user a token with their role and claim', async () => {
    const { data: desk } = await call(routes.getApplication, { appId: 'newsroom:desk' });
    const app = new Tenant(mellon.url, { ...desk, origin: desk.allowedOrigins[0] });
    const { url } = (await runCli(mellon, 'user enroll editor-1 --org newsroom --json')).json();
    const { passkey } = await enroll(app, { ticket_id: url.split('=')[1] });
    expect(await tokenOf(app, passkey)).toMatchObject({
      roles: ['editor'],
      'https://trymellon.dev/claims': { section: 'science' },
    });
  });

  it('pass the JSON Schema, which a misspelt field does not', () => {
    const validate = new Ajv({ validateFormats: false, strict: false }).compile(provisioningJsonSchema());
    for (const file of examples)
      expect([validate(parse(readFileSync(file, 'utf8'), { merge: true })), validate.errors]).toEqual([
        true,
        null,
      ]);
    expect(validate({ version: 1, organizations: [{ name: 'A', aplications: [] }] })).toBe(false);
  });
});

describe('mellon provision', () => {
  it('shows drift to a token that may only read, and warns of what a file cannot do', async () => {
    const slug = unique('org');
    const clerk =
      '    users: [{ external_user_id: u1, email: d@example.com, roles: [{ app: shop, role: clerk }] }]';
    await provision(shop(slug, { more: clerk }));
    const { data } = await call(routes.issueAdminToken, {
      name: 'ci',
      roles: ['auditor'],
      permissions: ['import:write'],
    });
    const changed = shop(slug, {
      name: 'Store',
      more: '        rp_id: a.example\n        allowed_origins: [https://b.example]\n    users: [{ external_user_id: u1 }]',
    });
    const asReader = (flags) =>
      runCli({ url: mellon.url, adminToken: data.plaintext }, `provision -f - ${flags}`, { input: changed });

    const checked = await asReader('--check');
    expect(checked).toMatchObject({ code: 1, stdout: expect.stringContaining('name: "Shop" → "Store"') });
    expect(checked.stderr).toMatch(/needs app:update.*refuse passkeys.*keeps shop\/clerk/s);
    expect((await asReader('--mode overwrite')).stderr).toMatch(/app:update.*Nothing was changed/s);

    const twice = await provision(
      shop(slug, { more: '    users: [{ external_user_id: u1 }, { email: d@example.com }]' }),
    );
    expect(twice).toMatchObject({ code: 1, stderr: expect.stringContaining('listed twice') });
  });

  it('applies an export whose claim has been narrowed, and whose secret has expired', async () => {
    const slug = unique('org');
    const more = `        claim_definitions: [{ name: Plan, slug: plan, claim_type: string }]
        clients: [{ client_name: Web, client_type: confidential, secret: { expires_at: "2001-01-01T00:00:00Z" } }]
    users: [{ email: d@example.com, claims: [{ app: shop, claim: plan, value: pro }] }]`;
    expect(await provision(shop(slug, { more }))).toMatchObject({
      code: 0,
      stderr: expect.stringContaining('gets none'),
    });
    await runCli(mellon, `app claim update ${slug}:shop plan --enum free,team`);

    const exported = await runCli(mellon, `export --org ${slug} -o -`);
    expect(exported.stderr).toContain('plan of d@example.com is left out');
    const copy = exported.stdout
      .replace(slug, unique('org'))
      .replace(/.*(publishable_key|client_id).*\n/g, '');
    expect(await provision(copy)).toMatchObject({ code: 0 });
  });

  it('plans, merges, checks and overwrites', async () => {
    const slug = unique('org');
    const plan = await provision(shop(slug), '--dry-run');
    expect(plan.stdout).toContain(`+ role ${slug}/shop/clerk\n\n5 to create`);
    await expect(call(routes.getOrganization, { orgId: slug })).rejects.toMatchObject({ status: 404 });
    expect((await provision(shop(slug))).stdout).toMatch(/msk_/);

    const changed = shop(slug, { name: 'Store', permissions: '[write]' });
    const check = await provision(changed, '--check');
    expect([check.code, check.stdout]).toEqual([
      1,
      expect.stringMatching(/name: "Shop" → "Store".*permissions: \["read"\] → \["write"\]/s),
    ]);

    const held = async () =>
      (await call(routes.listRolePermissions, { appId: `${slug}:shop`, roleId: 'clerk' })).data.map(
        (each) => each.slug,
      );
    expect((await provision(changed)).stdout).toMatch(
      /\+ role permission.*a merge leaves them.*! application/s,
    );
    expect(await held()).toEqual(['read', 'write']);
    await provision(changed, '--mode overwrite');
    expect([await held(), (await provision(changed, '--check')).code]).toEqual([['write'], 0]);
  });

  it("gives the line of each of the server's refusals, changes nothing, and exits 1", async () => {
    const slug = unique('org');
    const more = `    users:
      - email: ana@example.com
        roles:
          - { app: shpo, role: clerk }
      - email: ben@example.com
      - email: Ben@Example.com
`;
    const { code, stderr } = await provision(shop(slug, { permissions: '[raed]', more }));
    expect([code, ...stderr.trim().split('\n')]).toEqual([
      1,
      expect.stringMatching(
        /^error: standard input:12: organizations\[0\]\.applications\[0\]\.roles\[0\]: .*"raed".*Did you mean "read"\?/,
      ),
      expect.stringMatching(/:17: .*users\[0\]\.roles\[0\]: .*Did you mean "shop"\?/),
      expect.stringMatching(/:19: .*listed twice/),
      'Nothing was changed.',
    ]);
    await expect(call(routes.getOrganization, { orgId: slug })).rejects.toMatchObject({ status: 404 });
  });
});

describe('POST /api/admin/import', () => {
  const apply = (manifest, mode = 'merge', admin = mellon.admin) =>
    admin.call(routes.importManifest, { mode, manifest: { version: '1.0', ...manifest } });
  const slugOf = async ({ organizationId }) =>
    (await call(routes.getOrganization, { orgId: organizationId })).data.slug;

  it('plans by default, children of new parents included, and lists errors in a plan', async () => {
    const slug = unique('org');
    const parents = { organization_slug: slug, application_slug: 'my-app' };
    const manifest = {
      version: '1.0',
      organizations: [
        { name: 'Org', slug, display_name: 'Org Inc.', contact_email: 'it@org.example', plan: 'enterprise' },
      ],
      applications: [{ name: 'My App', organization_slug: slug }],
      clients: [
        { ...parents, client_name: 'Web', client_type: 'confidential' },
        { ...parents, application_slug: 'missing', client_name: 'Orphan', client_type: 'public' },
      ],
      config: { acess_token_ttl: 60 },
    };
    expect(await call(routes.importManifest, { manifest })).toMatchObject({
      mode: 'dry-run',
      created: [{ type: 'organization' }, { type: 'application', slug: 'my-app' }, { type: 'client' }],
      errors: [{ type: 'client', slug: 'Orphan', path: 'clients.1' }],
      warnings: [{ message: expect.stringContaining('access_token_ttl') }],
      credentials: [],
    });
    await expect(apply(manifest)).rejects.toMatchObject(refusal('validation_error', /Nothing was changed/));
    await expect(apply({ version: '2.0' })).rejects.toMatchObject(refusal('validation_error', /version/));
  });

  it('undoes all of it when the database refuses its last part', async () => {
    const slug = unique('org');
    await mellon.query(`alter table identity.users add constraint no_last check (external_id <> 'user-499')`);
    const users = times(500, (index) => ({ organization_slug: slug, external_user_id: `user-${index}` }));
    await expect(apply({ organizations: [{ name: 'Org', slug }], users })).rejects.toMatchObject({
      status: 500,
    });
    await mellon.query('alter table identity.users drop constraint no_last');
    expect(
      await mellon.query(
        `select from identity.organizations where slug = $1 union all select from identity.users where external_id = 'user-0'`,
        [slug],
      ),
    ).toEqual([]);
  });

  it('fires the same events as the API, and ends the sessions of a user whom it deactivates', async () => {
    const app = await mellon.admin.createTenant();
    const { session_token } = await enroll(
      app,
      await app.backend(routes.issueTicket, { external_user_id: 'ana' }),
    );
    const organization_slug = await slugOf(app);
    await apply(
      {
        users: [
          { organization_slug, external_user_id: 'ana', status: 'inactive' },
          { organization_slug, external_user_id: 'ben' },
        ],
      },
      'overwrite',
    );
    await expect(app.validate(session_token)).rejects.toMatchObject({ status: 401 });
    const { requestId } = (await call(routes.listAudit, { event: 'import.applied' })).data[0];
    expect(
      (await call(routes.listAudit, { requestId })).data.map(({ eventType }) => eventType).sort(),
    ).toEqual(['import.applied', 'session.revoked', 'user.created', 'user.deactivated']);
  });

  it('reports an id that somebody signed up with alone', async () => {
    const app = await mellon.admin.createTenant();
    await app.signUp('boss');
    await expect(
      apply({ users: [{ organization_slug: await slugOf(app), external_user_id: 'boss' }] }),
    ).rejects.toMatchObject(refusal('validation_error', /signed up alone/));
  });

  it('does only what its caller could do by hand, and only where', async () => {
    const [app, other] = [await mellon.admin.createTenant(), await mellon.admin.createTenant()];
    const confined = await adminWith(mellon, {
      organizationId: app.organizationId,
      roles: ['app-admin'],
      permissions: ['import:write'],
    });
    const [organization_slug, theirs] = [await slugOf(app), await slugOf(other)];
    expect(
      (await apply({ applications: [{ organization_slug, name: 'Own' }] }, 'merge', confined)).applications,
    ).toEqual([expect.not.objectContaining({ secretKey: expect.anything() })]);
    const beyond = [
      [{ users: [{ organization_slug, email: 'a@example.com' }] }, /user:read/],
      [{ config: { session_ttl: 5 } }, /config:read/],
      [{ applications: [{ organization_slug: theirs, name: 'Intruder' }] }, /There is no organization/],
      [
        { applications: [{ organization_slug, name: 'Thief', publishable_key: other.publishableKey }] },
        /must begin with cli_/,
      ],
    ];
    for (const [manifest, message] of beyond)
      await expect(apply(manifest, 'overwrite', confined)).rejects.toMatchObject(
        refusal('validation_error', message),
      );
  });

  it('run twice at once makes everything once', async () => {
    const slug = unique('org');
    const manifest = {
      organizations: [{ name: 'Org', slug }],
      applications: [{ organization_slug: slug, name: 'App' }],
    };
    expect(await outcomesOf(times(3, () => apply(manifest)))).toEqual({ ok: 3 });
    expect((await call(routes.listApplications, { organizationId: slug })).total).toBe(1);
  });

  it('takes 10,000 users, and refuses more than 10 MB', async () => {
    const slug = unique('org');
    const users = times(10_000, (index) => ({
      organization_slug: slug,
      email: `user-${index}@example.com`,
      given_name: 'Name',
    }));
    expect((await apply({ organizations: [{ name: 'Org', slug }], users })).created).toHaveLength(10_001);
    const status = await rawAdmin(mellon, 'POST', '/import', {
      body: { manifest: 'x'.repeat(11 * 2 ** 20) },
    }).then(
      ({ status }) => status,
      () => 'hung up',
    );
    expect([413, 'hung up']).toContain(status);
  });
});
