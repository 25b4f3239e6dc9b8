import { routes } from '@mellon/contracts';
import { AdminApi, queryOnce, type Tenant } from '@mellon/testing';
import { userWith } from '../clients/mellon-browser.js';
import type { User } from '../clients/relying-party.js';
import type { Deployment } from '../deployment.js';
import { inParallel } from '../load.js';
import { idOf } from '../scale/crowd.js';

/** A user, and the slug of a company that they are in. */
export type Seat = [user: User, company: string];

// Companies and bystanders have numbers, from which their ids follow.
const insertCompanies = `
  with companies as (
    insert into identity.companies (id, organization_id, slug, name, two_factor_policy, sso_only, vouches, is_deleted, updated_at)
    select ${idOf('company')}, $1, 'company-' || n, 'Company ' || n, 'optional', false, true, false, now() from generate_series(0, $2::int - 1) n
    returning id, slug, name)
  insert into identity.events select id, 1, 'company', 'company.created', 1, $1, null, '{"type":"system"}', 'bench', now(),
    jsonb_build_object('organizationId', $1::uuid, 'slug', slug, 'name', name) || $3::jsonb from companies`;

const companySettings = {
  ...{ createdBy: null, logoUrl: null, twoFactorPolicy: 'optional', ssoOnly: false },
  ...{ autoJoin: true, vouches: true, joinRoleIds: {}, domains: [] },
};

const insertBystanders = `
  insert into identity.users select ${idOf('bystander')}, $1, 'bystander-' || n, 'person', null, false, 'active', null, null, 'backend', '{}',
    false, null, '{}', 'bystander-' || n, now(), now() from generate_series(0, $2::int - 1) n returning id`;

// Not through the API, which would vouch for the user for good, and so spare their sign-ins the look at their companies.
const insertMembers = `
  with seats as materialized (select user_id, ${idOf('company')} as company_id from unnest($1::uuid[], $2::int[]) as seat (user_id, n)),
  members as (insert into identity.memberships select company_id, user_id, false, now() from seats)
  insert into identity.member_roles select user_id, company_id, $3, $4 from seats`;

/** An organization whose companies and members are written straight into the tables. Every member holds one role. */
export class Customers {
  private constructor(
    private readonly mellon: Deployment,
    readonly tenant: Tenant,
    private readonly roleId: string,
  ) {}

  static async create(mellon: Deployment, companies: number): Promise<Customers> {
    const admin = new AdminApi(mellon);
    const tenant = await admin.createTenant();
    const { data: role } = await admin.call(routes.createRole, { appId: tenant.id, name: 'Editor' });
    await queryOnce(mellon.databaseUrl, insertCompanies, [
      tenant.organizationId,
      companies,
      JSON.stringify(companySettings),
    ]);
    return new Customers(mellon, tenant, role.id);
  }

  /** Members who never sign in. `companiesOf` gives the numbers of the nth one's companies. */
  async addBystanders(count: number, companiesOf: (nth: number) => number[]): Promise<void> {
    const values = [this.tenant.organizationId, count];
    const added = await queryOnce<{ id: string }>(this.mellon.databaseUrl, insertBystanders, values);
    await this.#join(added, companiesOf);
  }

  /** Members who have signed up by themselves. Each comes with every one of their companies, one user after the other. */
  async addUsers(count: number, companiesOf: (nth: number) => number[]): Promise<Seat[]> {
    const users: User[] = [];
    await inParallel(count, 16, async () => {
      const { passkey, user } = await this.tenant.signUp();
      users.push(userWith(user.user_id, passkey));
    });
    await this.#join(users, companiesOf);
    return users
      .flatMap((user, nth) => companiesOf(nth).map((company, turn) => ({ user, company, turn })))
      .sort((a, b) => a.turn - b.turn)
      .map(({ user, company }) => [user, `company-${company}`]);
  }

  async #join(users: { id: string }[], companiesOf: (nth: number) => number[]): Promise<void> {
    const seats = users.flatMap(({ id }, nth) => companiesOf(nth).map((company) => ({ id, company })));
    await queryOnce(this.mellon.databaseUrl, insertMembers, [
      seats.map(({ id }) => id),
      seats.map(({ company }) => company),
      this.roleId,
      this.tenant.id,
    ]);
  }
}
