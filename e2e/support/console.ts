import { routes } from '@mellon/contracts';
import { eventually } from '@mellon/testing';
import { appoint } from './administrators.js';

/** A browser in which a new administrator has made a passkey and signed in. */
export async function openConsole(mellon, browser, orgId, roles, options = {}) {
  const { url } = await appoint(mellon, orgId, roles, options.email);
  const { slug } = (await mellon.admin.call(routes.getOrganization, { orgId })).data;
  const device = await consoleDevice(mellon, browser, options);
  await device.page.goto(url);
  await Promise.all([
    device.page.waitForResponse(mellon.url + routes.finishEnrollment.path),
    device.click('Create a passkey'),
  ]);
  await device.page.goto(`${mellon.url}/console?org=${slug}`);
  await device.click('Continue');
  await device.arrive();
  return device;
}

export async function consoleDevice(mellon, browser, options = {}) {
  const device = await browser.newDevice({
    viewport: { width: 1360, height: 860 },
    reducedMotion: 'reduce',
    ...options,
  });
  const { page } = device;
  page.setDefaultTimeout(20_000);
  const dialog = page.locator('[role=dialog], [role=alertdialog]');
  // The page's policy does not let `waitForFunction` run.
  const holds = (script) => eventually(script, () => page.evaluate(`Boolean(${script})`), 20_000);
  const button = (within, name) => within.getByRole('button', { name, exact: true });
  const settled = () =>
    holds(`document.querySelector('h1') && !document.querySelector('.loading, [aria-busy=true]')`);

  async function fill(within, fields) {
    for (const [label, value] of Object.entries(fields)) {
      const field = within.getByLabel(new RegExp(`^${label}`));
      if (typeof value === 'boolean') await field.setChecked(value);
      else if (typeof value === 'object') await field.selectOption(value);
      else await field.fill(value);
    }
  }

  return Object.assign(device, {
    dialog,
    holds,
    settled,
    fill,
    panel: (name) => page.getByRole('region', { name, exact: true }),
    row: (text) => page.getByRole('row').filter({ hasText: text }),
    follow: (name) => page.getByRole('link', { name, exact: true }).first().click(),

    /** From the login page. */
    async arrive() {
      await button(page, 'Sign in with a passkey').click();
      await page.getByRole('navigation', { name: 'Sections' }).waitFor();
    },

    async go(path) {
      await page.goto(`${mellon.url}/console${path}`);
      await settled();
    },

    /** Opens an action's dialog, fills it in and confirms. With `shows`, it returns the secret. */
    async act(label, fields = {}, { within = page, shows = false, confirm = label } = {}) {
      await button(within, label).click();
      await fill(dialog, fields);
      await button(dialog, confirm).click();
      const secret = shows ? await dialog.locator('code').first().textContent() : undefined;
      if (shows) await button(dialog, 'Done').click();
      await dialog.waitFor({ state: 'detached' });
      return secret;
    },

    async save(panel, fields) {
      const within = page.getByRole('region', { name: panel, exact: true });
      await fill(within, fields);
      const [answer] = await Promise.all([
        page.waitForResponse((each) => each.request().method() === 'PUT'),
        button(within, 'Save').click(),
      ]);
      if (answer.ok()) await holds(`!document.querySelector('form [type=submit]:not([aria-disabled=true])')`);
      return answer.status();
    },
  });
}
