import { useQuery } from '@tanstack/react-query';
import { call } from '../api/client';
import { useApplications } from '../applications/use-applications';
import { useSession } from '../session/context';
import type { Field, Options } from '../ui/fields';

async function rolesOf(applications: { id: string; name: string }[]): Promise<Options> {
  const options: Options = {};
  for (const application of applications)
    for (const { id, name } of (await call('listRoles', { appId: application.id })).data)
      options[id] = `${name} (${application.name})`;
  return options;
}

/** The roles of all the organization's applications, once they have been read. A member or a group can hold any of them. */
export function useRoles(): Options | undefined {
  const applications = useApplications().query.data?.map(({ id, name }) => ({ id, name }));
  return useQuery({
    queryKey: ['api', 'roles', applications],
    queryFn: () => rolesOf(applications ?? []),
    enabled: useSession().may('listRoles') && applications !== undefined,
  }).data;
}

/** There is none for an administrator who cannot read the roles. */
export function useRolesField<Name extends string>(name: Name): Field<Name>[] {
  const options = useRoles();
  if (!options) return [];
  const hint = Object.keys(options).length === 0 ? 'No application defines a role.' : undefined;
  return [{ name, label: 'Roles', kind: 'choices', options, hint }];
}
