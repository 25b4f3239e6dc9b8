// Jest loads every module anew for each file of tests, which for five services takes longer than most files' tests.
// This lets a file use the built packages as Node itself loads them, once for each worker.
import { TestEnvironment } from 'jest-environment-node';

export default class extends TestEnvironment {
  async setup() {
    await super.setup();
    this.global.outsideJest = { load: (name) => import(name), Date };
  }
}
