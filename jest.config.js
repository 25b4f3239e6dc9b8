// Entries that each worker loads once, outside Jest. Only an ES module can be listed.
const builtPackages =
  '/(apps|libs)/(cli|contracts|event-store|gateway|messaging|notifier|service|testing)/dist/index';
const libraries = '(fast-check/lib/fast-check|jose/dist/webapi/index|openid-client/build/index|zod/index)';

export default {
  testRegex: '\\.spec\\.ts$',
  testEnvironment: './e2e/support/jest/environment.js',
  resolver: './e2e/support/jest/resolver.cjs',
  testSequencer: './e2e/support/jest/sequencer.js',
  // Most tests wait on other processes, so even two cores have room for three.
  maxWorkers: 3,
  // A worker keeps something of every file that it has run, and spends ever more time collecting garbage.
  workerIdleMemoryLimit: '1GB',
  // A worker that has run many files can take longer to end than the usual half second.
  workerGracefulExitTimeout: 5000,
  testTimeout: 60_000,
  modulePathIgnorePatterns: ['/dist/', '/.nx/', '/build/'],
  extensionsToTreatAsEsm: ['.ts'],
  moduleNameMapper: {
    '^(\\.{1,2}/.*)\\.js$': ['$1.ts', '$1.js'],
  },
  transformIgnorePatterns: [`/node_modules/(?!${libraries}\\.js$)`],
  transform: {
    [`(${builtPackages}|/node_modules/${libraries})\\.js$`]: './e2e/support/jest/load-once.cjs',
    '\\.ts$': [
      '@swc/jest',
      {
        jsc: {
          target: 'esnext',
          parser: { syntax: 'typescript', decorators: true, explicitResourceManagement: true },
          transform: { legacyDecorator: true, decoratorMetadata: true },
        },
        module: { type: 'es6' },
      },
    ],
  },
};
