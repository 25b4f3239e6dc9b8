import type { ClientSubject } from '@mellon/contracts';
import type { Sql } from '@mellon/event-store';

export interface SubjectSource {
  userId: string;
  /** The user's external id, if it is fit to be a `sub`. */
  externalSubject: string | null;
  /** The setting of the client that is told. */
  subject: ClientSubject;
}

/**
 * In a query on `identity.users u`. An external id is unfit if its user chose it without proof (as in `hasUnprovenId`),
 * or if it is already the `sub` of a client or of another user.
 */
export const externalSubjectOfUser = `case when (u.origin <> 'self_registered' or u.vouched is true)
  and not exists (select from identity.clients namesake where namesake.client_id = u.external_id and namesake.organization_id = u.organization_id)
  and not exists (select from identity.users namesake where namesake.organization_id = u.organization_id and namesake.id <> u.id
    and namesake.id = case when u.external_id ~ '^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$' then u.external_id::uuid end)
  then u.external_id end`;

const ofUser = `select ${externalSubjectOfUser} as "externalSubject" from identity.users u where u.id = $1 and u.status <> 'purged'`;

export const subjectOf = ({ userId, externalSubject, subject }: SubjectSource): string =>
  subject === 'external_user_id' ? (externalSubject ?? userId) : userId;

/** Where `sub` is not Mellon's own id, `user_id` has that. Guards look it up in the revocation feed. */
export const namingClaims = (sub: string, userId: string): { sub: string; user_id: string | undefined } => ({
  sub,
  user_id: sub === userId ? undefined : userId,
});

/** The `sub` that a client with this setting gets. An external id is erased with its user, so there may be none. */
export async function findSubject(
  sql: Sql,
  userId: string,
  subject: ClientSubject,
): Promise<string | undefined> {
  if (subject === 'id') return userId;
  const [user] = await sql.query<Pick<SubjectSource, 'externalSubject'>>(ofUser, [userId]);
  return user && subjectOf({ ...user, userId, subject });
}
