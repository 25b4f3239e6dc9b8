import { beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { startInProcess, useMellon, withoutKafka } from './support/in-process.js';
import { oidcTenant, Visitor } from './support/oidc.js';
import { startQr } from './support/qr.js';

const mellon = useMellon(withoutKafka);
const branding = { companyName: 'Acme Corp', primaryColor: '#e11d48' };
let acme;
beforeAll(async () => {
  acme = await oidcTenant(mellon, { organization: { branding, defaultLocale: 'es' } });
});

const visit = (path, language = 'en', form?, server = mellon) =>
  new Visitor(server.url, { 'accept-language': language }).open(path, form);
const looksOf = (visitor) => ({
  status: visitor.status,
  heading: visitor.find(/<h1>([^<]*)/),
  branded: visitor.html.includes('Acme Corp') && visitor.html.includes('/branding.css?'),
  onward: /class="button" href="([^"]*)/.exec(visitor.html)?.[1],
});

describe('a path that leads nowhere', () => {
  it.each(['/nobody', '/nobody/auth', '/No%20Body/x', '/%00', '/enroll/more', '/assets/none.js', '/signup'])(
    'is a page for a browser, and JSON for a program: %s',
    async (path) => {
      const page = { status: 404, branded: false, onward: '/' };
      expect(looksOf(await visit(path))).toEqual({ ...page, heading: 'There is no such page' });
      expect(looksOf(await visit(path, 'de, es-MX;q=0.8'))).toEqual({
        ...page,
        heading: 'Esta página no existe',
      });
      const response = await fetch(mellon.url + path);
      expect([response.status, (await response.json()).error.code]).toEqual([404, 'not_found']);
    },
  );

  it.each(['', '/', '/nothing', '/account/nothing', '/branding/logo'])(
    "is branded under an issuer, in the organization's language if the visitor's is missing: %j",
    async (path) => {
      const page = { status: 404, branded: true, onward: `/${acme.slug}/account` };
      expect(looksOf(await visit(acme.issuer + path))).toEqual({ ...page, heading: 'There is no such page' });
      expect(looksOf(await visit(acme.issuer + path, 'de'))).toEqual({
        ...page,
        heading: 'Esta página no existe',
      });
      const response = await fetch(acme.issuer + path);
      expect([response.status, response.headers.get('content-type')]).toEqual([
        404,
        expect.not.stringContaining('html'),
      ]);
    },
  );

  it.each([
    ['/v1/nothing', 'route_not_found'],
    ['/api/admin/nothing', 'not_found'],
  ])('stays JSON in an API, whatever is asked for: %s', async (path, code) =>
    expect((await visit(path)).html).toContain(`"code":"${code}"`),
  );
});

it('a suspended organization says so in its branding, and an archived or deleted one is unknown', async () => {
  const { orgId, issuer } = await oidcTenant(mellon, {
    organization: { branding, contactEmail: 'it@acme.example' },
  });
  await mellon.admin.call(routes.suspendOrganization, { orgId, action: 'suspend', reason: 'Unpaid' });
  for (const path of ['', '/account', '/auth']) {
    const visitor = await visit(issuer + path);
    expect(looksOf(visitor)).toEqual({
      status: 403,
      heading: 'Sign-in is not available',
      branded: true,
      onward: '',
    });
    expect(visitor.html).toContain('mailto:it@acme.example');
    expect(visitor.html).not.toContain('Unpaid');
  }
  expect(await (await fetch(`${issuer}/branding.css`)).text()).toContain('#e11d48');

  for (const [route, input] of [
    [routes.archiveOrganization, { action: 'archive' }],
    [routes.deleteOrganization, {}],
  ]) {
    await mellon.admin.call(route, { orgId, ...input });
    for (const path of ['', '/account', '/branding.css'])
      expect(looksOf(await visit(issuer + path))).toMatchObject({ status: 404, branded: false });
    expect((await fetch(`${issuer}/.well-known/openid-configuration`)).status).toBe(404);
  }
});

it('the root page names no tenant, and leads to the account page of one that is typed', async () => {
  const visitor = await visit('/', 'es');
  expect([visitor.status, visitor.page, looksOf(visitor).heading]).toEqual([200, 'home', 'Inicio de sesión']);
  expect(visitor.html).not.toMatch(/mellon|acme/i);
  expect((await visit('/?organization=%22%3E%00')).problem).toBe('No organization has that short name.');
  expect((await visit(`/?organization=+${acme.slug.toUpperCase()}`)).page).toBe('login');
  expect((await fetch(mellon.url)).status).toBe(200);
});

it("the phone's page is branded by its session alone, with no redirect", async () => {
  const { session_id, qr_url } = await startQr(acme.app);
  for (const url of [qr_url, `${mellon.url}/bridge/${session_id}`]) {
    const visitor = await visit(url, 'de');
    expect([visitor.url.href, looksOf(visitor)]).toEqual([
      url,
      { status: 200, heading: 'Aprueba un inicio de sesión', branded: true, onward: acme.app.origin },
    ]);
  }
  expect(looksOf(await visit(`/mobile-auth?session_id=x&app=${acme.app.id}`))).toMatchObject({
    status: 200,
    branded: false,
  });
});

it("a ticket's page has its organization's logo and favicon, and may load them", async () => {
  const images = {
    logoUrl: 'https://cdn.acme.example/logo.png',
    faviconUrl: 'https://cdn.acme.example/icon.png',
  };
  const { app } = await oidcTenant(mellon, { organization: { branding: images } });
  const { html, response } = await visit(`/enroll?app=${app.id}`);
  for (const url of Object.values(images)) expect(html).toContain(url);
  expect(response.headers.get('content-security-policy')).toContain('https://cdn.acme.example');
});

it('each phrase that the scripts of those pages name is sent with the page', async () => {
  for (const [folder, path] of [
    ['enroll', '/enroll'],
    ['approve', '/mobile-auth'],
  ]) {
    const sent = JSON.parse((await visit(path)).find(/data-phrases="([^"]*)/));
    const script = await (await fetch(`${mellon.url}/assets/${folder}/main.js`)).text();
    // One that comes with a text of its own, such as a hook's, needs only its title.
    const named = script.match(/(?<=")(enroll|approve|device-page)\.\w+(?="(?!,text:))/g);
    const titles = script.match(/(?<=phrase:")[\w.-]+/g).map((key) => `${key}.title`);
    expect([...named, ...titles].filter((key) => !(key in sent))).toEqual([]);
  }
});

describe("the gateway's own refusals", () => {
  it('of a form that is too large lead back to its page', async () => {
    const here = `/${acme.slug}/interaction/abc`;
    expect(looksOf(await visit(`${here}/password`, 'es', { email: 'a'.repeat(200_000) }))).toMatchObject({
      status: 413,
      heading: 'Has enviado demasiados datos',
      onward: here,
    });
  });

  it('of a malformed URL are a page', async () =>
    expect(looksOf(await visit('/bridge/%E0%A4%A'))).toMatchObject({ status: 400, onward: '/' }));

  it('of a flood are a page for a browser, and JSON for a program', async () => {
    await using limited = await startInProcess({ ...withoutKafka, MELLON_RATE_LIMIT_BROWSER: '1' });
    await visit('/enroll', 'en', undefined, limited);
    for (const path of ['/enroll', '/acme/account']) {
      const visitor = await visit(path, 'en-GB, es', undefined, limited);
      expect(looksOf(visitor)).toMatchObject({ status: 429, heading: 'Too many requests', onward: '' });
      expect(Number(visitor.response.headers.get('retry-after'))).toBeGreaterThan(0);
      expect((await (await fetch(limited.url + path)).json()).error.code).toBe('rate_limit_exceeded');
    }
  });
});
