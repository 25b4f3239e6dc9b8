import { readFileSync } from 'node:fs';
import { expect, it } from '@jest/globals';

// Without its install script the `node` package has no binary, and npm would use the system's in silence.
it('tests run on the Node that the project brings', () => {
  const { optionalDependencies } = JSON.parse(
    readFileSync(new URL('../package.json', import.meta.url), 'utf8'),
  );
  expect(process.versions.node).toBe(optionalDependencies.node);
});
