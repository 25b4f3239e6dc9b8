import type { ClaimSettings, ClaimType } from '@mellon/contracts';

interface Labelled {
  id: string;
  /** The name by which tokens refer to it. */
  slug: string;
  name: string;
  description: string | null;
}

/** What an application defines. All are in its stream, so that a role and its permissions change together. */
export interface FactsByKind {
  module: Labelled & { status: 'active' | 'inactive' };
  permission: Labelled & { moduleId: string | null };
  role: Labelled & { permissionIds: string[] };
  claim: Labelled & ClaimSettings & { claimType: ClaimType };
  /** An API. Its slug is its audience. */
  resource: Labelled & { scopes: string[] };
}

export type Kind = keyof FactsByKind;

export type Definition<K extends Kind = Kind> = FactsByKind[K] & { createdAt: string; updatedAt: string };

export type Definitions = { [K in Kind]: Definition<K>[] };

export type DefinitionEvent =
  | { type: 'definition.created'; data: { kind: Kind; id: string; slug: string; fields: object } }
  | { type: 'definition.updated'; data: { kind: Kind; id: string; slug: string; fields: object } }
  | { type: 'definition.deleted'; data: { kind: Exclude<Kind, 'module'>; id: string; slug: string } };
