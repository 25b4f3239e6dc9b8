import { companySettings, fieldsOf, type RoleReference } from '@mellon/contracts';
import { existing } from '@mellon/event-store';
import { slugsOf } from '../../tenancy/applications/definitions/state.js';
import type { Application } from '../../tenancy/applications/state.js';
import { companyDefaults, type Company, type RoleIds } from '../../tenancy/companies/decider.js';
import { rolesOf } from '../../users/assignments/decider.js';
import type { Group } from '../../users/groups/decider.js';
import type { Membership } from '../../users/memberships/decider.js';
import type { User } from '../../users/user/state.js';
import { inOrder, unusual } from './canonical.js';
import { groupName } from './plan-groups.js';

export interface CompanyParts {
  companies: Company[];
  groups: Group[];
  memberships: Membership[];
}

/** An organization's companies and groups, and who is in them, as a provisioning file says them. */
export class CompanyDescriber {
  readonly #slugs: Map<string | null, string>;
  readonly #groupNames: Map<string, string>;
  readonly #memberships: Map<string, Membership[]>;

  constructor(
    private readonly parts: CompanyParts,
    private readonly applications: Application[],
  ) {
    this.#slugs = new Map(parts.companies.map(({ id, slug }) => [id, slug]));
    this.#groupNames = new Map(
      parts.groups.map(({ id, companyId, slug }) => [id, groupName(this.#slugs.get(companyId), slug)]),
    );
    this.#memberships = Map.groupBy(parts.memberships, ({ userId }) => userId);
  }

  company(company: Company): object {
    const { name, slug, joinRoleIds } = company;
    return unusual(
      { ...{ name, slug }, ...fieldsOf(companySettings, company), joinRoles: this.#roles(joinRoleIds) },
      companyDefaults,
    );
  }

  groups(): Group[] {
    return inOrder(this.parts.groups, ({ id }) => existing(this.#groupNames.get(id)));
  }

  group({ name, slug, companyId, roleIds }: Group): object {
    return unusual({ name, slug, company: this.#slugs.get(companyId), roles: this.#roles(roleIds) });
  }

  ofUser(user: User): { companies: object[]; groups: string[] } {
    const memberships = this.#memberships.get(user.id) ?? [];
    const slugOf = ({ companyId }: Membership): string => existing(this.#slugs.get(companyId));
    return {
      companies: inOrder(memberships, slugOf).map((each) =>
        unusual(
          { company: slugOf(each), admin: each.isAdmin, roles: this.#roles(each.roleIds) },
          { admin: false },
        ),
      ),
      groups: [user, ...memberships]
        .flatMap(({ groupIds }) => groupIds.flatMap((id) => this.#groupNames.get(id) ?? []))
        .sort(),
    };
  }

  #roles(roleIds: RoleIds): RoleReference[] {
    const owners = new Set(Object.values(roleIds));
    return this.applications
      .filter(({ id }) => owners.has(id))
      .flatMap((application) =>
        slugsOf(rolesOf({ roleIds }, application)).map((role) => ({ app: application.slug, role })),
      );
  }
}
