export { Mellon } from './mellon.js';
export { MellonError, type ErrorCode, type Result } from './errors.js';
export type { MellonConfig } from './api.js';
export type * from './bridge.js';
export type * from './cross-device.js';
export type * from './passkeys.js';
export type * from './session.js';
