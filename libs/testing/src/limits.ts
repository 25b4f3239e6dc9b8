const never = '1000000000';

/** Settings for a test or a benchmark that comes from one address. Everything is still counted, and nothing refused. */
export const withoutStrangerLimits = {
  MELLON_RATE_LIMIT_SIGN_UPS: never,
  MELLON_RATE_LIMIT_MAILS: never,
  MELLON_RATE_LIMIT_QR_SESSIONS: never,
  MELLON_RATE_LIMIT_LOGIN_REQUESTS: never,
  MELLON_RATE_LIMIT_DYNAMIC_CLIENTS: never,
  MELLON_RATE_LIMIT_STORED_KB: never,
  MELLON_SPRAYING_ADDRESS_THRESHOLD: never,
  MELLON_SPRAYING_ORGANIZATION_THRESHOLD: never,
};
