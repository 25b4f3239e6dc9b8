// The SDK's codes, each with the server's codes that mean it beside the one of the same name.
const serverCodes = {
  INVALID_ARGUMENT:
    'validation_error invalid_config origin_not_allowed payload_too_large qr_polling_token_required enrollment_not_enabled terms_not_accepted',
  SESSION_EXPIRED:
    'unauthorized user_not_found invalid_session_token invalid_token_type qr_expired qr_session_not_found',
  CHALLENGE_MISMATCH:
    'challenge_not_found replay_detected qr_replay_detected qr_invalid_response context_mismatch',
  INVALID_CREDENTIAL: 'user_verification_required credential_already_registered',
  PASSKEY_NOT_FOUND: 'credential_not_found no_credentials qr_credential_not_found',
  OTP_INVALID_OR_EXPIRED: 'invalid_or_expired_code',
  TICKET_NOT_FOUND: '',
  TICKET_EXPIRED: '',
  TICKET_ALREADY_USED: 'ticket_already_consumed',
  SESSION_NOT_FRESH: '',
  SECOND_FACTOR_REQUIRED: '',
  LAST_WAY_IN: '',
  PASSKEY_TOO_NEW: '',
  LIMIT_REACHED: '',
  INVALID_STATE: 'qr_invalid_state',
  PIN_MISMATCH: '',
  PIN_LOCKED: '',
  BRIDGE_SESSION_EXPIRED: 'session_not_found',
  USER_ALREADY_EXISTS: 'email_already_taken',
  RATE_LIMIT_EXCEEDED: '',
  FORBIDDEN: 'user_inactive bridge_not_enabled email_domain_not_allowed sso_required access_denied',
  NOT_FOUND: 'application_not_found route_not_found',
  TENANT_INACTIVE: '',
  CUSTOM_CLAIM_NOT_ALLOWED: 'session_custom_claim_not_whitelisted',
  CUSTOM_CLAIMS_TOO_LARGE: 'session_custom_claims_limit_exceeded',
  PASSKEY_NAME_TAKEN: '',
  AUTHENTICATOR_NOT_ALLOWED: '',
  ACTION_CHALLENGE_EXPIRED: '',
  ACTION_ALREADY_CLAIMED: 'challenge_already_claimed',
  ACTION_PAYLOAD_MISMATCH: '',
  SERVER_ERROR: 'internal_error service_unavailable conflict hook_failed',
};

export type ErrorCode =
  | keyof typeof serverCodes
  | 'USER_CANCELLED'
  | 'PASSKEY_ALREADY_EXISTS'
  | 'LINK_REQUIRED'
  | 'UPSTREAM_FAILED'
  | 'LAST_ADMINISTRATOR'
  | 'SLUG_TAKEN'
  | 'ALREADY_MEMBER'
  | 'NOT_SUPPORTED'
  | 'JWT_KID_MISMATCH'
  | 'ABORT_ERROR'
  | 'TIMEOUT'
  | 'NETWORK_FAILURE'
  | 'UNKNOWN_ERROR';

const browserCodes: Record<string, ErrorCode> = {
  NotAllowedError: 'USER_CANCELLED',
  NotSupportedError: 'NOT_SUPPORTED',
  SecurityError: 'NOT_SUPPORTED',
  InvalidStateError: 'PASSKEY_ALREADY_EXISTS',
  AbortError: 'ABORT_ERROR',
  TimeoutError: 'TIMEOUT',
};

export interface ErrorDetails {
  /** The server's own, more exact, code. */
  serverCode?: string;
  /** Which of its causes a `forbidden` has, such as `switched_off`. */
  reason?: string;
  hint?: string;
  status?: number;
  /** Finds the request in the server's log. */
  requestId?: string;
  retryAfterSeconds?: number;
  /** The passkey was this application's, and has been revoked. */
  revoked?: boolean;
  /** The slug of the connection that `sso_required` demands, or that a link is for. */
  connection?: string;
  /** With `LINK_REQUIRED`. */
  linkTicket?: string;
  /** A sign-up through a provider lacks only terms or names. */
  result?: string;
}

export class MellonError extends Error {
  override readonly name = 'MellonError';

  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly details: ErrorDetails = {},
  ) {
    super(message);
  }
}

/** No method throws: each resolves to one of these. */
export type Result<Value> = { ok: true; value: Value } | { ok: false; error: MellonError };

export const ok = <Value>(value: Value): Result<Value> => ({ ok: true, value });
export const err = (error: MellonError): Result<never> => ({ ok: false, error });

export const createError = (code: ErrorCode, message: string = code, details?: ErrorDetails): MellonError =>
  new MellonError(code, message, details);

/** By its name, since each bundle has a class of its own. */
export const isMellonError = (error: unknown): error is MellonError =>
  error instanceof Error && error.name === 'MellonError';

/** Whether trying again later may help. */
export function isPassing({ code, details: { status = 500 } }: MellonError): boolean {
  return (
    ['NETWORK_FAILURE', 'TIMEOUT', 'SERVER_ERROR', 'RATE_LIMIT_EXCEEDED'].includes(code) &&
    (code !== 'NETWORK_FAILURE' || status >= 429)
  );
}

export function codeFor(serverCode: string): ErrorCode {
  const codes = Object.keys(serverCodes) as (keyof typeof serverCodes)[];
  return (
    codes.find((code) => ` ${code.toLowerCase()} ${serverCodes[code]} `.includes(` ${serverCode} `)) ??
    'UNKNOWN_ERROR'
  );
}

export function asMellonError(error: unknown, otherwise: ErrorCode = 'UNKNOWN_ERROR'): MellonError {
  if (isMellonError(error)) return error;
  const { name = '', message = String(error) } = Object(error) as Partial<Error>;
  return new MellonError(browserCodes[name] ?? otherwise, message);
}

export async function attempt<Value>(work: () => Promise<Value>): Promise<Result<Value>> {
  try {
    return ok(await work());
  } catch (error) {
    return err(asMellonError(error));
  }
}
