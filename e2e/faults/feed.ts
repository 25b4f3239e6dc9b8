import { routes } from '@mellon/contracts';

/** Returns a function that reads on in the application's feed, and gives all that the checker needs of each event so far. */
export function followFeed(app) {
  const events = [];
  let after;
  return async () => {
    for (let hasMore = true; hasMore;) {
      const page = await app.backend(routes.listEvents, { after, limit: 1000 });
      for (const { id, type, data } of page.events) {
        const { tenant_id, user_id, session_id, credential_id } = data;
        events.push({ id, type, data: { tenant_id, user_id, session_id, credential_id } });
      }
      [after, hasMore] = [page.next_cursor, page.has_more];
    }
    return events;
  };
}
