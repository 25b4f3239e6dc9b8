import type { CallContext } from '@mellon/contracts';
import { networkOf } from '../network.js';

/** Who something is done for, when it is shared out. */
export interface Party {
  tenant: string;
  address: string;
}

/** All requests that name no known tenant have one share between them. */
export const noTenant = '';

export function partyOf({ tenant = noTenant, client }: CallContext): Party {
  return { tenant, address: networkOf(client.address ?? '') };
}
