// A long file that starts late leaves the other workers idle at the end. Until it has timed a run, Jest goes by
// a file's size, which says little. What the file starts says more.
import { readFileSync } from 'node:fs';
import Sequencer from '@jest/test-sequencer';

const costly = /\b(useBrowser|startCluster|startDev|startEmbeddedDatabase|furnishedTenant|workstation)\(/;

export default class extends Sequencer {
  sort(tests) {
    const { first = [], later = [] } = Object.groupBy(super.sort(tests), ({ path }) =>
      costly.test(readFileSync(path, 'utf8')) ? 'first' : 'later',
    );
    return [...first, ...later];
  }
}
