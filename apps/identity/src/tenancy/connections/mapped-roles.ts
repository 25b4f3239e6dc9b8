import type { RoleMapping } from '@mellon/contracts';
import type { Sql } from '@mellon/event-store';

export type MappedRole = Pick<RoleMapping, 'application' | 'role'> & { id: string; applicationId: string };

const rolesNamed = `
  select distinct a.slug as application, r.slug as role, r.id, a.id as "applicationId"
  from unnest($2::text[], $3::text[]) as m (application, role)
  join identity.applications a on a.organization_id = $1 and a.slug = m.application
  join identity.roles r on r.application_id = a.id and r.slug = m.role`;

export async function findMappedRoles(
  sql: Sql,
  organizationId: string,
  mappings: RoleMapping[],
): Promise<MappedRole[]> {
  if (mappings.length === 0) return [];
  return sql.query<MappedRole>(rolesNamed, [
    organizationId,
    mappings.map(({ application }) => application),
    mappings.map(({ role }) => role),
  ]);
}
