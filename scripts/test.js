// Starts PostgreSQL, Redis and Kafka once, runs Jest against them with this script's arguments, and cleans up.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { findChromium, withInfrastructure } from '@mellon/testing';

await withInfrastructure(async ({ environment, interrupted }) => {
  const jest = spawn(
    process.execPath,
    ['--experimental-vm-modules', 'node_modules/jest/bin/jest.js', ...process.argv.slice(2)],
    {
      stdio: 'inherit',
      env: {
        ...process.env,
        ...environment,
        CHROMIUM_PATH: await findChromium(),
        NODE_OPTIONS: '--disable-warning=ExperimentalWarning --disable-warning=TimeoutNegativeWarning',
        // Jest would set "test", under which kafkajs retries differently than it does for users.
        NODE_ENV: 'development',
      },
    },
  );
  void interrupted.then(() => jest.kill());
  const [code] = await once(jest, 'exit');
  process.exitCode = code ?? 1;
});
