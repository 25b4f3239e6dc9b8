// Conditions on `identity.sessions s`, with its `applications a` and `organizations o`.

/** The organization's policy would not open this session today. It is `hasEnoughFactors`, negated, in SQL. */
export const isTooWeak = `(o.two_factor_policy like 'required%' and (
  'mfa' <> all (s.amr) or (o.two_factor_policy = 'required_totp' and 'email' = any (s.amr))))`;

// By the time of its proof, so that a cut-off also reaches what single sign-on opens from an earlier login.
const isCutOff = 's.authenticated_at <= greatest(a.sessions_ended_at, o.sessions_ended_at)';

export const hasEnded = `(s.ended_at is not null or ${isCutOff} or ${isTooWeak}) is true`;
