import type { Data, Item } from './client';

export type Application = Data<'getApplication'>;
export type AuditEntry = Item<'listAudit'>;
export type Claim = Data<'getClaim'>;
export type Client = Data<'getClient'>;
export type Company = Data<'getCompany'>;
export type Connection = Data<'getConnection'>;
export type Directory = Data<'getDirectory'>;
export type Group = Data<'getGroup'>;
export type Hook = Data<'getHook'>;
export type Member = Data<'getMember'>;
export type Organization = Data<'getOrganization'>;
export type Stats = Data<'overviewStats'>;
export type User = Data<'getOrganizationUser'>;

export const operatorsId = '00000000-0000-7000-8000-000000000000';

/** Where each thing has its screen. */
export const pathTo = {
  organization: (id: string): string => `/organizations/${encodeURIComponent(id)}`,
  application: ({ organizationId, id }: Pick<Application, 'organizationId' | 'id'>): string =>
    `/organizations/${organizationId}/applications/${id}`,
  company: ({ organizationId, id }: Pick<Company, 'organizationId' | 'id'>): string =>
    `/organizations/${organizationId}/companies/${id}`,
  group: ({ organizationId, id }: Pick<Group, 'organizationId' | 'id'>): string =>
    `/organizations/${organizationId}/groups/${id}`,
  connection: ({ organizationId, id }: Pick<Connection, 'organizationId' | 'id'>): string =>
    `/organizations/${organizationId}/connections/${id}`,
  directory: ({ organizationId, id }: Pick<Directory, 'organizationId' | 'id'>): string =>
    `/organizations/${organizationId}/directories/${id}`,
  user: ({ organizationId, id }: Pick<User, 'organizationId' | 'id'>): string =>
    `/organizations/${organizationId}/users/${id}`,
};

export const nameOf = (user: User): string =>
  [user.givenName, user.familyName].filter(Boolean).join(' ') || (user.email ?? user.externalUserId);
