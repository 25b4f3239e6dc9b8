import {
  organizationSlug,
  slug as slugRules,
  slugFrom,
  type ManifestInput,
  type ProvisioningFile,
} from '@mellon/contracts';
import { giveWay, hashPassword, passwordAdvice, problemWithPassword } from '@mellon/service';
import type { z } from 'zod';
import { FileProblems, mostProblems, type Path, type Problem } from './problems.js';
import type { Source } from './source.js';
import { asType } from './validate.js';

type Organization = ProvisioningFile['organizations'][number];
type Application = NonNullable<Organization['applications']>[number];
type Lists = Required<Omit<ManifestInput, 'version' | 'exportedAt' | 'config'>>;

function later(span: string, now: Date): string {
  const time = new Date(now);
  const count = Number.parseInt(span);
  if (span.endsWith('h') || span.endsWith('d'))
    time.setUTCHours(time.getUTCHours() + count * (span.endsWith('d') ? 24 : 1));
  else time.setUTCMonth(time.getUTCMonth() + count * (span.endsWith('y') ? 12 : 1));
  return time.toISOString();
}

/** Turns the nested file into the API's manifest, and remembers where each row came from. */
export class Flattened {
  readonly #lists: Partial<Lists> = {};
  readonly #origins = new Map<string, Path>();
  readonly #problems: Problem[] = [];

  private constructor(
    private readonly file: ProvisioningFile,
    private readonly source: Source,
    private readonly now: Date,
  ) {}

  static async from(file: ProvisioningFile, source: Source, now: Date): Promise<Flattened> {
    const flattened = new Flattened(file, source, now);
    for (const [index, organization] of file.organizations.entries())
      await flattened.#addOrganization(organization, ['organizations', index]);
    if (flattened.#problems.length > 0) throw new FileProblems(flattened.#problems.slice(0, mostProblems));
    return flattened;
  }

  get manifest(): ManifestInput {
    return { version: this.file.version, config: this.file.config, ...this.#lists };
  }

  /** Says of the file what the server said of a place in the manifest, such as `roles.3.slug`. */
  problem(place: string, message: string): Problem {
    const steps = place.replace(/^manifest\./, '').split('.');
    const origin = this.#origins.get(steps.slice(0, 2).join('.'));
    const rest = steps
      .slice(origin ? 2 : 0)
      .filter(Boolean)
      .map((step) => (/^\d+$/.test(step) ? Number(step) : step));
    return origin || steps[0] === 'config'
      ? this.source.problem([...(origin ?? []), ...rest], message)
      : { field: steps.join('.') || undefined, message };
  }

  #add<List extends keyof Lists>(list: List, row: Lists[List][number], origin: Path): void {
    const rows: unknown[] = (this.#lists[list] ??= []);
    this.#origins.set(`${list}.${rows.push(row) - 1}`, origin);
  }

  #slugOf(
    { name, slug = slugFrom(name) }: { name: string; slug?: string },
    rules: z.ZodType,
    path: Path,
  ): string {
    const problem = rules.safeParse(slug).error?.issues[0]?.message;
    if (problem)
      this.#problems.push(
        this.source.problem(
          [...path, 'name'],
          slug
            ? `Add a slug: "${slug}", made from this name, ${problem}.`
            : 'Add a slug: none can be made from this name.',
        ),
      );
    return slug;
  }

  async #addOrganization(organization: Organization, path: Path): Promise<void> {
    await giveWay();
    const {
      branding = {},
      connections = [],
      applications = [],
      companies = [],
      directories = [],
      groups = [],
      users = [],
      ...own
    } = organization;
    const organization_slug = this.#slugOf(own, organizationSlug, path);
    const flatBranding = Object.fromEntries(
      Object.entries(branding).map(([name, value]) => [`branding_${name}`, value]),
    );
    this.#add('organizations', { ...own, ...flatBranding, slug: organization_slug }, path);
    for (const [index, each] of connections.entries())
      this.#add('connections', { ...each, organization_slug }, [...path, 'connections', index]);
    for (const [index, application] of applications.entries()) {
      await giveWay();
      this.#addApplication(application, organization_slug, [...path, 'applications', index]);
    }
    for (const [index, each] of companies.entries())
      this.#add('companies', { ...each, organization_slug }, [...path, 'companies', index]);
    for (const [index, each] of directories.entries())
      this.#add('directories', { ...each, organization_slug }, [...path, 'directories', index]);
    for (const [index, each] of groups.entries())
      this.#add('groups', { ...each, organization_slug }, [...path, 'groups', index]);
    const claimTypes = new Map(
      applications.flatMap(({ name, slug: app = slugFrom(name), claim_definitions = [] }) =>
        claim_definitions.map(({ slug, claim_type }) => [`${app} ${slug}`, claim_type]),
      ),
    );

    for (const [
      index,
      { password, roles = [], claims = [], companies = [], groups = [], ...user },
    ] of users.entries()) {
      await giveWay();
      const here = [...path, 'users', index];
      const password_hash =
        password === undefined ? user.password_hash : await this.#hash(password, [...here, 'password']);
      this.#add('users', { ...user, organization_slug, password_hash }, here);

      const who = { organization_slug, email: user.email, external_user_id: user.external_user_id };
      for (const [nth, { app, role }] of roles.entries())
        this.#add('user_role_assignments', { ...who, application_slug: app, role_slug: role }, [
          ...here,
          'roles',
          nth,
        ]);
      for (const [nth, each] of companies.entries())
        this.#add('company_members', { ...who, ...each }, [...here, 'companies', nth]);
      for (const [nth, name] of groups.entries()) {
        const [group = '', company] = name.split(':').reverse();
        this.#add('group_members', { ...who, company, group }, [...here, 'groups', nth]);
      }
      for (const [nth, { app, claim, value }] of claims.entries()) {
        const typed = asType(claimTypes.get(`${app} ${claim}`) ?? '', value, this.source, [
          ...here,
          'claims',
          nth,
          'value',
        ]);
        if (typeof typed === 'number' && Math.abs(typed) > Number.MAX_SAFE_INTEGER)
          this.#problems.push(
            this.source.problem(
              [...here, 'claims', nth, 'value'],
              'A number this large loses digits. Put it in quotes.',
            ),
          );
        this.#add('user_claim_values', { ...who, application_slug: app, claim_slug: claim, value: typed }, [
          ...here,
          'claims',
          nth,
        ]);
      }
    }
  }

  #addApplication(application: Application, organization_slug: string, path: Path): void {
    const {
      clients = [],
      modules = [],
      permissions = [],
      roles = [],
      claim_definitions = [],
      resources = [],
      hooks = [],
      ...own
    } = application;
    const parents = { organization_slug, application_slug: this.#slugOf(own, slugRules, path) };
    this.#add('applications', { ...own, organization_slug, slug: parents.application_slug }, path);

    for (const [index, { secret = {}, ...client }] of clients.entries()) {
      const secret_expires_at = secret.expires_in ? later(secret.expires_in, this.now) : secret.expires_at;
      const ofSecret = { secret_value: secret.value, secret_label: secret.label, secret_expires_at };
      this.#add('clients', { ...client, ...parents, ...ofSecret }, [...path, 'clients', index]);
    }
    for (const [index, each] of modules.entries())
      this.#add('application_modules', { ...each, ...parents }, [...path, 'modules', index]);
    for (const [index, each] of permissions.entries())
      this.#add('permissions', { ...each, ...parents }, [...path, 'permissions', index]);
    for (const [index, each] of roles.entries())
      this.#add('roles', { ...each, ...parents }, [...path, 'roles', index]);
    for (const [index, each] of claim_definitions.entries())
      this.#add('claim_definitions', { ...each, ...parents }, [...path, 'claim_definitions', index]);
    for (const [index, each] of resources.entries())
      this.#add('resources', { ...each, ...parents }, [...path, 'resources', index]);
    for (const [index, each] of hooks.entries())
      this.#add('hooks', { ...each, ...parents }, [...path, 'hooks', index]);
  }

  /** Here, so that the password itself never reaches the server. */
  async #hash(password: string, path: Path): Promise<string | undefined> {
    const weakness = await problemWithPassword(password);
    const problem = this.file.allow_passwords
      ? weakness && `It ${passwordAdvice[weakness]}.`
      : 'A password needs allow_passwords: true at the top, which is for development only.';
    if (!problem) return hashPassword(password);
    this.#problems.push(this.source.problem(path, problem));
    return undefined;
  }
}
