import { checkNewNames, MellonError, operators, type CompanySettings } from '@mellon/contracts';
import { changedFields, existing, withoutUndefined, type Recorded } from '@mellon/event-store';
import type { ClaimedDomain } from '../domains/claims.js';

/** The id of each role, with that of its application. */
export type RoleIds = Record<string, string>;

export interface CompanyChanges extends CompanySettings {
  /** What somebody gets who joins by their domain or through a connection. */
  joinRoleIds: RoleIds;
  domains: ClaimedDomain[];
}

interface CompanyIdentity {
  organizationId: string;
  slug: string;
  createdBy: string | null;
}

/** One of an organization's business customers. */
export interface Company extends CompanyIdentity, CompanyChanges {
  id: string;
  /** A deleted one is `cleared` once its members and groups are gone. */
  status: 'active' | 'deleted' | 'cleared';
  createdAt: string;
  updatedAt: string;
}

export type CompanyEvent =
  | { type: 'company.created'; data: CompanyIdentity & CompanyChanges }
  | { type: 'company.updated'; data: Partial<CompanyChanges> }
  | { type: 'company.deleted' | 'company.cleared'; data: object };

export type NewCompany = Partial<CompanyChanges> & CompanyIdentity & Pick<Company, 'name'>;

export const companyDefaults: Omit<CompanyChanges, 'name'> = {
  logoUrl: null,
  twoFactorPolicy: 'optional',
  ssoOnly: false,
  autoJoin: true,
  vouches: true,
  joinRoleIds: {},
  domains: [],
};

export function evolve(state: Company | undefined, event: Recorded<CompanyEvent>): Company {
  const { occurredAt: updatedAt } = event;
  switch (event.type) {
    case 'company.created':
      return { ...event.data, id: event.streamId, status: 'active', createdAt: updatedAt, updatedAt };
    case 'company.updated':
      return { ...existing(state), ...event.data, updatedAt };
    case 'company.deleted':
      return { ...existing(state), status: 'deleted', updatedAt };
    case 'company.cleared':
      return { ...existing(state), status: 'cleared' };
  }
}

export const noSuchCompany = (reference: string): MellonError =>
  new MellonError('not_found', `There is no company "${reference}".`);

function checkCanEnforce({ ssoOnly }: Partial<CompanyChanges>, connections: number): void {
  if (ssoOnly && connections === 0)
    throw MellonError.invalid([
      { path: 'ssoOnly', message: 'cannot be set until the company has a connection that is switched on' },
    ]);
}

export function createCompany(wanted: NewCompany): CompanyEvent[] {
  if (wanted.organizationId === operators.id)
    throw new MellonError('forbidden', "The operators' organization has no companies.");
  checkNewNames(wanted);
  checkCanEnforce(wanted, 0);
  return [{ type: 'company.created', data: { ...companyDefaults, ...withoutUndefined(wanted) } }];
}

/** `connections` counts those of the company that are switched on. */
export function updateCompany(
  company: Company,
  wanted: Partial<CompanyChanges>,
  connections: number,
): CompanyEvent[] {
  if (company.status !== 'active') throw noSuchCompany(company.slug);
  const data = changedFields<CompanyChanges>(company, wanted);
  if (Object.keys(data).length === 0) return [];
  checkNewNames(data);
  checkCanEnforce(data, connections);
  return [{ type: 'company.updated', data }];
}

/** A connection names its company by the slug, which another company could take afterwards. */
export function deleteCompany({ status, slug }: Company, connections: number): CompanyEvent[] {
  if (status !== 'active') throw noSuchCompany(slug);
  if (connections > 0) throw new MellonError('in_use', 'The company has a connection. Delete that first.');
  return [{ type: 'company.deleted', data: {} }];
}

export const clearCompany = ({ status }: Company): CompanyEvent[] =>
  status === 'deleted' ? [{ type: 'company.cleared', data: {} }] : [];
