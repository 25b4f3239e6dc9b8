import { expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { useBrowser, useClientSite } from './support/browser.js';
import { openConsole } from './support/console.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { expectAccessible } from './support/looks.js';
import { oidcTenant } from './support/oidc.js';
import { connectSaml, startSamlIdp } from './support/saml-idp.js';

const browser = useBrowser();
const mellon = useMellon(withoutKafka);
const site = useClientSite();
const email = 'ana@corp.example';

it("signs in through the provider's cross-site POST", async () => {
  using idp = await startSamlIdp();
  idp.signInAs({ nameId: 'ana', attributes: { email } });
  const acme = await oidcTenant(mellon);
  const { acsUrl } = await connectSaml(mellon, acme, idp);
  const login = await (await acme.addClient({ redirectUris: [site.callback] })).request();
  await using device = await browser.newDevice();
  const { page } = device;

  await page.goto(login.url.href);
  await page.getByRole('link', { name: 'Continue with Corp' }).click();
  const [posted] = await Promise.all([
    page.waitForRequest(acsUrl),
    page.getByRole('button', { name: 'Sign in' }).click(),
  ]);
  await page.getByRole('link', { name: 'Not now' }).click();
  await device.sees('Back at the client');

  const { cookie, 'sec-fetch-site': from } = await posted.allHeaders();
  expect([posted.method(), from, cookie]).toEqual(['POST', 'cross-site', undefined]);
  expect((await login.redeem(page.url())).claims()).toMatchObject({ email, amr: ['federated'] });
});

it('the console connects a provider by its URL, and replaces that with pasted metadata', async () => {
  using idp = await startSamlIdp();
  const { orgId } = await oidcTenant(mellon);
  await using admin = await openConsole(mellon, browser, orgId, ['super-admin']);
  const stored = async () =>
    (await mellon.admin.call(routes.getConnection, { orgId, connectionId: 'corp' })).data;

  await admin.follow('Connections');
  await admin.act(
    'Connect SAML',
    { Name: 'Corp', Slug: 'corp', 'Metadata URL': idp.metadataUrl },
    { shows: true },
  );
  expect(await stored()).toMatchObject({
    metadataUrl: idp.metadataUrl,
    enterprise: true,
    signRequests: true,
  });
  await admin.follow('Corp');
  await admin.page.getByText(idp.entityId).waitFor();
  await expectAccessible(admin.page, 'console-saml-connection');
  await admin.act('Replace metadata', { 'Metadata XML': idp.metadata() });
  expect(await stored()).toMatchObject({ metadataUrl: null, idpEntityId: idp.entityId });
});
