import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import { defineConfig } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { layerRules } from './apps/identity/layers.js';

const libraries = ['type:contract', 'type:library'];
const tests = ['**/*.spec.ts', '**/*.vectors.ts', 'e2e/**/*.ts'];

const oneDeclaration = {
  selector: 'VariableDeclarator[id.type="ArrayPattern"][init.type="ArrayExpression"]',
  message: 'Write one declaration per statement.',
};

const sql = /\b(select|insert into|delete from|identity\.[a-z_]+)\b/;
const thinControllers = [
  {
    selector: `Literal[value=${sql}], TemplateElement[value.raw=${sql}], MemberExpression[property.name=/^(query|transaction)$/].callee`,
    message: 'SQL belongs in the feature, not in its controller or pages.',
  },
  {
    selector: 'Property[key.name="type"] > Literal[value=/^[a-z_]+[.][a-z_]+$/]',
    message: "Events are made by the feature's decider, not by its controller or pages.",
  },
];

const boundaries = (alsoAllowed) => [
  'error',
  {
    // The services read Kafka with the codecs that the Node SDK gives its users.
    allow: ['@mellon/node/kafka-codecs', ...alsoAllowed],
    depConstraints: [
      { sourceTag: 'type:contract', onlyDependOnLibsWithTags: [] },
      { sourceTag: 'type:sdk', onlyDependOnLibsWithTags: [] },
      { sourceTag: 'type:browser', onlyDependOnLibsWithTags: ['type:sdk'] },
      { sourceTag: 'type:library', onlyDependOnLibsWithTags: libraries },
      { sourceTag: 'type:testing', onlyDependOnLibsWithTags: libraries },
      { sourceTag: 'type:service', onlyDependOnLibsWithTags: libraries },
      { sourceTag: 'type:cli', onlyDependOnLibsWithTags: [...libraries, 'type:service'] },
      {
        sourceTag: 'type:harness',
        onlyDependOnLibsWithTags: [...libraries, 'type:service', 'type:cli', 'type:sdk', 'type:testing'],
      },
    ],
    // The CLI loads a service, and the libraries that only some need, when it is asked to run it.
    checkDynamicDependenciesExceptions: ['@mellon/*'],
  },
];

export default defineConfig(
  { ignores: ['**/dist/', '**/build/', '**/target/', '.nx/', '.mellon/'] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    plugins: { '@nx': nx },
    rules: { '@nx/enforce-module-boundaries': boundaries([]) },
  },
  { files: ['examples/**/public/*.js'], languageOptions: { globals: globals.browser } },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: tests,
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      // `return done()` is how a guard clause ends early.
      '@typescript-eslint/no-confusing-void-expression': 'off',
      // Nest injects by class, so abstract classes stand where interfaces would.
      '@typescript-eslint/no-unsafe-class-instance-assignment': 'off',
      '@typescript-eslint/no-extraneous-class': ['error', { allowWithDecorator: true }],
    },
  },
  layerRules,
  {
    ignores: [...tests, 'e2e/**'],
    rules: {
      'no-restricted-syntax': ['error', oneDeclaration],
    },
  },
  {
    files: ['apps/identity/src/**/*{controller,pages}.ts'],
    rules: { 'no-restricted-syntax': ['error', oneDeclaration, ...thinControllers] },
  },
  // Generated types repeat the schemas' unions, such as `string | 'latest'`.
  {
    files: ['{apps/console,libs/node}/src/api/operations.ts'],
    rules: { '@typescript-eslint/no-redundant-type-constituents': 'off' },
  },
  { files: ['apps/console/src/**'], extends: [reactHooks.configs.flat.recommended] },
  {
    files: tests,
    extends: [typescript.configs.recommended],
    rules: {
      '@nx/enforce-module-boundaries': boundaries(['@mellon/testing']),
      // `await using _name` keeps something alive for a test that never refers to it.
      '@typescript-eslint/no-unused-vars': ['error', { varsIgnorePattern: '^_', argsIgnorePattern: '^_' }],
    },
  },
);
