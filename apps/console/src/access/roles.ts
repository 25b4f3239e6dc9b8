import type { User } from '../api/resources';
import type { Field } from '../ui/fields';

const options: Record<User['adminRoles'][number], string> = {
  'super-admin': 'super-admin: everything',
  'org-admin': 'org-admin: settings and branding',
  'app-admin': 'app-admin: applications, clients, roles and webhooks',
  'user-admin': 'user-admin: users and their sessions',
  support: 'support: looks into users, and can shut them out',
  auditor: 'auditor: reads everything, and changes nothing',
  impersonator: 'impersonator: acts as a user for 15 minutes, with a reason',
};

export const adminRolesField: Field<'roles'> = { name: 'roles', label: 'Roles', kind: 'choices', options };
