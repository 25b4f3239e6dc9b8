import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { withInfrastructure, type Infrastructure } from '@mellon/testing';
import { benchmarkCompanies } from './companies/companies.js';
import { benchmarkConsole } from './console.js';
import { benchmarkFairness } from './fairness/fairness.js';
import { judge, type Target } from './figures.js';
import { benchmarkHooks } from './hooks.js';
import { benchmarkIdle } from './idle.js';
import { benchmarkRevocations } from './revocations.js';
import { benchmarkScale } from './scale/scale.js';
import { benchmarkScim } from './scim/scim.js';
import { benchmarkSoak } from './soak.js';
import { benchmarkStreams } from './streams.js';
import { benchmarkImport } from './user-import.js';
import { compareWithKeycloak } from './versus/compare.js';
import { benchmarkWebhooks } from './webhooks.js';

const benchmarks = new Map<string, (infrastructure: Infrastructure) => Promise<Target[]>>([
  ['keycloak', compareWithKeycloak],
  ['scale', benchmarkScale],
  ['idle', benchmarkIdle],
  ['companies', benchmarkCompanies],
  ['fairness', benchmarkFairness],
  ['soak', benchmarkSoak],
  ['console', benchmarkConsole],
  ['import', benchmarkImport],
  ['scim', benchmarkScim],
  ['revocations', benchmarkRevocations],
  ['streams', benchmarkStreams],
  ['webhooks', benchmarkWebhooks],
  ['hooks', benchmarkHooks],
]);

const { values, positionals } = parseArgs({
  options: { check: { type: 'boolean' } },
  allowPositionals: true,
});
const chosen = (positionals.length > 0 ? positionals : ['keycloak', 'scale']).map((name) => {
  const benchmark = benchmarks.get(name);
  if (!benchmark) throw new Error(`Choose among: ${[...benchmarks.keys()].join(', ')}.`);
  return benchmark;
});
if (process.platform !== 'linux')
  throw new Error('The benchmarks read CPU time from /proc, so they need Linux.');

console.log(
  `Node ${process.versions.node} on ${availableParallelism()} cores of ${cpus()[0]?.model ?? 'unknown'}`,
);
// Local processes only: their CPU time can be read, and the load never leaves this machine.
await withInfrastructure(
  async (infrastructure) => {
    for (const benchmark of chosen) {
      const targets = await Promise.race([benchmark(infrastructure), infrastructure.interrupted]);
      if (!targets) return void (process.exitCode = 130);
      if (targets.map(judge).includes(false) && values.check) process.exitCode = 1;
    }
  },
  { localOnly: true },
);
