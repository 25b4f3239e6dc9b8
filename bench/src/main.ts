import { availableParallelism, cpus } from 'node:os';
import { withInfrastructure, type Infrastructure } from '@mellon/testing';
import { benchmarkConsole } from './console.js';
import { benchmarkOrganizations } from './organizations.js';
import { benchmarkSignIn } from './sign-in.js';
import { benchmarkStreams } from './streams.js';
import { benchmarkImport } from './user-import.js';
import { benchmarkWebhooks } from './webhooks.js';

const benchmarks: Record<string, (infrastructure: Infrastructure) => Promise<void>> = {
  'sign-in': benchmarkSignIn,
  console: benchmarkConsole,
  import: benchmarkImport,
  organizations: benchmarkOrganizations,
  streams: benchmarkStreams,
  webhooks: benchmarkWebhooks,
};

const benchmark = benchmarks[process.argv[2] ?? 'sign-in'];
if (!benchmark) throw new Error(`Choose one of: ${Object.keys(benchmarks).join(', ')}.`);
if (process.platform !== 'linux')
  throw new Error('The benchmarks read CPU time from /proc, so they need Linux.');

console.log(
  `Node ${process.versions.node} on ${availableParallelism()} cores of ${cpus()[0]?.model ?? 'unknown'}`,
);
// Local processes only: their CPU time can be read, and the load never leaves this machine.
await withInfrastructure(
  (infrastructure) => Promise.race([benchmark(infrastructure), infrastructure.interrupted]),
  { localOnly: true },
);
