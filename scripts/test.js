// Starts PostgreSQL, Redis and Kafka once, runs Jest against them with this script's arguments, and cleans up.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createDatabase, findChromium, mellon, scratchFolder, withInfrastructure } from '@mellon/testing';

async function runJest({ environment, interrupted }) {
  await using exit = new AsyncDisposableStack();
  // Copying a migrated database is quicker than migrating an empty one.
  const template = exit.use(await createDatabase(environment.DATABASE_URL));
  await mellon(['migrate'], { DATABASE_URL: template.url });

  const jest = spawn(
    process.execPath,
    ['--experimental-vm-modules', 'node_modules/jest/bin/jest.js', ...process.argv.slice(2)],
    {
      stdio: 'inherit',
      env: {
        ...process.env,
        ...environment,
        TEMPLATE_DATABASE: template.name,
        NODE_COMPILE_CACHE: await scratchFolder('compiled', exit),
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
}

await withInfrastructure(runJest, { shortLived: true });
