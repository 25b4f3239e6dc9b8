// Lets `npm start` and `npm test` work in a fresh clone. It runs on the system's Node, with nothing installed.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';

const modified = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

// npm writes its own copy of the lockfile at the end of an install. The slack is for the order of the two.
if (
  modified('node_modules/.package-lock.json') + 5000 < modified('package-lock.json') ||
  !modified('node_modules')
) {
  console.log('Installing dependencies. This takes a few minutes.');
  const flags = [
    '--include=dev',
    '--include=optional',
    '--no-audit',
    '--no-fund',
    '--loglevel=error',
    '--no-dry-run',
  ];
  process.exit(spawnSync('npm', ['ci', ...flags], { stdio: 'inherit' }).status ?? 1);
}
