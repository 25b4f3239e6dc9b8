import { z } from 'zod';

export const adminPermissions = [
  ...(['org:create', 'org:read', 'org:update', 'org:suspend', 'org:archive'] as const),
  ...(['app:create', 'app:read', 'app:update', 'app:archive'] as const),
  ...(['client:create', 'client:read', 'client:update', 'client:revoke'] as const),
  ...([
    'user:create',
    'user:read',
    'user:update',
    'user:suspend',
    'user:archive',
    'user:recover',
    'user:passkey',
    'user:invite',
    'user:2fa',
    'user:impersonate',
  ] as const),
  ...(['role:create', 'role:read', 'role:update', 'role:archive', 'role:assign'] as const),
  ...(['permission:create', 'permission:read', 'permission:archive'] as const),
  ...(['claim:create', 'claim:read', 'claim:update', 'claim:archive'] as const),
  ...(['session:read', 'session:revoke', 'webhook:read', 'webhook:update'] as const),
  ...(['config:read', 'config:update', 'key:read', 'key:generate', 'key:rotate'] as const),
  ...([
    'access:read',
    'access:grant',
    'access:revoke',
    'audit:read',
    'audit:update',
    'stats:read',
    'import:write',
  ] as const),
] as const;
export type AdminPermission = (typeof adminPermissions)[number];

const matching = (pattern: RegExp): AdminPermission[] =>
  adminPermissions.filter((each) => pattern.test(each));

export const adminRoles = {
  'super-admin': [...adminPermissions],
  'org-admin': [...matching(/^org:/), 'stats:read'],
  'app-admin': matching(/^(app|client|permission|claim|webhook|role):(?!assign)/),
  'user-admin': [
    ...matching(/^(user|session):(?!impersonate)/),
    'app:read',
    'role:read',
    'role:assign',
    'claim:read',
  ],
  // It can shut people out, and has no way to let anybody in as somebody else.
  support: [
    ...matching(/^(org|app|user|role|claim|session|audit):read$/),
    'user:suspend',
    'user:passkey',
    'session:revoke',
  ],
  auditor: matching(/:read$/),
  impersonator: [...matching(/^(org|app|client|user|session):read$/), 'user:impersonate'],
} satisfies Record<string, AdminPermission[]>;
export type AdminRole = keyof typeof adminRoles;

export const adminRole = z.enum(Object.keys(adminRoles) as AdminRole[]);
export const adminPermission = z.enum(adminPermissions);

/** These concern the whole server, so nobody who is confined to one organization has them. */
export const operatorsOnly = matching(/^(org:(create|suspend|archive)|config:.*|key:.*)$/);

/** What a secret key can do. Whoever is given one must be able to do all of it already. */
export const secretKeyPowers: AdminPermission[] = [
  ...matching(/^(user:(?!invite|2fa|impersonate)|webhook:|app:(?!archive)|role:assign|claim:update)/),
  ...matching(/^(session:|(role|claim|audit):read)/),
];

/** The organization that holds the server's operators, and what happens to the server as a whole. */
export const operators = { id: '00000000-0000-7000-8000-000000000000', slug: 'mellon-admin' };

export function permissionsIn(
  organizationId: string,
  { roles, permissions = [] }: { roles: AdminRole[]; permissions?: AdminPermission[] },
): AdminPermission[] {
  const held = new Set([...permissions, ...roles.flatMap((role) => adminRoles[role])]);
  return adminPermissions.filter(
    (each) => held.has(each) && (organizationId === operators.id || !operatorsOnly.includes(each)),
  );
}
