import { isUuid, MellonError } from '@mellon/contracts';
import type { Sql } from '@mellon/event-store';

const apiWithAudience = 'select from identity.audiences where organization_id = $1 and audience = $2';
const userWithId = 'select from identity.users where organization_id = $1 and (external_id = $2 or id = $3)';

/** An ID token's audience is the client id, so that API might take it for an access token. */
export const namedLikeApi = (): MellonError =>
  MellonError.invalid([
    { path: 'clientId', message: "must not be the audience of one of the organization's APIs" },
  ]);

/** The `sub` of a client's own token is its id, so an API would take the client for that user. */
export const namedLikeUser = (): MellonError =>
  MellonError.invalid([
    { path: 'clientId', message: "must not be the id of one of the organization's users" },
  ]);

export async function checkUnambiguous(sql: Sql, organizationId: string, clientId: string): Promise<void> {
  if ((await sql.query(apiWithAudience, [organizationId, clientId])).length > 0) throw namedLikeApi();
  if (
    (await sql.query(userWithId, [organizationId, clientId, isUuid(clientId) ? clientId : null])).length > 0
  )
    throw namedLikeUser();
}
