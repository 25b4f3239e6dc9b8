import type { NamedRole } from '@mellon/contracts';

/** A member, an invitation or a group, with its roles as a table shows them. */
export const withRoleSlugs = (holder: { roles: NamedRole[] }): object => ({
  ...holder,
  roles: holder.roles.map(({ slug }) => slug),
});
