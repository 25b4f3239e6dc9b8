import { useApi } from '../api/hooks';
import type { Application, User } from '../api/resources';
import { isForAdministrators, useApplications } from '../applications/use-applications';
import type { Field } from '../ui/fields';

interface Choice {
  fields: Field<'applicationId'>[];
  defaults: { applicationId?: string };
}

function choiceAmong(applications: Application[], usual: Application | undefined): Choice {
  const field = { name: 'applicationId', label: 'Application' } as const;
  if (applications.length === 0)
    return { fields: [{ ...field, hint: 'Its slug, if the organization has several.' }], defaults: {} };
  const options = Object.fromEntries(applications.map(({ id, name, rpId }) => [id, `${name} (${rpId})`]));
  return {
    fields: [
      {
        ...field,
        kind: 'select',
        required: true,
        options: usual ? options : { '': 'Choose one', ...options },
      },
    ],
    defaults: { applicationId: usual?.id },
  };
}

/** The applications that a link can give this user a passkey for. One is preselected only where that cannot be wrong. */
export function useLinkTargets(user: User): Record<'forEnrollment' | 'forRecovery', Choice> {
  const isAdministrator = user.adminRoles.length > 0;
  const offered = useApplications().active.filter((each) => isAdministrator || !isForAdministrators(each));
  const passkeys =
    useApi('listPasskeysOfUser', { orgId: user.organizationId, userId: user.id }).data?.data ?? [];
  const inUse = passkeys
    .toSorted((a, b) => b.lastUsedAt.localeCompare(a.lastUsedAt))
    .flatMap((passkey) => offered.filter(({ rpId }) => rpId === passkey.rpId));
  // An administrator who recovered into any other application would lose the console.
  const own = offered.filter(isForAdministrators);
  const hasOneRpId = new Set(offered.map(({ rpId }) => rpId)).size === 1;
  const usual = own[0] ?? inUse[0] ?? (hasOneRpId ? offered[0] : undefined);
  return {
    forEnrollment: choiceAmong(offered, usual),
    // A recovery revokes the user's passkeys, so its new one must work where those did.
    forRecovery: choiceAmong(inUse.length > 0 ? [...own, ...inUse] : offered, usual),
  };
}
