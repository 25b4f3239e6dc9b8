import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { call } from '../api/client';
import type { Application } from '../api/resources';
import { useOrganizationId } from '../organizations/use-organization-id';
import { useSession } from '../session/context';
import type { Options } from '../ui/fields';

async function listAll(organizationId: string, cursor?: string): Promise<Application[]> {
  const page = await call('listApplications', { organizationId, cursor, limit: 100, sortOrder: 'asc' });
  const next = 'nextCursor' in page && page.nextCursor;
  return next ? [...page.data, ...(await listAll(organizationId, next))] : page.data;
}

/** Mellon's own, which administrators sign in to. */
export const isForAdministrators = ({ slug }: Application): boolean => slug.startsWith('mellon-admin-');

/** The organization's applications, to name one or to choose among them. */
export function useApplications(): {
  query: UseQueryResult<Application[]>;
  active: Application[];
  options: Options;
  nameOfApplication: (id: string) => string;
} {
  const orgId = useOrganizationId();
  const query = useQuery({
    queryKey: ['api', 'applications', orgId],
    queryFn: () => listAll(orgId),
    enabled: useSession().may('listApplications'),
  });
  const { data = [] } = query;
  const active = data
    .filter(({ status }) => status === 'active')
    .sort((a, b) => Number(isForAdministrators(a)) - Number(isForAdministrators(b)));
  return {
    query,
    active,
    options: Object.fromEntries(active.map(({ id, name }) => [id, name])),
    nameOfApplication: (id) => data.find((each) => each.id === id)?.name ?? id,
  };
}
