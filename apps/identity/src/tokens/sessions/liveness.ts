// Conditions on `identity.sessions s`, with its `applications a` and `organizations o`.

/** The organization's policy would not open this session today. It is `hasEnoughFactors`, negated, in SQL. */
export const isTooWeak = `(o.two_factor_policy like 'required%' and (
  'mfa' <> all (s.amr) or (o.two_factor_policy = 'required_totp' and 'email' = any (s.amr))))`;

// By the time of its proof, so that a cut-off also reaches what single sign-on opens from an earlier login.
const isCutOff = 's.authenticated_at <= greatest(a.sessions_ended_at, o.sessions_ended_at)';

export const hasEnded = `(s.ended_at is not null or ${isCutOff} or ${isTooWeak}) is true`;

/** What follows `from` in a query for the session $1, if it is live at the time $2. It joins the user as `u` too. */
export const liveSessions = `
  identity.sessions s
  join identity.organizations o on o.id = s.organization_id and o.status = 'active'
  join identity.applications a on a.id = s.application_id and a.status = 'active'
  join identity.users u on u.id = s.user_id and u.status = 'active'
  where s.id = $1 and s.expires_at > $2 and not ${hasEnded}`;
