// A test beside its code gets the workspace's packages from source. One in e2e gets the server's packages as built.
const { existsSync } = require('node:fs');
const { join, sep } = require('node:path');

const built = new Set(['cli', 'contracts', 'event-store', 'messaging', 'notifier', 'service', 'testing']);

module.exports = (request, options) => {
  const name = /^@mellon\/([a-z-]+)$/.exec(request)?.[1];
  if (!name) return options.defaultResolver(request, options);

  const { rootDir, basedir } = options;
  const isEndToEnd = (basedir + sep).startsWith(join(rootDir, 'e2e', sep));
  const entry = isEndToEnd && built.has(name) ? 'dist/index.js' : 'src/index.ts';
  const group = existsSync(join(rootDir, 'libs', name)) ? 'libs' : 'apps';
  return join(rootDir, group, name, entry);
};
