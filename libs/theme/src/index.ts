export * from './theme.js';
export { builtInLocales } from './phrases.js';
export type { PageName } from './templates/built-in.js';
export { builtInTemplates } from './templates/built-in.js';
