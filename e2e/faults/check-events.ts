/** What was committed, whether or not its client was told, with the events of which one must tell of it. */
export const committed = `
  select 'a session' as what, id::text, array['auth.registered', 'auth.authenticated'] as types from identity.sessions
  union all select 'an ended session', id::text, array['session.revoked', 'session.logout'] from identity.sessions where ended_at is not null
  union all select 'a user', id::text, array['user.created'] from identity.users where organization_id = $1
  union all select 'a passkey', credential_id, array['credential.added'] from identity.passkeys
  union all select 'a revoked passkey', credential_id, array['credential.revoked'] from identity.passkeys where revoked_at is not null`;

/** The events that happen once to a thing, and the field that names it. */
const subjectField = {
  'auth.registered': 'session_id',
  'auth.authenticated': 'session_id',
  'session.approved': 'session_id',
  'session.revoked': 'session_id',
  'session.logout': 'session_id',
  'credential.added': 'credential_id',
  'credential.revoked': 'credential_id',
  'recovery.completed': 'credential_id',
  'user.created': 'user_id',
};

/** Where each fact first arrived. The same event may come again, and a second event for one fact may not. */
function placesIn(published) {
  const places = new Map();
  const doubled = [];
  for (const [place, { id, type, data }] of published.entries()) {
    if (!subjectField[type]) continue;
    const fact = `${type} ${data[subjectField[type]]}`;
    if (!places.has(fact)) places.set(fact, place);
    else if (published[places.get(fact)].id !== id) doubled.push(`doubled: the event ${type} (${id})`);
  }
  return { places, doubled };
}

function checkPromises(promised, places) {
  const latest = new Map();
  return promised.flatMap(({ type, id, userId }) => {
    const place = places.get(`${type} ${id}`);
    if (place === undefined) return `lost: the event ${type} (${id})`;
    const hasOvertaken = userId && place < latest.get(userId);
    latest.set(userId, place);
    return hasOvertaken ? `out of order: the event ${type} (${id})` : [];
  });
}

/** Holds the events, webhooks and logouts that have arrived against what was acknowledged and what was committed. */
export function checkEvents(ledger, rows, published, { app, received: { webhooks, logouts } }) {
  const { places, doubled } = placesIn(published);
  return [
    ...doubled,
    ...checkPromises(ledger.events, places),
    ...rows
      .filter(({ id, types }) => !types.some((type) => places.has(`${type} ${id}`)))
      .map(({ what, id }) => `lost: the event of ${what} (${id})`),
    ...published
      .filter(({ id, data }) => data.tenant_id === app.organizationId && data.user_id && !webhooks.has(id))
      .map(({ id, type }) => `lost: the webhook for ${type} (${id})`),
    ...ledger.grants
      .filter(({ id, state }) => state === 'revoked' && !logouts.has(id))
      .map(({ id }) => `lost: a logout (${id})`),
  ];
}
