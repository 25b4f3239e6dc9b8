import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll, beforeAll } from '@jest/globals';

const { chromium } = globalThis.outsideJest.require('playwright-core');

// Chromium heeds only the last `--disable-features`, so this repeats those of Playwright's that bear on these tests.
const disabledByPlaywright = [
  'AimEnabled',
  'AvoidCorsURLLoaderRestartOnRedirect',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsFirstBalancedModeAutoEnable',
  'HttpsUpgrades',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
  'ThirdPartyStoragePartitioning',
];

// Each context would start renderers for an address bar that nobody sees, which more than doubles its cost.
const unseen = [
  'PreloadTopChromeWebUI',
  'SpareRendererForSitePerProcess',
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxPopup',
];

export function useBrowser() {
  let browser;
  beforeAll(async () => {
    const args = [
      '--disable-gpu',
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
      `--disable-features=${[...disabledByPlaywright, ...unseen].join()}`,
    ];
    browser = await chromium.launch({ executablePath: process.env.CHROMIUM_PATH, args });
  });
  afterAll(() => browser.close());

  return {
    /** A browser context of its own, with a virtual platform authenticator. */
    async newDevice(options = {}) {
      const context = await browser.newContext(options);
      const page = await context.newPage();
      const problems = [];
      page.on('pageerror', (error) => problems.push(error.message));
      page.on(
        'console',
        (message) => /Content Security Policy/.test(message.text()) && problems.push(message.text()),
      );

      const devtools = await context.newCDPSession(page);
      await devtools.send('WebAuthn.enable');
      const { authenticatorId } = await devtools.send('WebAuthn.addVirtualAuthenticator', {
        options: {
          protocol: 'ctap2',
          transport: 'internal',
          hasResidentKey: true,
          hasUserVerification: true,
          isUserVerified: true,
        },
      });
      return {
        page,
        problems,
        click: (name) => page.getByRole('button', { name, exact: true }).click(),
        sees: (text) => page.getByText(text).first().waitFor(),
        authenticator: (method, params = {}) =>
          devtools.send(`WebAuthn.${method}`, { authenticatorId, ...params }),
        [Symbol.asyncDispose]: () => context.close(),
      };
    },
  };
}

/** Serves the page that a client's redirect URI shows. */
export function useClientSite() {
  const server = createServer((_, outgoing) => outgoing.end('Back at the client'));
  const site = {};
  beforeAll(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    site.callback = `http://localhost:${server.address().port}/callback`;
  });
  afterAll(() => server.close().closeAllConnections());
  return site;
}
