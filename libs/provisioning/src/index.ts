export type { Flattened } from './flatten.js';
export { FileProblems, TooLarge, type Problem } from './problems.js';
export { readProvisioningFile } from './read.js';
