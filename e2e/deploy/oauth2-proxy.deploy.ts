import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { freePort } from '@mellon/service';
import { findDeployProgram, launch } from '@mellon/testing';
import { useBrowser } from '../support/browser.js';
import { useMellon, withoutKafka } from '../support/in-process.js';
import { signInByPassword } from '../support/login-page.js';
import { oidcTenant } from '../support/oidc.js';

const browser = useBrowser();
const mellon = useMellon(withoutKafka);
const upstream = createServer(({ headers }, outgoing) => outgoing.end(JSON.stringify(headers)));
const pkce = '--code-challenge-method=S256';
let program, tenant;

beforeAll(async () => {
  program = await findDeployProgram('oauth2-proxy');
  await once(upstream.listen(0, '127.0.0.1'), 'listening');
  tenant = await oidcTenant(mellon);
}, 300_000);
afterAll(() => upstream.close().closeAllConnections());

/** It gets what it cannot start without, and these flags. Its client has the settings of any new one. */
async function startProxy(...flags) {
  const port = await freePort();
  const url = `http://localhost:${port}`;
  const { clientId, secret } = await tenant.addClient({ redirectUris: [`${url}/oauth2/callback`] });
  const proxy = launch('oauth2-proxy', program, [
    '--provider=oidc',
    `--oidc-issuer-url=${tenant.issuer}`,
    `--client-id=${clientId}`,
    `--client-secret=${secret.plaintext}`,
    `--redirect-url=${url}/oauth2/callback`,
    `--cookie-secret=${randomBytes(16).toString('hex')}`,
    '--email-domain=*',
    `--http-address=127.0.0.1:${port}`,
    `--upstream=http://127.0.0.1:${upstream.address().port}`,
    ...flags,
  ]);
  await proxy.until('oauth2-proxy', async () => (await fetch(`http://127.0.0.1:${port}/ping`)).ok);
  return Object.assign(proxy, { url });
}

/** Resolves to the page at which the browser ends up. Without a person, it expects no login. */
async function visit({ url }, person?) {
  await using device = await browser.newDevice();
  const { page } = device;
  await page.goto(`${url}/reports`);
  await device.click('Sign in with OpenID Connect');
  if (person) await signInByPassword(page, person);
  await page.waitForURL(({ origin, pathname }) => origin === url && (person || pathname !== '/reports'));
  return { text: await page.locator('body').textContent(), query: new URL(page.url()).searchParams };
}

it.each([pkce, '--insecure-oidc-skip-nonce=false'])(
  'with %s, a user signs in and the upstream is told who they are',
  async (flag) => {
    await using proxy = await startProxy(flag);
    const person = await tenant.addPerson();
    expect(JSON.parse((await visit(proxy, person)).text)).toMatchObject({
      'x-forwarded-user': person.userId,
      'x-forwarded-email': person.email,
    });
  },
);

it('with neither, the refusal says what to set on either side', async () => {
  await using proxy = await startProxy();
  const { text, query } = await visit(proxy);
  // Its page shows only the code. The description is in the address, and so in its log.
  expect(text).toContain('invalid_request');
  expect(query.get('error_description')).toMatch(/PKCE \(S256\) in the app.*nonce.*requirePkce/);
  await proxy.until('the log line', async () => proxy.output().includes('requirePkce'));
});

it('turns away a user whose address is not verified', async () => {
  await using proxy = await startProxy(pkce);
  const { text } = await visit(proxy, await tenant.addPerson({ emailVerified: false }));
  expect(text).toContain('Internal Server Error');
  await proxy.until('the log line', async () => proxy.output().includes("isn't verified"));
});

it('--allowed-group lets in the holders of that role, and nobody else', async () => {
  const [member, other] = [await tenant.addPerson(), await tenant.addPerson()];
  const { data: role } = await mellon.admin.call(routes.createRole, {
    appId: tenant.app.id,
    name: 'Analyst',
  });
  await mellon.admin.call(routes.assignRoles, { userId: member.userId, roleIds: [role.id] });

  await using proxy = await startProxy(pkce, '--allowed-group=analyst');
  expect(JSON.parse((await visit(proxy, member)).text)).toMatchObject({ 'x-forwarded-groups': 'analyst' });
  expect((await visit(proxy, other)).text).toMatch(/403\s+Forbidden/);
});
