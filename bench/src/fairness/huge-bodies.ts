import type { Flood } from './floods.js';
export const hugeBodies: Record<string, Flood> = {};
