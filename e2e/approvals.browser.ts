import { beforeAll, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { decodeJwt } from 'jose';
import { newAddress } from './support/accounts.js';
import { useBrowser } from './support/browser.js';
import { addAgent, ask, payment } from './support/ciba.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { expectAccessible } from './support/looks.js';
import { errorOf, oidcTenant } from './support/oidc.js';

const browser = useBrowser();
const mellon = useMellon(withoutKafka);
let tenant, agent;
beforeAll(async () => {
  tenant = await oidcTenant(mellon, {
    settings: { name: 'Acme Shop' },
    organization: { branding: { companyName: 'Acme' } },
  });
  agent = await addAgent(tenant, { clientName: 'Shopping agent' });
});

/** A phone whose owner has made a passkey on it. */
async function newPhone(options = {}) {
  const phone = await browser.newDevice({ viewport: { width: 390, height: 700 }, ...options });
  const email = newAddress();
  const ticket = await tenant.app.backend(routes.issueTicket, { external_user_id: email });
  await phone.page.goto(ticket.enrollment_url);
  const enrolled = phone.page.waitForResponse((response) =>
    response.url().endsWith(routes.finishEnrollment.path),
  );
  await phone.page.locator('#create').click();
  await enrolled;
  await tenant.app.backend(routes.updateUser, { user: ticket.user_id, email });
  const person = { userId: ticket.user_id, email };
  return Object.assign(phone, {
    async opens(parameters?) {
      const request = await ask(mellon, tenant, agent, person, parameters);
      await phone.page.goto(request.link);
      return request;
    },
  });
}

it('a user reads a request and approves it, with a double click, a reload and the back button', async () => {
  await using phone = await newPhone();
  const { page } = phone;
  const request = await phone.opens({
    scope: 'openid email payments:write',
    binding_message: 'Order 4711',
    authorization_details: JSON.stringify(payment),
  });
  await phone.sees('Merchant A');
  await expectAccessible(page, 'approval');
  await page.reload();
  expect(await errorOf(request.poll())).toBe('authorization_pending');

  await page.getByRole('button', { name: 'Approve with a passkey' }).dblclick();
  await phone.sees('You approved the request');
  await expectAccessible(page, 'approval-approved');
  expect(decodeJwt((await request.tokens()).access_token).authorization_details).toEqual(payment);

  await page.goto(`${tenant.issuer}/jwks`);
  await page.goBack();
  await phone.sees('You approved the request');
  expect(phone.problems).toEqual([]);
});

it("a client's words stay text within their box, and the user denies in Spanish", async () => {
  await using phone = await newPhone({ locale: 'es', colorScheme: 'dark' });
  const { page } = phone;
  const binding_message = '<a href="/x">P\u0430ga</a> <img src=x> {{title}}';
  const request = await phone.opens({
    binding_message,
    authorization_details: JSON.stringify([
      { type: '<b>x</b>', שם: 'שלום 100', items: [{ count: 0, gift: false }, [], ''], note: 'W'.repeat(300) },
    ]),
  });
  expect(await page.locator('p.quoted').textContent()).toBe(binding_message);
  expect(await page.locator('div.quoted').innerText()).toMatch(
    /count\s+0\s+gift\s+false\s+2\.\s+\[\]\s+3\.\s+""/,
  );
  expect(await page.locator('.quoted :is(a, b, img)').count()).toBe(0);
  const fits =
    '[document.documentElement, ...document.querySelectorAll(".quoted")].every((box) => box.scrollWidth <= box.clientWidth)';
  expect(await page.evaluate(fits)).toBe(true);
  await phone.sees('mezcla letras');
  await expectAccessible(page, 'approval-odd');

  await page.getByRole('button', { name: 'Denegar' }).dblclick();
  await phone.sees('Has denegado la solicitud');
  await page.goBack();
  await phone.sees('Has denegado la solicitud');
  expect(await errorOf(request.poll())).toBe('access_denied');
});

it('a page that has stood open says that the request has expired', async () => {
  await using phone = await newPhone();
  await phone.opens({ requested_expiry: '60' });
  mellon.clock.advance(60);
  await phone.click('Approve with a passkey');
  await phone.sees('This request is no longer open');
  await expectAccessible(phone.page, 'approval-expired');
});

it('a user who has lost their access is told so', async () => {
  await using phone = await newPhone();
  await phone.opens();
  await mellon.admin.call(routes.updateClient, { id: agent.id, access: 'assigned' });
  await phone.click('Approve with a passkey');
  await phone.sees('Your account has not been given access to Shopping agent.');
});
