import type { UserProfile } from '@mellon/contracts';
import { heldGroups, heldRoles } from '../../users/assignments/held-roles.js';

/** The tokens and answers that a custom claim can be shown in. A session token shows what an access token does. */
export type ClaimUse = 'id_token' | 'access_token' | 'userinfo';

/** What an application knows of a user. Every token, userinfo and introspection is made from this. */
export interface ClaimSource {
  email: string | null;
  emailVerified: boolean;
  profile: Partial<UserProfile>;
  updatedAt: Date;
  roles: string[];
  permissions: string[];
  /** In a company, the roles that hold outside it too. */
  ownRoles: string[] | null;
  groups: string[];
  /** Whether the organization has any of its own. */
  hasGroups: boolean;
  claims: ({ name: string; value: unknown } & Record<ClaimUse, boolean>)[];
}

/** Its columns, in a query on `identity.users u`. */
export const claimSourceColumns = (applicationId: string, companyId: string): string => `
  coalesce(u.email, u.claimed_email) as email, u.email_verified as "emailVerified", u.profile, u.updated_at as "updatedAt",
  array(select r.slug from ${heldRoles(applicationId, companyId)}) as roles,
  array(select distinct unnest(r.permissions) from ${heldRoles(applicationId, companyId)}) as permissions,
  case when ${companyId} is not null then array(select r.slug from ${heldRoles(applicationId, 'null')}) end as "ownRoles",
  ${heldGroups(companyId)} as groups,
  exists (select from identity.groups where organization_id = u.organization_id and company_id is null) as "hasGroups",
  (select coalesce(json_agg(json_build_object('name', d.slug, 'value', c.value, 'id_token', d.include_in_id_token,
            'access_token', d.include_in_access_token, 'userinfo', d.include_in_userinfo) order by d.slug), '[]')
   from identity.user_claims c join identity.claim_definitions d on d.id = c.claim_id
   where c.user_id = u.id and d.application_id = ${applicationId}) as claims`;
