import type { ApplicationProfile } from '@mellon/contracts';

/** The organization that a caller is limited to. Anything outside it gets the same 404 as something that does not exist. */
export interface Reach {
  confinedTo?: string;
}

export const reachOfKey = ({ application }: { application: ApplicationProfile }): Reach => ({
  confinedTo: application.organizationId,
});
