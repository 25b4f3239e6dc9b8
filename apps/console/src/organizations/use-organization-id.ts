import { useParams } from 'react-router';

/** Its id or slug, for a screen that is always within an organization. */
export const useOrganizationId = (): string => useParams().orgId ?? '';
