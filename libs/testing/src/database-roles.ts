import type { Environment } from '@mellon/service';
import { queryOnce } from './infrastructure/namespace.js';

/** For a service, which then connects as the role among its secrets. */
export function withoutUser(url = ''): string {
  return Object.assign(new URL(url), { username: '', password: '' }).href;
}

/** Roles outlive a database. `roles` is what migrate.env holds, and their database must be gone. */
export async function dropRoles(serverUrl: string | undefined, roles: Environment): Promise<void> {
  const names = Object.values(roles).map((role) => role?.split(':')[0]);
  if (serverUrl) await queryOnce(serverUrl, `drop role if exists ${names.join(', ')}`);
}
