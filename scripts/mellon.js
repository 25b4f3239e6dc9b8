#!/usr/bin/env node
// The `mellon` command. It must run on whichever Node the system has, and hands over to a newer one if need be.
import { spawn } from 'node:child_process';
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const require = createRequire(import.meta.url);
const { version, optionalDependencies } = JSON.parse(
  readFileSync(new URL('../package.json', import.meta.url), 'utf8'),
);
const wanted = optionalDependencies.node;

function bundledNode() {
  try {
    const binary = join(dirname(require.resolve('node/package.json')), 'bin', 'node');
    return existsSync(binary) && realpathSync(binary) !== process.execPath ? binary : undefined;
  } catch {
    return undefined;
  }
}

function handOver() {
  const node = bundledNode();
  if (!node) {
    console.error(
      `Mellon needs Node ${wanted} or later, and this is ${process.versions.node}. Install a newer Node, ` +
        'or let npm run the install script of the "node" package, which Mellon depends on.',
    );
    process.exit(1);
  }
  const child = spawn(node, [fileURLToPath(import.meta.url), ...process.argv.slice(2)], { stdio: 'inherit' });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill(signal));
  child.on('exit', (code) => process.exit(code ?? 1));
}

// V8 and glibc size their heaps by the machine, which on a large one doubles a service's memory.
// `identity`, alone or with the others, gets more room to grow: full collections took a third of its CPU in a large import.
const youngMegabytes = { gateway: 8, ceremony: 4, notifier: 4, 'cross-device': 2 }[process.argv[3]];
const heapFlags = [
  `--max-semi-space-size=${youngMegabytes ?? 8}`,
  `--heap-growing-percent=${youngMegabytes ? 30 : 75}`,
  '--no-parallel-scavenge',
];

function wantsSmallerHeap() {
  const given = `${process.execArgv.join(' ')} ${process.env.NODE_OPTIONS ?? ''}`;
  return process.argv[2] === 'serve' && process.platform !== 'win32' && !/semi.space.size/.test(given);
}

if (process.versions.node.localeCompare(wanted, 'en', { numeric: true }) < 0) {
  handOver();
} else if (wantsSmallerHeap()) {
  // They are read only as a process starts. This one keeps its id and its output.
  process.execve(
    process.execPath,
    [process.execPath, ...heapFlags, ...process.execArgv, ...process.argv.slice(1)],
    { MALLOC_ARENA_MAX: '2', ...process.env },
  );
} else {
  // @simplewebauthn/server probes for post-quantum algorithms as it loads, which Node warns of.
  const [printWarning] = process.listeners('warning');
  process.removeAllListeners('warning').on('warning', (warning) => {
    if (warning.name !== 'ExperimentalWarning') printWarning?.(warning);
  });

  const { main } = await import(new URL('../dist/server/main.js', import.meta.url).href);
  await main(process.argv, {
    version,
    publicDirectory: fileURLToPath(new URL('../dist/public', import.meta.url)),
  });
}
