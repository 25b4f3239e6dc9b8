import { AsyncLocalStorage } from 'node:async_hooks';

const storage = new AsyncLocalStorage<Set<string>>();

// Keeps the answer to a server-wide write small.
const mostTenantsReported = 100;

/** Runs `work`, and lists the organizations whose data it changed. There is no list if they are too many. */
export async function trackChangedTenants(
  work: () => Promise<unknown>,
): Promise<{ output: unknown; tenants?: string[] }> {
  const tenants = new Set<string>();
  const output = await storage.run(tenants, work);
  return tenants.size === 0 || tenants.size > mostTenantsReported
    ? { output }
    : { output, tenants: [...tenants] };
}

/** Does nothing unless the caller of the current operation asked which tenants it changes. */
export function recordChangedTenant(organizationId: string): void {
  storage.getStore()?.add(organizationId);
}
