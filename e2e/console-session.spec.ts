import { beforeAll, describe, expect, it } from '@jest/globals';
import { rescue } from '@mellon/cli';
import { operators, routes } from '@mellon/contracts';
import { eventually } from '@mellon/testing';
import { appoint, passkeyFrom } from './support/administrators.js';
import { startInProcess, useMellon, withoutKafka } from './support/in-process.js';
import { oidcTenant, Visitor } from './support/oidc.js';

const mellon = useMellon(withoutKafka);
let operator;

async function administrator(orgId, roles) {
  const appointed = await appoint(mellon, orgId, roles);
  return { ...appointed, passkey: await passkeyFrom(mellon, appointed.url) };
}

async function signIn({ passkey }, query = '', visitor = new Visitor(mellon.url)) {
  await (await visitor.open(`/console/auth/login?${query}`)).usePasskey(passkey);
  const cookie = visitor.cookies.get('mellon-console')?.pair ?? '';
  const { data } = await (await fetch(`${mellon.url}/console/auth/session`, { headers: { cookie } })).json();
  return {
    visitor,
    cookie,
    csrfToken: data?.csrfToken,
    headers: { cookie, 'x-csrf-token': data?.csrfToken },
  };
}

const statusOf = async (headers, path = '/api/admin/whoami') =>
  (await fetch(mellon.url + path, { headers })).status;
// A gateway remembers a session for up to 5 seconds.
async function expectShutOut({ headers }, status = 401) {
  mellon.clock.advance(6);
  expect(await statusOf(headers)).toBe(status);
}

describe('the first administrator', () => {
  it('gets a link that ends the one before, until a passkey has been made', async () => {
    const welcome = () => rescue(mellon.environment, (each) => each.welcome());
    const [first, second] = [await welcome(), await welcome()];
    expect(second.userId).toBe(first.userId);
    await expect(passkeyFrom(mellon, first.url)).rejects.toMatchObject({ code: 'ticket_expired' });

    const { headers } = await signIn({ passkey: await passkeyFrom(mellon, second.url) });
    const { data } = await (await fetch(`${mellon.url}/api/admin/whoami`, { headers })).json();
    expect(data).toMatchObject({ name: 'admin', roles: ['super-admin'], organizationId: operators.id });
    await expect(passkeyFrom(mellon, second.url)).rejects.toMatchObject({ code: 'ticket_already_consumed' });
    expect(await welcome()).toBeUndefined();
  });
});

it('a first administrator with an address keeps their place when their link lapses', async () => {
  await using own = await startInProcess(withoutKafka);
  const named = await rescue(own.environment, (each) => each.createOperator({ email: 'root@example.com' }));
  expect((await rescue(own.environment, (each) => each.welcome())).userId).toBe(named.userId);
});

describe("the console's session", () => {
  beforeAll(async () => void (operator = await administrator(operators.id, ['super-admin'])));

  it('opens the admin API only with its own CSRF token, and opens nothing else', async () => {
    const [mine, another] = [await signIn(operator), await signIn(operator)];
    const { cookie, csrfToken } = mine;
    expect(await statusOf(mine.headers)).toBe(200);
    for (const headers of [
      { cookie },
      { cookie, 'x-csrf-token': '' },
      { cookie, 'x-csrf-token': another.csrfToken },
      { 'x-csrf-token': csrfToken },
      { cookie: `mellon-console=${cookie.split(/[=~]/)[1]}~${csrfToken}`, 'x-csrf-token': csrfToken },
      { authorization: `Bearer ${cookie.split('=')[1]}` },
      { authorization: `Bearer console ${cookie.split('=')[1]} ${csrfToken}` },
    ])
      expect([headers, await statusOf(headers)]).toEqual([headers, 401]);
    expect(await statusOf(mine.headers, '/v1/users')).toBe(401);
    expect(mellon.log.join()).not.toContain(cookie.split('~')[1]);
  });

  it("cannot be read by another site's page", async () => {
    const { headers } = await signIn(operator);
    for (const path of ['/console/auth/session', '/api/admin/whoami']) {
      const answer = await fetch(mellon.url + path, {
        headers: { ...headers, origin: 'http://localhost:3000' },
      });
      expect([answer.status, answer.headers.get('access-control-allow-origin')]).toEqual([200, null]);
    }
  });

  it('ends at signing out, which needs the token too', async () => {
    const session = await signIn(operator);
    const signOut = (csrfToken) =>
      fetch(`${mellon.url}/console/auth/logout`, {
        method: 'POST',
        headers: { cookie: session.cookie },
        body: new URLSearchParams({ csrfToken }),
      });
    expect((await signOut('')).status).toBe(401);
    expect(await statusOf(session.headers)).toBe(200);
    expect((await signOut(session.csrfToken)).headers.get('set-cookie')).toContain('Max-Age=0');
    await expectShutOut(session);
    // The browser's earlier login does not let it in again.
    expect((await session.visitor.open('/console/auth/login')).page).toBe('login');
  });

  it("ends with the administrator's roles, and is audited as theirs", async () => {
    const person = await administrator(operators.id, ['org-admin']);
    const session = await signIn(person);
    const body = JSON.stringify({ name: 'From the console' });
    await fetch(`${mellon.url}/api/admin/organizations`, {
      method: 'POST',
      headers: { ...session.headers, 'content-type': 'application/json' },
      body,
    });
    const entry = await eventually(
      'the entry',
      async () =>
        (await mellon.admin.call(routes.listAudit, { actor: person.userId, event: 'organization.' })).data[0],
    );
    expect(entry.actorType).toBe('administrator');

    await mellon.admin.call(routes.setAdminRoles, { orgId: person.orgId, userId: person.userId, roles: [] });
    mellon.clock.advance(6);
    expect([401, 403]).toContain(await statusOf(session.headers));
  });

  it("is not given to an organization's ordinary user, nor through an application's login", async () => {
    const tenant = await oidcTenant(mellon);
    const person = await administrator(tenant.orgId, ['super-admin']);
    const { visitor, cookie } = await signIn(await tenant.addPasskeyHolder(), `org=${tenant.slug}`);
    expect([visitor.url.search, cookie]).toEqual(['?problem=not_administrator', '']);

    const atClient = await (await (await tenant.addClient()).visit()).usePasskey(person.passkey);
    expect((await atClient.open(`/console/auth/login?org=${tenant.slug}`)).page).toBe('login');
  });

  it('takes a code once, and only in the browser that asked for it', async () => {
    const [mine, other] = [new Visitor(mellon.url), new Visitor(mellon.url)];
    await other.open('/console/auth/login');
    await mine.open('/console/auth/login');
    let callback;
    const open = mine.open.bind(mine);
    mine.open = (address) =>
      String(address).includes('/auth/callback') ? (callback = address) : open(address);
    await mine.usePasskey(operator.passkey);

    expect((await other.open(callback)).url.search).toBe('?problem=expired');
    expect((await new Visitor(mellon.url).open(callback)).url.search).toBe('?problem=expired');
    expect((await open(callback)).url.href).toBe(`${mellon.url}/console`);
    expect((await open(callback)).url.search).toBe('?problem=expired');
  });

  it.each([
    ['/organizations/acme/users?search=a%40b', '/console/organizations/acme/users?search=a%40b'],
    ['https://evil.example', '/console'],
    ['@evil.example', '/console'],
    ['/../demo', '/console'],
    ['/%2e%2e/demo', '/console'],
  ])('leads back to %s as %s', async (next, path) => {
    const { visitor } = await signIn(operator, new URLSearchParams({ next }).toString());
    expect(visitor.url.href).toBe(mellon.url + path);
  });

  it.each([
    ['no-such', 'unknown_organization'],
    ['%00', 'unknown_organization'],
  ])('says of the organization %s: %s', async (org, problem) =>
    expect((await new Visitor(mellon.url).open(`/console/auth/login?org=${org}`)).url.search).toBe(
      `?problem=${problem}`,
    ),
  );

  it('has a cookie that no script, other site or sibling host can touch, at the address that MELLON_CONSOLE_URL names', async () => {
    await using own = await startInProcess({
      ...withoutKafka,
      MELLON_CONSOLE_URL: 'https://admin.example.com',
    });
    const passkey = await passkeyFrom(own, (await rescue(own.environment, (each) => each.welcome())).url);
    const visitor = await (await new Visitor(own.url).open('/console/auth/login')).usePasskey(passkey);
    expect(visitor.url.origin + visitor.url.pathname).toBe('https://admin.example.com/console/auth/callback');
    await visitor.open(own.url + visitor.url.pathname + visitor.url.search);
    expect(visitor.response.headers.get('set-cookie')).toMatch(
      /^__Host-mellon-console=[^;]+; Path=\/; HttpOnly; Secure; SameSite=Strict$/,
    );
  });
});

describe('a provisioning file that is uploaded', () => {
  const upload = async (text, wishes = {}) => {
    const answer = await fetch(`${mellon.url}/api/admin/import/file`, {
      method: 'POST',
      headers: { authorization: `Bearer ${mellon.adminToken}`, 'content-type': 'application/json' },
      body: JSON.stringify({ file: Buffer.from(text).toString('base64'), ...wishes }),
    });
    return answer.json();
  };
  const start = 'version: "1.0"\norganizations:\n  - name: Uploaded\n';

  it.each([
    ['a misspelt field', `${start}    aplications: []`, /line 4.*Did you mean applications/],
    ['a key twice', `${start}    name: Again`, /line 4.*must be unique/],
    ["a variable of the server's", `${start}    plan: \${PATH}`, /line 4.*PATH is not set/],
    ['passwords', `allow_passwords: true\n${start}`, /line 1.*mellon provision/],
    ['a great many aliases', `x-a: &a 1\nx-b: [${'*a,'.repeat(50_000)}]\n${start}`, /500 aliases/],
    [
      'aliases of aliases',
      `x-a: &a ${'a'.repeat(1000)}\nx-b: &b [${'*a,'.repeat(200)}]\nx-c: [${'*b,'.repeat(200)}]\n${start}`,
      /line 3.*repeat too much/,
    ],
    ['an alias of itself', `x-a: &a [*a]\n${start}`, /repeat too much/],
    ['more than 256 KB', start + '#'.repeat(256 * 1024), /256 KB/],
  ])('is refused for %s', async (_, text, said) =>
    expect(JSON.stringify((await upload(text)).details)).toMatch(said),
  );

  it('names the line of what the server objects to, in a plan and in earnest', async () => {
    const text = `${start}    users:\n      - email: a@example.com\n        roles: [{ app: none, role: none }]`;
    expect((await upload(text)).errors).toMatchObject([{ path: expect.stringMatching(/^line 6/) }]);
    expect((await upload(text, { mode: 'merge' })).details).toMatchObject([
      { path: expect.stringMatching(/^line 6/) },
    ]);
  });
});
