import { useQuery } from '@tanstack/react-query';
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

/** The organization's applications, to name one or to choose among them. */
export function useApplications(): {
  active: Application[];
  options: Options;
  nameOfApplication: (id: string) => string;
} {
  const orgId = useOrganizationId();
  const { data = [] } = useQuery({
    queryKey: ['api', 'applications', orgId],
    queryFn: () => listAll(orgId),
    enabled: useSession().may('listApplications'),
  });
  // Mellon's own, which administrators sign in to, is seldom the one that is meant.
  const isOwn = ({ slug }: Application): number => Number(slug.startsWith('mellon-admin-'));
  const active = data.filter(({ status }) => status === 'active').sort((a, b) => isOwn(a) - isOwn(b));
  return {
    active,
    options: Object.fromEntries(active.map(({ id, name }) => [id, name])),
    nameOfApplication: (id) => data.find((each) => each.id === id)?.name ?? id,
  };
}
