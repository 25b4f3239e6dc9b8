import {
  checkPermissions,
  isRefusal,
  MellonError,
  snakeCase,
  type Administrator,
  type AdminPermission,
  type Difference,
  type ImportEntry,
  type ImportResult,
} from '@mellon/contracts';
import { changedFields, type Change, type Row } from '@mellon/event-store';
import type { Directory } from '../../users/directories/records.js';
import type { CompanySnapshot } from './company-snapshot.js';
import type { ServerSnapshot } from './snapshot.js';

/** How to create or update one entry. Nothing in it is committed unless the caller has the permission. */
export interface Step<Fields extends object> {
  wanted: Partial<Fields>;
  /** As it is now, if it exists. */
  current: Fields | undefined;
  create: [AdminPermission, () => void];
  update: [AdminPermission, (changes: Partial<Fields>) => void];
}

const mostErrors = 100;

export function differences<Fields extends object>(current: Fields, changes: Partial<Fields>): Difference[] {
  return Object.entries(changes).map(([field, to]) => ({
    field: snakeCase(field),
    from: Reflect.get(current, field) ?? null,
    to,
  }));
}

/** What an import will do. A dry run and a real one make it alike, and differ only in whether it is then committed. */
export class Plan {
  readonly result: Omit<ImportResult, 'mode' | 'dryRun'> = {
    created: [],
    updated: [],
    skipped: [],
    errors: [],
    warnings: [],
    applications: [],
    credentials: [],
    directories: [],
  };
  readonly primaryRows: Row[] = [];
  readonly newDirectories: Change<Directory>[] = [];
  /** By connection id. They are sealed only if the plan is committed. */
  readonly connectionSecrets = new Map<string, string>();
  readonly hookSecrets: { applicationId: string; id: string; secret: string }[] = [];
  readonly #seen = new Set<string>();
  readonly #lacking = new Set<AdminPermission>();
  readonly #failed = new Set<string>();

  constructor(
    readonly snapshot: ServerSnapshot,
    readonly b2b: CompanySnapshot,
    readonly overwrites: boolean,
    readonly caller: Administrator,
    private readonly dryRun: boolean,
    readonly giveWay: () => Promise<void>,
  ) {}

  /** A refusal becomes one of the plan's errors, so that all are reported at once. `plan` may fill in the entry's slug. */
  async attempt(entry: ImportEntry, plan: (entry: ImportEntry) => void): Promise<void> {
    await this.giveWay();
    // Entries under one that has failed are skipped, since their errors would repeat its error.
    const parents = entry.parent?.split('/') ?? [];
    if (
      this.result.errors.length >= mostErrors ||
      parents.some((_, index) => this.#failed.has(parents.slice(0, index + 1).join('/')))
    )
      return;
    try {
      plan(entry);
    } catch (error) {
      if (!isRefusal(error)) throw error;
      const [detail] = error.refusal.details ?? [];
      const path =
        detail?.path && !entry.path.endsWith(detail.path)
          ? `${entry.path}.${snakeCase(detail.path)}`
          : entry.path;
      this.result.errors.push({
        ...entry,
        path,
        error: [detail?.message ?? error.message, error.refusal.hint].filter(Boolean).join(' '),
      });
      if (entry.type === 'organization' || entry.type === 'application')
        this.#failed.add([...parents, entry.slug].join('/'));
    }
  }

  /** What depends on such an entry is skipped, since its error would repeat that one. */
  hasFailed(type: string, parent: string, slug: string | null | undefined): boolean {
    return this.result.errors.some(
      (each) => each.type === type && each.parent === parent && each.slug === slug,
    );
  }

  /** For the kinds that are defined by one entry, and not by several. */
  once({ type, parent = '', slug }: ImportEntry): void {
    const key = [type, parent, slug].join('\n');
    if (this.#seen.has(key))
      throw new MellonError('already_exists', `The ${type.replaceAll('_', ' ')} "${slug}" is listed twice.`);
    this.#seen.add(key);
  }

  need(...permissions: AdminPermission[]): void {
    checkPermissions(this.caller, permissions);
  }

  /** Whoever may read a thing may see how it differs, so a plan only says what applying it would take. */
  needToChange({ type, path }: ImportEntry, permission: AdminPermission): void {
    if (
      !this.dryRun ||
      this.caller.permissions.includes(permission) ||
      (type === 'organization' && this.caller.confinedTo)
    )
      return this.need(permission);
    if (this.#lacking.has(permission)) return;
    this.#lacking.add(permission);
    this.warn(path, `Applying this needs ${permission}.`);
  }

  warn(path: string, message: string): void {
    this.result.warnings.push({ path, message });
  }

  /** Creates what is missing. What exists is changed by an overwrite, and only compared by a merge. */
  reconcile<Fields extends object>(
    entry: ImportEntry,
    { wanted, current, create, update }: Step<Fields>,
    overwrites = this.overwrites,
  ): void {
    const changes = current ? changedFields(current, wanted) : {};
    const compared = current ? differences(current, changes) : [];
    const outcome = { ...entry, changes: compared.map(({ field }) => field), differences: compared };
    // A dry run needs the permission to read too, since it reveals what exists.
    this.need(update[0].replace(/:.*/, ':read') as AdminPermission);

    if (!current) {
      this.needToChange(entry, create[0]);
      create[1]();
      this.result.created.push(entry);
    } else if (compared.length > 0 && overwrites) {
      this.needToChange(entry, update[0]);
      update[1](changes);
      this.result.updated.push(outcome);
    } else {
      this.result.skipped.push({
        ...outcome,
        reason: compared.length > 0 ? 'Already exists, and differs' : 'Already exists',
      });
    }
  }
}
