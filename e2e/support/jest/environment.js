// Jest loads every module anew for each file of tests, which for five services takes longer than most files' tests.
// This lets a file use packages as Node itself loads them, once for each worker.
import { createRequire } from 'node:module';
import { TestEnvironment } from 'jest-environment-node';

const require = createRequire(import.meta.url);

export default class extends TestEnvironment {
  async setup() {
    await super.setup();
    this.global.outsideJest = { require, Date };
  }
}
