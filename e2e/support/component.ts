import { eventually } from '@mellon/testing';

const names = 'open close open-request context-ready tab-change start success error cancelled fallback'.split(
  ' ',
);

/** A page of the application's with one script tag, the markup, and the strictest policy that allows Mellon. */
export async function openComponent({ browser, mellon, app }, markup, options = {}) {
  const bundle = (await (await fetch(`${mellon.url}/sdk/integrity.json`)).json())['mellon-ui.js'];
  const device = await browser.newDevice({ permissions: ['local-network-access'], ...options });
  const { page } = device;
  const keys = `app-id="${app.id}" publishable-key="${app.publishableKey}" api-base-url="${mellon.url}"`;
  await page.route(`${app.origin}/`, (route) =>
    route.fulfill({
      contentType: 'text/html; charset=utf-8',
      headers: {
        'content-security-policy': `default-src 'none'; script-src ${mellon.url}; connect-src ${mellon.url}; require-trusted-types-for 'script'`,
      },
      body: `<!doctype html><html lang="en"><meta name="viewport" content="width=device-width"><title>Acme</title>
        <script type="module" src="${bundle.url}" integrity="${bundle.integrity}" crossorigin></script>
        <main>${markup.replaceAll('KEYS', keys)}</main>`,
    }),
  );
  await page.goto(`${app.origin}/`);
  await page.evaluate(`window.element = document.querySelector('main > :last-child'); window.heard = []; window.details = {};
    for (const name of ${JSON.stringify(names)}) {
      element.addEventListener('mellon:' + name, ({ detail }) => { heard.push(name); details[name] = detail; });
      document.addEventListener('mellon:' + name, () => heard.push('bubbled'));
    }`);
  return Object.assign(device, {
    run: (script) => page.evaluate(script),
    async signedIn() {
      const { token } = await eventually('a sign-in', () => page.evaluate('details.success'));
      await page.evaluate('delete details.success');
      return app.validate(token);
    },
  });
}
