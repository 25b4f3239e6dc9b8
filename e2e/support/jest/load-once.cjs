// Replaces a built package's entry with a module that hands on what Node itself has loaded. See environment.js.
const { hash } = require('node:crypto');

function standInFor(path) {
  const names = Object.keys(require(path)).join(', ');
  return `export const { ${names} } = globalThis.outsideJest.require(${JSON.stringify(path)});`;
}

module.exports = {
  process: (_source, path) => ({ code: standInFor(path) }),
  // The entry's own text stays the same when a file behind it gains an export.
  getCacheKey: (_source, path) => hash('sha256', standInFor(path)),
};
