// Writes the generated files anew, unless that would break a consumer of the events.
import { readFileSync, writeFileSync } from 'node:fs';
import { breakingChanges } from './breaking-changes.js';
import { asyncApiFile, generatedFiles } from './generated-files.js';

const files = await generatedFiles();
const breaks = breakingChanges(
  JSON.parse(readFileSync(asyncApiFile, 'utf8')),
  JSON.parse(files[asyncApiFile]),
);
if (breaks.length > 0) {
  console.error(['Nothing was written, because consumers would break:', ...breaks].join('\n  '));
  process.exit(1);
}
for (const [path, text] of Object.entries(files)) writeFileSync(path, text);
