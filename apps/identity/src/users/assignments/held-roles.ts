// The one definition of the roles that a user holds. Its parts are for a query on `identity.users u`.

const ownRoleIds = (applicationId: string): string => `
  select role_id from identity.user_roles where user_id = u.id and application_id = ${applicationId}
  union all
  select role_id from identity.user_groups join identity.group_roles using (group_id) where user_id = u.id and application_id = ${applicationId}`;

/** Each with its `company_id`. */
const rolesInCompanies = (applicationId: string): string => `
  select company_id, role_id from identity.member_roles where user_id = u.id and application_id = ${applicationId}
  union all
  select company_id, role_id from identity.member_groups join identity.group_roles using (group_id)
  where user_id = u.id and application_id = ${applicationId}`;

/** What follows `from` for the roles `r` in a token: the user's own, their groups', and those in this one company. */
export const heldRoles = (applicationId: string, companyId: string): string => `
  identity.roles r where r.id = any (array(${ownRoleIds(applicationId)}
    union all select role_id from (${rolesInCompanies(applicationId)}) there where company_id = ${companyId}))`;

/** Anybody may be able to create a company and take its roles, so only one that vouches for its members counts. */
export const isAssigned = (applicationId: string): string => `(
  exists (select from (${ownRoleIds(applicationId)}) own join identity.roles r on r.id = own.role_id)
  or exists (select from (${rolesInCompanies(applicationId)}) there
    where (select vouches from identity.companies where id = there.company_id) and exists (select from identity.roles where id = there.role_id)))`;

/** The slugs in the claim `groups`. A company's have its slug before them, so that none passes for the organization's. */
export const heldGroups = (companyId: string): string => `array(
  select g.slug from identity.user_groups m join identity.groups g on g.id = m.group_id where m.user_id = u.id
  union all
  select c.slug || '/' || g.slug from identity.member_groups m join identity.groups g on g.id = m.group_id
  join identity.companies c on c.id = m.company_id where m.user_id = u.id and m.company_id = ${companyId})`;
