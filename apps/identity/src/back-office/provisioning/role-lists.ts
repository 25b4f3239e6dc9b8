import type { RoleReference } from '@mellon/contracts';
import { existing } from '@mellon/event-store';
import type { Application } from '../../tenancy/applications/state.js';
import type { RoleIds } from '../../tenancy/companies/decider.js';
import { checkRolesFit, rolesOf } from '../../users/assignments/decider.js';
import { definitionNamed } from './plan-definitions.js';
import type { ServerSnapshot } from './snapshot.js';

/** As a plan compares and shows them. */
export const roleNames = (roles: RoleReference[] | undefined): string[] | undefined =>
  roles && [...new Set(roles.map(({ app, role }) => `${app}/${role}`))].sort();

/** An export has neither kind, so a file that is silent about their roles takes none away. */
const isBeyondFiles = ({ status, createdBy }: Application): boolean =>
  status === 'archived' || createdBy === 'mellon';

/** Translates between the roles that a file lists and the ids that a company, a group or a membership stores. */
export class RoleLists {
  readonly #applications: Map<string, Application>;

  /** Make it only once every definition has been planned. */
  constructor(private readonly snapshot: ServerSnapshot) {
    this.#applications = new Map([...snapshot.applications.values()].map(({ state }) => [state.id, state]));
  }

  /** What is held now, for comparing with `wanted`. */
  namesOf(roleIds: RoleIds, wanted: string[] = []): string[] {
    return this.#applicationsOf(roleIds)
      .flatMap((application) =>
        rolesOf({ roleIds }, application)
          .map(({ slug }) => `${application.slug}/${slug}`)
          .filter((name) => !isBeyondFiles(application) || wanted.includes(name)),
      )
      .sort();
  }

  idsOf(organization_slug: string, roles: RoleReference[] = [], before: RoleIds = {}): RoleIds {
    const roleIds = Object.fromEntries(
      Object.entries(before).filter(([, id]) => isBeyondFiles(existing(this.#applications.get(id)))),
    );
    for (const { app, role } of roles) {
      const application = this.snapshot.application({ organization_slug, application_slug: app }).state;
      roleIds[definitionNamed(application, 'role', role).id] = application.id;
    }
    this.checkFit([roleIds]);
    return roleIds;
  }

  /** Refuses sets that are too large for one token together. */
  checkFit(sets: RoleIds[]): void {
    const roleIds = Object.fromEntries(sets.flatMap((each) => Object.entries(each)));
    for (const application of this.#applicationsOf(roleIds))
      checkRolesFit(application.definitions, rolesOf({ roleIds }, application));
  }

  #applicationsOf(roleIds: RoleIds): Application[] {
    return [...new Set(Object.values(roleIds))].flatMap((id) => this.#applications.get(id) ?? []);
  }
}
