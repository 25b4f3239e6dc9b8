import { withCommas } from '../values/json-limits.js';
import { mostManifestRows } from './manifest.js';

const listed = (parents: unknown[], field: string): unknown[] =>
  parents.flatMap((parent) => {
    const list: unknown = Reflect.get(Object(parent) as object, field);
    return Array.isArray(list) ? (list as unknown[]) : [];
  });

/** Says of which thing a provisioning file has more than one import takes. The file need not be valid. */
export function tooManyIn(file: unknown): string | undefined {
  const most = mostManifestRows;
  const organizations = listed([file], 'organizations');
  const applications = listed(organizations, 'applications');
  const users = listed(organizations, 'users');
  const counts: [things: string, found: unknown[], most: number][] = [
    ['organizations', organizations, most.organizations],
    ['connections', listed(organizations, 'connections'), most.connections],
    ['applications', applications, most.applications],
    ['clients', listed(applications, 'clients'), most.clients],
    ['modules', listed(applications, 'modules'), most.application_modules],
    ['permissions', listed(applications, 'permissions'), most.permissions],
    ['roles', listed(applications, 'roles'), most.roles],
    ['claim definitions', listed(applications, 'claim_definitions'), most.claim_definitions],
    ['resources', listed(applications, 'resources'), most.resources],
    ['hooks', listed(applications, 'hooks'), most.hooks],
    ['companies', listed(organizations, 'companies'), most.companies],
    ['directories', listed(organizations, 'directories'), most.directories],
    ['groups', listed(organizations, 'groups'), most.groups],
    ['users', users, most.users],
    ['role assignments', listed(users, 'roles'), most.user_role_assignments],
    ['claim values', listed(users, 'claims'), most.user_claim_values],
    ['memberships', listed(users, 'companies'), most.company_members],
    ['places in groups', listed(users, 'groups'), most.group_members],
  ];
  const [things, found = [], limit = 0] = counts.find(([, each, limit]) => each.length > limit) ?? [];
  return (
    things && `It has ${withCommas(found.length)} ${things}, and one file may have ${withCommas(limit)}.`
  );
}

/** What an export says of itself when `mellon provision` would refuse it. */
export const adviceToSplit = (reason: string): string =>
  `The set-up is too large for one provisioning file. ${reason} \`mellon export --split <folder>\` writes it as several.`;
