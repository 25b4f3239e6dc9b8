/** Every way in which Mellon refuses or fails, with the HTTP status that the caller sees. */
export const errorStatus = {
  validation_error: 400,
  challenge_not_found: 400,
  challenge_mismatch: 400,
  invalid_credential: 400,
  user_verification_required: 400,
  replay_detected: 400,
  qr_invalid_response: 400,
  qr_replay_detected: 400,
  pin_mismatch: 400,
  context_mismatch: 400,
  invalid_or_expired_code: 400,
  terms_not_accepted: 400,
  email_required_for_recovery: 400,
  email_required_for_fallback: 400,
  session_custom_claim_not_whitelisted: 400,
  session_custom_claims_limit_exceeded: 400,
  invalid_transition: 400,
  token_too_large: 400,
  action_payload_mismatch: 400,
  invalid_return_url: 400,
  invalid_refresh_url: 400,
  unauthorized: 401,
  invalid_config: 401,
  invalid_session_token: 401,
  invalid_token_type: 401,
  user_not_found: 401,
  forbidden: 403,
  access_denied: 403,
  origin_not_allowed: 403,
  tenant_inactive: 403,
  user_inactive: 403,
  qr_polling_token_required: 403,
  bridge_not_enabled: 403,
  pin_locked: 403,
  enrollment_not_enabled: 403,
  session_not_fresh: 403,
  passkey_too_new: 403,
  second_factor_required: 403,
  sso_required: 403,

  upstream_failed: 403,
  link_required: 409,
  domain_not_proved: 409,
  authenticator_not_allowed: 403,
  email_domain_not_allowed: 403,
  not_found: 404,
  route_not_found: 404,
  qr_session_not_found: 404,
  qr_credential_not_found: 404,
  application_not_found: 404,
  organization_not_found: 404,
  session_not_found: 404,
  credential_not_found: 404,
  no_credentials: 404,
  passkey_not_found: 404,
  ticket_not_found: 404,
  approval_not_found: 404,
  recovery_user_not_found: 404,
  user_already_exists: 409,
  user_not_vouched: 409,
  credential_already_registered: 409,
  slug_taken: 409,
  already_exists: 409,
  in_use: 409,
  stale_entity: 409,
  rp_id_fixed: 409,
  limit_reached: 409,
  qr_invalid_state: 409,
  email_already_taken: 409,
  wrong_user_type: 409,
  wrong_rp_id: 409,
  endpoint_not_active: 409,
  last_way_in: 409,
  last_administrator: 409,
  ticket_already_consumed: 409,
  ticket_limit_exceeded: 409,
  recovery_ticket_limit_exceeded: 409,
  passkey_name_taken: 409,
  challenge_already_claimed: 409,
  approval_already_decided: 409,
  conflict: 409,
  ticket_expired: 410,
  cursor_expired: 410,
  qr_expired: 410,
  action_challenge_expired: 410,
  approval_expired: 410,
  bridge_session_expired: 410,
  payload_too_large: 413,
  unsupported_media_type: 415,
  rate_limit_exceeded: 429,
  internal_error: 500,
  service_unavailable: 503,
  hook_failed: 503,
} as const;

export type ErrorCode = keyof typeof errorStatus;

export interface FieldProblem {
  path: string;
  message: string;
}

/** What the caller is told. */
export interface Refusal {
  code: ErrorCode;
  message: string;
  hint?: string;
  details?: FieldProblem[];
  retryAfterSeconds?: number;
  /** Further fields of the error. */
  extra?: object;
}

/** The one way to fail. `cause` reaches the log and never the caller. */
export class MellonError extends Error {
  override readonly name = 'MellonError';
  readonly refusal: Refusal;

  constructor(
    readonly code: ErrorCode,
    message: string,
    { cause, ...more }: Omit<Refusal, 'code' | 'message'> & { cause?: unknown } = {},
  ) {
    super(message, { cause });
    this.refusal = { code, message, ...more };
  }

  static from(error: unknown): MellonError {
    return error instanceof MellonError
      ? error
      : new MellonError('internal_error', 'Mellon failed unexpectedly.', { cause: error });
  }

  static unavailable(dependency: string, cause?: unknown): MellonError {
    return MellonError.passing(`Mellon cannot reach ${dependency}.`, cause);
  }

  /** A fault that is not the request's, and that may be over when it is sent again. */
  static passing(problem: string, cause?: unknown): MellonError {
    return new MellonError('service_unavailable', `${problem} Try again shortly.`, {
      retryAfterSeconds: 1,
      cause,
    });
  }

  static invalid(details: FieldProblem[]): MellonError {
    const summary = details.map(({ path, message }) => (path ? `${path}: ${message}` : message));
    return new MellonError('validation_error', summary.join('; '), { details });
  }
}

export function hasCode(error: unknown, ...codes: ErrorCode[]): boolean {
  return error instanceof MellonError && codes.includes(error.code);
}

/** A verdict on the request itself, which trying again would not change. */
export function isRefusal(error: unknown): error is MellonError {
  return error instanceof MellonError && errorStatus[error.code] < 429 && error.code !== 'conflict';
}
