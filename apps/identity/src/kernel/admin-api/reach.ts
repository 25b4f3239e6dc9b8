import type { ApplicationProfile } from '@mellon/contracts';

/** Whatever lies outside a caller's reach is as unknown to them as what does not exist. */
export interface Reach {
  confinedTo?: string;
}

export const reachOfKey = ({ application }: { application: ApplicationProfile }): Reach => ({
  confinedTo: application.organizationId,
});
