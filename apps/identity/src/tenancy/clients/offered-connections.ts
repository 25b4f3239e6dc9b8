import type { ConnectionRow } from '../connections/tables.js';

export type OfferedConnection = Pick<
  ConnectionRow,
  'id' | 'slug' | 'name' | 'type' | 'enterprise' | 'company'
> & {
  /** The proved ones, each with whether this is its only way in. */
  domains: Record<string, boolean>;
};

// A company's proved domains lead to its connections too.
export const offeredConnections = `coalesce(json_agg(json_build_object('id', id, 'slug', slug, 'name', name, 'type', type, 'enterprise', enterprise,
  'company', company, 'domains', (select coalesce(json_object_agg(domain, sso_only order by sso_only), '{}') from (
    select domain, sso_only from identity.connection_domains where connection_id = k.id
    union all
    select d.domain, false from identity.companies c join identity.company_domains d on d.company_id = c.id
    where c.organization_id = k.organization_id and c.slug = k.company and not c.is_deleted) proved)) order by id), '[]')`;

/** Those of the company $2, of the domain $3, and with the id $4. */
export const connectionsOfCompanies = `
  select ${offeredConnections} as providers from identity.connections k where enabled and company is not null and id in (
    select id from identity.connections where organization_id = $1 and company = $2
    union all select $4::uuid
    union all select connection_id from identity.connection_domains where organization_id = $1 and domain = $3
    union all select k.id from identity.company_domains d join identity.companies c on c.id = d.company_id
      join identity.connections k on k.organization_id = $1 and k.company = c.slug where d.organization_id = $1 and d.domain = $3)`;

export const offeredBy = (
  { connections }: { connections: string[] | null },
  all: OfferedConnection[],
): OfferedConnection[] => all.filter(({ slug }) => connections?.includes(slug) ?? true);
