import { isUuid, MellonError } from '@mellon/contracts';
import type { Sql } from '@mellon/event-store';

export interface RoleScope {
  organizationId: string;
  applicationId: string | undefined;
}

type NamedRole = Record<'id' | 'slug' | 'application_id', string>;

const rolesNamed = `
  select r.id, r.slug, r.application_id from identity.roles r join identity.applications a on a.id = r.application_id
  where a.organization_id = $1 and a.id = coalesce($2, a.id) and (r.id = any ($3) or r.slug = any ($4))`;

/** Each reference is a role's id or slug, and must name exactly one. */
export async function findRolesNamed(
  references: string[],
  { organizationId, applicationId }: RoleScope,
  sql: Sql,
): Promise<NamedRole[]> {
  const found = await sql.query<NamedRole>(rolesNamed, [
    organizationId,
    applicationId,
    references.filter(isUuid),
    references,
  ]);
  for (const reference of references) {
    const matching = found.filter(({ id, slug }) => id === reference.toLowerCase() || slug === reference);
    if (matching.length === 0) throw new MellonError('not_found', `There is no role "${reference}".`);
    if (matching.length > 1)
      throw MellonError.invalid([
        { path: 'applicationId', message: `is required: several applications have a role "${reference}"` },
      ]);
  }

  return found;
}
