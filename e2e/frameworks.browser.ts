import { once } from 'node:events';
import { cp, mkdir, readFile, symlink, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { dirname, extname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { Mellon } from '@mellon/js';
import { run, workspaceRoot } from '@mellon/testing';
import { build } from 'esbuild';
import { useBrowser } from './support/browser.js';
import { temporaryFolder } from './support/dev.js';
import { useMellon, withoutKafka } from './support/in-process.js';

const browser = useBrowser();
const mellon = useMellon(withoutKafka);
let folder, project, site, app, config, importedAlone;

// Without the variables by which `npm test` would point npm back at the checkout.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_/i.test(name)));
const tool = (path, args, more = {}) =>
  run(process.execPath, [join(workspaceRoot, 'node_modules', path), ...args], {
    cwd: project,
    env: { ...env, ...more },
  }).catch((error) => Promise.reject(new Error(error.stdout + error.stderr)));

/** Runs a module under Node in the project, and gives what it prints. */
const underNode = async (source) =>
  (await run(process.execPath, ['--input-type=module', '--eval', source], { cwd: project })).stdout.trim();

async function installPackedSdk() {
  const npm = (cwd, ...args) =>
    run('npm', [...args, '--offline', '--ignore-scripts', '--cache', join(folder.path, 'cache')], {
      cwd,
      env,
    });
  // `prepack` would build again, under the feet of the other tests.
  const { stdout } = await npm(workspaceRoot, 'pack', '-w', '@mellon/js', '--pack-destination', folder.path);
  await npm(project, 'install', '--no-audit', join(folder.path, stdout.trim()));
}

async function link(...names) {
  for (const name of names) {
    const path = join(project, 'node_modules', name);
    await mkdir(dirname(path), { recursive: true });
    await symlink(join(workspaceRoot, 'node_modules', name), path);
  }
}

async function serveProject() {
  const types = { '.html': 'text/html', '.js': 'text/javascript' };
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, 'http://localhost');
    readFile(join(project, pathname)).then(
      (body) =>
        response.writeHead(200, { 'content-type': types[extname(pathname)] ?? 'text/plain' }).end(body),
      () => response.writeHead(404).end(),
    );
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return { server, origin: `http://localhost:${server.address().port}` };
}

async function open(path) {
  const device = await browser.newDevice();
  await device.page.goto(`${site.origin}${path}?${new URLSearchParams({ config: JSON.stringify(config) })}`);
  return Object.assign(device, {
    /** Waits until the element has such a text, and gives all of it. */
    shows: (id, text) => device.page.locator(`#${id}`, { hasText: text }).textContent(),
  });
}

// A copy of the example, outside the checkout, is the project of a user who has only the tarball.
beforeAll(async () => {
  folder = await temporaryFolder();
  project = join(folder.path, 'project');
  await cp(join(workspaceRoot, 'examples/vite-react'), project, { recursive: true });
  await cp(join(workspaceRoot, 'e2e/frameworks'), join(project, 'frameworks'), { recursive: true });
  await installPackedSdk();
  importedAlone = await underNode(`import { Mellon } from '@mellon/js'; console.log(Mellon.isSupported())`);
  await link('react', 'react-dom', '@types/react', '@types/react-dom', 'vite', 'vue', '@angular');

  site = await serveProject();
  app = await mellon.admin.createTenant({ origins: [site.origin] });
  config = { apiBaseUrl: mellon.url, appId: app.id, publishableKey: app.publishableKey };
}, 120_000);

afterAll(async () => {
  site?.server.close();
  await folder[Symbol.asyncDispose]();
});

describe('the packed SDK', () => {
  it('installs nothing else, and imports under Node without any framework', async () => {
    const { packages } = JSON.parse(await readFile(join(project, 'package-lock.json'), 'utf8'));
    expect(Object.keys(packages)).toEqual(['', 'node_modules/@mellon/js']);
    expect(importedAlone).toBe('false');
  });

  it('has a core of under 10 KB gzipped, as the gateway serves it, which also imports under Node', async () => {
    const bundle = await (await fetch(`${mellon.url}/sdk/mellon.js`)).text();
    expect(gzipSync(bundle).length).toBeLessThan(10_000);
    await writeFile(join(project, 'served.js'), bundle);
    expect(await underNode(`import { Mellon } from './served.js'; console.log(Mellon.isSupported())`)).toBe(
      'false',
    );
  });

  it('has types that fit the example and an app in each framework', async () => {
    await writeFile(
      join(project, 'frameworks/mistakes.ts'),
      `import { useEnroll } from '@mellon/js/react';
       import { useSignIn } from '@mellon/js/vue';
       import { provideMellon } from '@mellon/js/angular';
       // @ts-expect-error
       useEnroll().execute();
       // @ts-expect-error
       useSignIn().execute({ mediation: 'sometimes' });
       // @ts-expect-error
       provideMellon({ appId: 'a configuration' });`,
    );
    await writeFile(
      join(project, 'tsconfig.all.json'),
      JSON.stringify({ extends: './tsconfig.json', include: ['src', 'frameworks'] }),
    );
    await tool('typescript/bin/tsc', ['--project', 'tsconfig.all.json']);
  }, 120_000);

  it('signs up and in on a plain page', async () => {
    await using device = await open('/frameworks/plain.html');
    await device.click('Sign up');
    await device.sees('signUp: ana');
    await device.click('Sign in');
    await device.sees('signIn: ana');
    expect(device.problems).toEqual([]);
  });

  it('signs up, out and in again in the built Vite example', async () => {
    await tool('vite/bin/vite.js', ['build', '--base', '/dist/'], {
      NODE_ENV: 'production',
      VITE_MELLON_URL: mellon.url,
      VITE_MELLON_APP_ID: app.id,
      VITE_MELLON_PUBLISHABLE_KEY: app.publishableKey,
    });
    await using device = await open('/dist/index.html');
    const status = () => device.page.getByRole('status').textContent();
    await device.click('Create a passkey');
    const signedUp = await status();
    expect(signedUp).toMatch(/^Signed in as \S+$/);
    await device.click('Sign out');
    await device.click('Sign in');
    expect(await status()).toBe(signedUp);
    expect(device.problems).toEqual([]);
  });
});

describe('in a browser', () => {
  beforeAll(async () => {
    const names = ['react', 'vue', 'angular'];
    await build({
      absWorkingDir: project,
      entryPoints: names.map((name) => `frameworks/${name}.ts`),
      outdir: 'built',
      bundle: true,
      format: 'esm',
      tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
    });
    for (const name of names)
      await writeFile(
        join(project, `built/${name}.html`),
        `<!doctype html><div id="app"></div><script type="module" src="${name}.js"></script>`,
      );
  });

  async function userShown(device, id) {
    const [, token] = (await device.shows(id, /^token /)).split(' ');
    return (await new Mellon({ ...config, origin: site.origin }).session.verify(token)).value.externalUserId;
  }

  it.each(['react', 'vue', 'angular'])('%s signs up and in, and shows a refusal', async (name) => {
    await using device = await open(`/built/${name}.html`);
    await device.click('Sign up');
    const user = await userShown(device, 'signUp');
    await device.shows('signIn', 'idle');
    await device.click('Sign in');
    expect(await userShown(device, 'signIn')).toBe(user);

    await device.authenticator('setUserVerified', { isUserVerified: false });
    await device.click('Sign in');
    await device.shows('signIn', 'USER_CANCELLED');
    expect(device.problems).toEqual([]);
  });

  it.each(['react', 'vue', 'angular'])('%s enrolls with a ticket for its tab', async (name) => {
    await using device = await open(`/built/${name}.html`);
    const { ticket_id } = await app.backend(routes.issueTicket, {
      external_user_id: name,
      context_hash: await device.shows('context', /\w/),
    });
    await device.page.evaluate(`location.hash = '${ticket_id}'`);
    await device.click('Enroll');
    expect(await userShown(device, 'enroll')).toBe(name);
  });

  it.each(['react', 'vue'])('%s is loading until the last of two calls ends', async (name) => {
    await using device = await open(`/built/${name}.html`);
    const held = Promise.withResolvers();
    await device.page.route('**/register/finish', held.resolve);
    await device.click('Sign up');
    const first = await held.promise;
    await device.shows('signUp', 'loading');

    await device.page.route('**/register/start', (route) => route.abort());
    await device.click('Sign up');
    await device.page.waitForFunction(`heard.includes('error')`);
    expect(await device.page.textContent('#signUp')).toBe('loading');
    await first.continue();
    await device.shows('signUp', /^token /);
  });

  it.each(['react', 'vue'])('%s shows nothing of autofill until a passkey is chosen', async (name) => {
    await using device = await open(`/built/${name}.html`);
    await device.page.route('**/auth/start', () => {}, { times: 1 });
    await Promise.all([device.page.waitForRequest('**/auth/start'), device.click('Autofill')]);
    expect(await device.page.textContent('#signIn')).toBe('idle');

    // Another ceremony ends the autofill, and that is no error.
    await device.click('Sign up');
    const user = await userShown(device, 'signUp');
    expect(await device.page.textContent('#signIn')).toBe('idle');
    await device.click('Autofill');
    expect(await userShown(device, 'signIn')).toBe(user);
  });

  it("keeps React's `execute` from one render to the next", async () => {
    await using device = await open('/built/react.html');
    await device.click('Sign up');
    await device.shows('signUp', /^token /);
    // The title counts the runs of an effect that depends on it, and strict mode mounts twice.
    expect(await device.page.title()).toBe('2');
  });
});

describe('on a server', () => {
  const withClient = (source) =>
    underNode(`import { Mellon } from '@mellon/js';
      const client = new Mellon(${JSON.stringify(config)});
      ${source}`);

  it("renders with React under TryMellon's names, and says when the provider is missing", async () => {
    const printed = await withClient(`
      import { TryMellonProvider, useAuthenticate, useRegister, useTryMellon } from '@mellon/js/react';
      import { createElement as h } from 'react';
      import { renderToString } from 'react-dom/server';
      const Page = () => [useTryMellon() === client, useRegister().loading, useAuthenticate().result === null].join();
      console.log(renderToString(h(TryMellonProvider, { client }, h(Page))));
      try { renderToString(h(Page)); } catch (error) { console.log(error.code); }`);
    expect(printed).toBe('true,false,true\nINVALID_STATE');
  });

  it("renders with Vue under TryMellon's names, and says when nothing is provided", async () => {
    const printed = await withClient(`
      import { provideTryMellon, TryMellonKey, useAuthenticate, useRegister, useTryMellon } from '@mellon/js/vue';
      import { createSSRApp, h } from 'vue';
      import { renderToString } from 'vue/server-renderer';
      const Page = { setup() {
        const text = [useTryMellon() === client, useRegister().loading.value, useAuthenticate().result.value === null].join();
        return () => text;
      } };
      console.log(await renderToString(createSSRApp(Page).provide(TryMellonKey, client)));
      console.log(await renderToString(createSSRApp({ setup: () => (provideTryMellon(client), () => h(Page)) })));
      try { createSSRApp(Page).runWithContext(useTryMellon); } catch (error) { console.log(error.code); }`);
    expect(printed).toBe('true,false,true\ntrue,false,true\nINVALID_STATE');
  });

  it("injects with Angular under TryMellon's names, without its compiler", async () => {
    const printed = await withClient(`
      import { Injector } from '@angular/core';
      import { provideTryMellon, TRYMELLON_CLIENT, TryMellonService } from '@mellon/js/angular';
      const injector = Injector.create({ providers: provideTryMellon(client) });
      console.log(injector.get(TryMellonService).client === client, injector.get(TRYMELLON_CLIENT) === client);`);
    expect(printed).toBe('true true');
  });
});
