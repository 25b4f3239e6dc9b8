export { Mellon, Mellon as TryMellon, type Capabilities } from './mellon.js';
export {
  createError,
  err,
  isMellonError,
  isMellonError as isTryMellonError,
  MellonError,
  MellonError as TryMellonError,
  ok,
} from './errors.js';
export type { ErrorCode, ErrorDetails, Result } from './errors.js';
export {
  ConsoleLogger,
  type Logger,
  type MellonConfig,
  type MellonConfig as TryMellonConfig,
} from './config.js';
export { getDeviceName, resolveCredentialName } from './device-names.js';
export { SANDBOX_SESSION_TOKEN } from './sandbox.js';
export { verifyWebhookSignature } from './webhook-signature.js';
export type * from './action.js';
export type * from './bridge.js';
export type * from './cross-device.js';
export type { EnrollOptions, EnrollResult } from './enrollment.js';
export type { MellonEvents, Operation, TelemetryEvent } from './events.js';
export type { OfflineSession } from './offline.js';
export type * from './otp.js';
export type * from './own-passkeys.js';
export type { SignedIn, SignInOptions, SignInResult, SignUpOptions, SignUpResult } from './passkeys.js';
export type * from './session.js';
export type { SessionOptions } from './session-options.js';
export type { EmailSignUp, EmailSignUpOptions, SignUpRules } from './sign-up.js';
