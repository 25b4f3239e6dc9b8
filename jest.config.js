export default {
  testRegex: '\\.spec\\.ts$',
  // Most tests wait on other processes, so even two cores have room for two.
  maxWorkers: 2,
  testTimeout: 60_000,
  modulePathIgnorePatterns: ['/dist/', '/.nx/', '/build/'],
  extensionsToTreatAsEsm: ['.ts'],
  moduleNameMapper: {
    '^@mellon/([a-z-]+)$': ['<rootDir>/libs/$1/src/index.ts', '<rootDir>/apps/$1/src/index.ts'],
    '^(\\.{1,2}/.*)\\.js$': ['$1.ts', '$1.js'],
  },
  transform: {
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
