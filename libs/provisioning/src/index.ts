export type { Flattened } from './flatten.js';
export { FileProblems, type Problem } from './problems.js';
export { readProvisioningFile } from './read.js';
