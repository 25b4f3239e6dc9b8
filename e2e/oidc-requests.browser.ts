import { beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { useBrowser, useClientSite } from './support/browser.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { signInByPassword } from './support/login-page.js';
import { expectAccessible } from './support/looks.js';
import { oidcTenant, registerClient } from './support/oidc.js';

const browser = useBrowser();
const site = useClientSite();
const mellon = useMellon(withoutKafka);

let acme, web;
beforeAll(async () => {
  acme = await oidcTenant(mellon, { organization: { branding: { companyName: 'Acme' } } });
  web = await acme.addClient({ clientName: 'Shop', redirectUris: [site.callback] });
  const [appId, audience] = [acme.app.id, 'https://notes.example/mcp'];
  await mellon.admin.call(routes.createResource, { appId, audience, name: 'Notes', scopes: ['notes:read'] });
  await mellon.admin.call(routes.updateApplication, {
    appId,
    dynamicRegistrationEnabled: true,
    dynamicClientResources: [audience],
  });
});

async function signedInPhone() {
  const phone = await browser.newDevice({ viewport: { width: 390, height: 700 } });
  const person = await acme.addPerson({ givenName: 'Ana', familyName: 'Ruiz' });
  await phone.page.goto((await web.request()).url.href);
  await signInByPassword(phone.page, person);
  await phone.sees('Back at the client');
  return Object.assign(phone, { person });
}

describe.each(['en', 'es'])('in %s', (ui_locales) => {
  it('a user keeps their account, with a reload, a double click and the back button', async () => {
    await using phone = await signedInPhone();
    const { page } = phone;
    const { url, redeem } = await web.request({ prompt: 'select_account', ui_locales });
    await page.goto(url.href);
    await page.reload();
    await phone.sees(phone.person.email);
    await expectAccessible(page, `choose-account-${ui_locales}`);
    await page.locator('button.primary').dblclick();
    await phone.sees('Back at the client');
    expect((await redeem(page.url())).claims().sub).toBe(phone.person.userId);
    await page.goBack();
    expect([await page.locator('.problem:not(:empty)').count(), phone.problems]).toEqual([0, []]);
  });

  it('a user is warned of a dynamic client, and agrees', async () => {
    await using phone = await signedInPhone();
    const { page } = phone;
    const { client_id } = await registerClient(acme, {
      client_name: 'Helpful agent',
      redirect_uris: [site.callback],
    });
    await page.goto((await web.request({ client_id, scope: 'openid notes:read', ui_locales })).url.href);
    await page.reload();
    await page.getByRole('note').getByText('localhost').waitFor();
    await expectAccessible(page, `dynamic-consent-${ui_locales}`);
    await page.locator('button.primary').dblclick();
    await phone.sees('Back at the client');
    expect([new URL(page.url()).searchParams.has('code'), phone.problems]).toEqual([true, []]);
  });
});

it('a user changes their account', async () => {
  await using phone = await signedInPhone();
  const other = await acme.addPerson();
  const { url, redeem } = await web.request({ prompt: 'select_account' });
  await phone.page.goto(url.href);
  await phone.page.getByRole('link', { name: 'Use another account' }).click();
  await signInByPassword(phone.page, other);
  await phone.sees('Back at the client');
  expect((await redeem(phone.page.url())).claims().sub).toBe(other.userId);
});

it('a form that another site posts has single sign-on, although the cookie does not come with it', async () => {
  await using phone = await signedInPhone();
  const { page } = phone;
  const { url, redeem } = await web.request({ prompt: 'none' });
  const fields = [...url.searchParams].map(([name, value]) => `<input name="${name}" value="${value}">`);
  await page.goto(site.callback.replace('localhost', '127.0.0.1'));
  await page.setContent(
    `<form method="post" action="${acme.issuer}/auth">${fields.join('')}<button>Go</button></form>`,
  );
  await phone.click('Go');
  await page.waitForURL(`${site.callback}?*`);
  expect((await redeem(page.url())).claims().sub).toBe(phone.person.userId);
});
