import { isUuid, MellonError, type CompanyName, type TwoFactorPolicy } from '@mellon/contracts';
import { takeTurn, type Sql } from '@mellon/event-store';
import { noSuchCompany } from './decider.js';

/** A company with what a sign-in asks of it. */
export interface ActiveCompany extends CompanyName {
  organizationId: string;
  name: string;
  logoUrl: string | null;
  twoFactorPolicy: TwoFactorPolicy;
  ssoOnly: boolean;
  vouches: boolean;
  connectionIds: string[];
  /** The organization's own, which belong to no company. */
  sharedConnectionIds: string[];
}

/** Its columns, in a query on `identity.companies c`. */
export const activeCompanyColumns = `
  c.id, c.slug, c.organization_id as "organizationId", c.name, c.logo_url as "logoUrl", c.two_factor_policy as "twoFactorPolicy",
  c.sso_only as "ssoOnly", c.vouches,
  array(select id from identity.connections where organization_id = c.organization_id and company = c.slug) as "connectionIds",
  array(select id from identity.connections where organization_id = c.organization_id and company is null) as "sharedConnectionIds"`;

const companyWhere = (condition: string): string =>
  `select ${activeCompanyColumns} from identity.companies c where c.organization_id = $1 and ${condition} and not c.is_deleted`;

export async function findCompany(
  sql: Sql,
  organizationId: string,
  idOrSlug: string,
): Promise<ActiveCompany | undefined> {
  const query = isUuid(idOrSlug) ? companyWhere('c.id = $2') : companyWhere('c.slug = $2');
  return (await sql.query<ActiveCompany>(query, [organizationId, idOrSlug]))[0];
}

export async function getCompany(sql: Sql, organizationId: string, idOrSlug: string): Promise<ActiveCompany> {
  const company = await findCompany(sql, organizationId, idOrSlug);
  if (!company) throw noSuchCompany(idOrSlug);
  return company;
}

/** Keeps the company from being deleted until the transaction ends, so that nothing is added to one that has been cleared. */
export async function holdCompany(sql: Sql, { id, slug }: CompanyName): Promise<void> {
  const held = await sql.query('select from identity.companies where id = $1 and not is_deleted for share', [
    id,
  ]);
  if (held.length === 0) throw noSuchCompany(slug);
}

/** For whatever adds a connection, or counts on there being none. */
export const takeConnectionsTurn = (sql: Sql, organizationId: string): Promise<unknown> =>
  takeTurn(sql, `connections of ${organizationId}`);

const lastOfCompany = `
  select from identity.connections p join identity.companies c on c.organization_id = p.organization_id and c.slug = p.company
  where p.id = $1 and p.enabled and c.sso_only and not c.is_deleted and not exists (
    select from identity.connections where organization_id = p.organization_id and company = p.company and enabled and id <> $1)`;

export const lastWayIn = (): MellonError =>
  new MellonError(
    'in_use',
    "This connection is the only way into its company. Switch the company's ssoOnly off first.",
  );

/** Before a connection is switched off or deleted. */
export async function checkNotLastOfCompany(
  sql: Sql,
  { id, organizationId }: { id: string; organizationId: string },
): Promise<void> {
  await takeConnectionsTurn(sql, organizationId);
  if ((await sql.query(lastOfCompany, [id])).length > 0) throw lastWayIn();
}
