import { password } from './oidc.js';

/** Takes a browser through the hosted login, and past its offer of a passkey. */
export async function signInByPassword(page, { email }) {
  await page.getByLabel('E-mail address').fill(email);
  const field = page.getByLabel('Password', { exact: true });
  await page.waitForLoadState();
  if (await field.isHidden()) await page.locator('summary').click();
  await field.fill(password);
  await page.getByRole('button', { name: 'Sign in with password' }).click();
  await page.getByRole('link', { name: 'Not now' }).click();
}
