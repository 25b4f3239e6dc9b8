// Puts what `mellon` needs at run time into dist/, so that the package works without the workspace.
import { globSync } from 'node:fs';
import { copyFile, readFile, rm, writeFile } from 'node:fs/promises';
import scalar from '@scalar/fastify-api-reference';
import { build } from 'esbuild';
import fastify from 'fastify';
import { build as buildWithVite } from 'vite';

const { dependencies } = JSON.parse(await readFile('package.json', 'utf8'));
const browser = { bundle: true, format: 'esm', target: 'es2022', minify: true };

/** Scalar's plugin has the same standalone bundle as `@scalar/api-reference`, without that package's 280 dependencies. */
async function scalarBundle() {
  const server = fastify().register(scalar, { configuration: { url: '/openapi.json' } });
  const { statusCode, body } = await server.inject('/reference/js/scalar.js');
  if (statusCode !== 200) throw new Error(`Scalar's plugin answered ${statusCode} for its bundle.`);
  return body;
}

await rm('dist', { recursive: true, force: true });
await Promise.all([
  // From tsc's output, because esbuild does not emit the decorator metadata that Nest injects by.
  build({
    entryPoints: {
      main: 'apps/cli/dist/main.js',
      'hash-worker': 'libs/service/dist/passwords/hash-worker.js',
    },
    outdir: 'dist/server',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    external: Object.keys(dependencies),
  }),
  build({ ...browser, entryPoints: ['libs/js/dist/index.js'], outfile: 'dist/public/sdk/mellon.js' }),
  build({
    ...browser,
    entryPoints: ['libs/js/dist/platform.js'],
    outfile: 'dist/public/sdk/mellon-platform.js',
  }),
  build({
    ...browser,
    entryPoints: ['libs/js/dist/connections.js'],
    outfile: 'dist/public/sdk/mellon-connections.js',
  }),
  build({
    ...browser,
    entryPoints: ['libs/js/dist/companies.js'],
    outfile: 'dist/public/sdk/mellon-companies.js',
  }),
  // With its QR encoder inside, so that the SDK has no dependency.
  build({ ...browser, entryPoints: ['libs/js/dist/ui/index.js'], outfile: 'libs/js/dist/ui.bundle.js' }),
  buildWithVite({ root: 'apps/console' }),
  // The demo and the mailbox stand apart from the hosted pages, since only `mellon dev` serves them.
  build({
    ...browser,
    entryPoints: globSync('apps/pages/src/{demo,mailbox,assets/*}/{main.ts,style.css,*.html,*.svg}'),
    outbase: 'apps/pages/src',
    outdir: 'dist/public',
    loader: { '.html': 'copy', '.svg': 'copy' },
  }),
]);
await copyFile('libs/js/dist/ui.bundle.js', 'dist/public/sdk/mellon-ui.js');
await writeFile('dist/public/assets/reference/scalar.js', await scalarBundle());
