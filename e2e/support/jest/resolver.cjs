// A test gets the server's packages as built, and the workspace's other packages from source.
const { existsSync } = require('node:fs');
const { join } = require('node:path');

const built = new Set([
  'cli',
  'contracts',
  'event-store',
  'gateway',
  'messaging',
  'notifier',
  'service',
  'testing',
]);

module.exports = (request, options) => {
  const name = /^@mellon\/([a-z-]+)$/.exec(request)?.[1];
  if (!name) return options.defaultResolver(request, options);

  const { rootDir } = options;
  const entry = built.has(name) ? 'dist/index.js' : 'src/index.ts';
  const group = existsSync(join(rootDir, 'libs', name)) ? 'libs' : 'apps';
  return join(rootDir, group, name, entry);
};
