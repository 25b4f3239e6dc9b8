import type { ClaimSettings, ClaimType } from '@mellon/contracts';

interface Labelled {
  id: string;
  /** What tokens hold. For a claim that is its name. */
  slug: string;
  name: string;
  description: string | null;
}

/** What an application defines. They share its stream, since a role is only as good as its permissions. */
export interface FactsByKind {
  module: Labelled & { status: 'active' | 'inactive' };
  permission: Labelled & { moduleId: string | null };
  role: Labelled & { permissionIds: string[] };
  claim: Labelled & ClaimSettings & { claimType: ClaimType };
}

export type Kind = keyof FactsByKind;

export type Definition<K extends Kind = Kind> = FactsByKind[K] & { createdAt: string; updatedAt: string };

export type Definitions = { [K in Kind]: Definition<K>[] };

export type DefinitionEvent =
  | { type: 'definition.created'; data: { kind: Kind; id: string; slug: string; fields: object } }
  | { type: 'definition.updated'; data: { kind: Kind; id: string; slug: string; fields: object } }
  | { type: 'definition.deleted'; data: { kind: Exclude<Kind, 'module'>; id: string; slug: string } };
