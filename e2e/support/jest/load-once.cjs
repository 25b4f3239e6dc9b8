// Replaces a built package's entry with a module that hands on what Node itself has loaded. See environment.js.
const { hash } = require('node:crypto');

function standInFor(path) {
  const names = Object.keys(require(path));
  // Through aliases, since an export may be named by a reserved word.
  const taken = names.map((name) => `${name}: _${name}`).join(', ');
  const given = names.map((name) => `_${name} as ${name}`).join(', ');
  return `const { ${taken} } = globalThis.outsideJest.require(${JSON.stringify(path)}); export { ${given} };`;
}

module.exports = {
  process: (_source, path) => ({ code: standInFor(path) }),
  // The entry's own text stays the same when a file behind it gains an export.
  getCacheKey: (_source, path) => hash('sha256', standInFor(path)),
};
