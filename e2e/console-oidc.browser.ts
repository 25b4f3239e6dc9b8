import { expect, it } from '@jest/globals';
import { grants, routes } from '@mellon/contracts';
import { useBrowser } from './support/browser.js';
import { openConsole } from './support/console.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { signedInAtClient } from './support/logouts.js';
import { expectAccessible } from './support/looks.js';
import { oidcTenant, registerClient } from './support/oidc.js';
import { startReceiver } from './support/receiver.js';
import { isActive, startImpersonation } from './support/token-exchange.js';

const browser = useBrowser();
const mellon = useMellon(withoutKafka);

it("shows a client's logouts, and sends a failed one again", async () => {
  let status = 503;
  await using receiver = await startReceiver(() => [status, { 'retry-after': '3600' }]);
  const { tenant, client, sid, revoke, logged } = await signedInAtClient(mellon, receiver);
  await revoke();
  await logged(1);

  await using admin = await openConsole(mellon, browser, tenant.orgId, ['super-admin']);
  await admin.go(`/organizations/${tenant.orgId}/applications/${tenant.app.id}/clients/${client.id}`);
  await admin.row(sid).getByText('HTTP 503 · one attempt').waitFor();
  status = 204;
  await admin.row(sid).getByRole('button', { name: 'Resend' }).click();
  await admin.row(sid).getByText('Delivered').waitFor();
  await admin.click('Send a test');
  await admin.row('logout.test').getByText('Delivered').waitFor();
  await expectAccessible(admin.page, 'console-client-logouts');
  expect(admin.problems).toEqual([]);
});

it('lets support impersonate a user with a reason, once for a double click', async () => {
  const tenant = await oidcTenant(mellon);
  const client = await tenant.addClient({ clientName: 'Shop', grantTypes: [grants.tokenExchange] });
  const { orgId, userId } = await tenant.addPasskeyHolder();

  await using support = await openConsole(mellon, browser, orgId, ['impersonator']);
  const { dialog, page } = support;
  await support.go(`/organizations/${orgId}/users/${userId}`);
  await support.click('Impersonate');
  await support.fill(dialog, { Client: { label: 'Shop' }, Reason: 'Her basket is <b>empty</b>' });
  await expectAccessible(page, 'console-impersonate');
  await dialog.getByRole('button', { name: 'Impersonate' }).dblclick();
  const [subjectToken, subjectTokenType] = [0, 1].map((nth) => dialog.locator('code').nth(nth).textContent());
  const issued = { subjectToken: await subjectToken, subjectTokenType: await subjectTokenType };
  await expectAccessible(page, 'console-impersonation-token');
  expect(await isActive(client, await startImpersonation(client, issued))).toBe(true);

  await page.reload();
  await support.row('Impersonation started').getByText('Her basket is <b>empty</b>').waitFor();
  await support.panel('Sessions').getByText(`Impersonation · ${client.clientId}`).waitFor();
  expect(await page.content()).not.toContain(issued.subjectToken);
  await expectAccessible(page, 'console-impersonated-user');
  const requested = await mellon.admin.call(routes.listAudit, {
    org: orgId,
    event: 'impersonation.requested',
  });
  expect(requested.data).toMatchObject([{ actorType: 'administrator' }]);
  expect(support.problems).toEqual([]);
});

it('sets up an MCP server, and a client with a key and claims of its own', async () => {
  const tenant = await oidcTenant(mellon);
  const client = await tenant.addClient();
  const audience = 'https://notes.example/mcp';
  await using admin = await openConsole(mellon, browser, tenant.orgId, ['super-admin']);
  const application = `/organizations/${tenant.orgId}/applications/${tenant.app.id}`;

  await admin.go(`${application}/apis`);
  await admin.act('Register API', { Audience: audience, Name: 'Notes', Scopes: 'notes:read\nnotes:write' });
  await admin.row(audience).getByText('notes:read, notes:write').waitFor();
  const dynamic = { 'Let clients register themselves': true, 'APIs that they may ask for': audience };
  expect(await admin.save('Clients that nobody here has made, such as those of MCP', dynamic)).toBe(200);
  await expectAccessible(admin.page, 'console-apis');

  const { client_id } = await registerClient(tenant, {
    client_name: 'Agent',
    redirect_uris: ['https://agent.example/back'],
  });
  await admin.go(`${application}/clients`);
  await admin.row(client_id).getByText('Itself').waitFor();
  await admin.follow('Agent');
  await admin.sees('https://agent.example/back');
  expect(await admin.panel('Settings of the client').count()).toBe(0);

  await admin.go(`${application}/clients/${client.id}`);
  await admin.sees('switch on PKCE with S256 in the app');
  const settings = {
    'APIs that it may ask for': audience,
    'Claims under other names': '[{"claim": "teams", "from": "roles"}]',
    'Authenticates with': { label: 'A private key' },
    'Address of its public keys': 'https://shop.example/keys',
  };
  expect(await admin.save('Settings of the client', settings)).toBe(200);
  await expectAccessible(admin.page, 'console-client');
  expect((await mellon.admin.call(routes.getClient, { id: client.id })).data).toMatchObject({
    resources: [audience],
    claimMappings: [{ claim: 'teams', from: 'roles' }],
    tokenEndpointAuthMethod: 'private_key_jwt',
    nonceReplacesPkce: true,
  });
  expect(admin.problems).toEqual([]);
});
