import { MellonError } from '@mellon/contracts';
import type { Sql } from '@mellon/event-store';

const placesOfApplication = `
  select unnest(allowed_origins) as url from identity.applications where id = $1
  union select unnest(redirect_uris) from identity.clients
   
  where application_id = $1 and status = 'active' and registered_by = 'administrator'`;

/** The URL, if its origin is one of the application's or that of a redirect URI of one of its clients. */
export async function allowedReturnUrl(
  sql: Sql,
  applicationId: string,
  wanted: string | undefined,
): Promise<string | undefined> {
  const url = URL.parse(wanted ?? '');
  // A blob: URL has the origin of the URL inside it, and all of an app's own scheme have the same one.
  if (url?.protocol !== 'https:' && url?.protocol !== 'http:') return undefined;
  const places = await sql.query<{ url: string }>(placesOfApplication, [applicationId]);
  return places.some((place) => URL.parse(place.url)?.origin === url.origin) ? url.href : undefined;
}

/** The same for a URL that a caller names, who is told if it is not allowed. `field` is what the request calls it. */
export async function checkedReturnUrl(
  sql: Sql,
  applicationId: string,
  url: string | undefined,
  field: string,
): Promise<string | undefined> {
  const allowed = await allowedReturnUrl(sql, applicationId, url);
  if (url === undefined || allowed) return allowed;
  throw MellonError.invalid([
    {
      path: field,
      message:
        "must lie under one of the application's allowed origins, or the origin of a redirect URI of one of its clients",
    },
  ]);
}
