import { randomUUIDv7 } from 'node:crypto';
import { definitionSlug, type AdminContext } from '@mellon/contracts';
import { Injectable } from '@nestjs/common';
import { deriveSlug } from '../../../kernel/admin-api/derived-slug.js';
import { Applications } from '../applications.js';
import type { Application } from '../state.js';
import { createDefinition, updateDefinition, type Fields } from './decider.js';
import type { Definition, Kind } from './events.js';
import { definitionIn } from './state.js';

export type Shown<K extends Kind> = Definition<K> & { applicationId: string };

export function shown<K extends Kind>(
  { id: applicationId }: Application,
  definitions: Definition<K>[],
): Shown<K>[] {
  return definitions.map((each) => ({ ...each, applicationId }));
}

export function shownOne<K extends Kind>(application: Application, kind: K, idOrSlug: string): Shown<K> {
  return Object.assign(
    { applicationId: application.id },
    definitionIn(application.definitions, kind, idOrSlug),
  );
}

/** The commands that modules, permissions, roles and claims have in common. */
@Injectable()
export class ApplicationDefinitions {
  constructor(private readonly applications: Applications) {}

  async create<K extends Kind>(
    kind: K,
    { appId, slug, name }: { appId: string; slug?: string; name: string },
    context: AdminContext,
    fieldsIn: (application: Application) => Fields<K>,
  ): Promise<Shown<K>> {
    const names = { id: randomUUIDv7(), slug: slug ?? deriveSlug(name, definitionSlug) };
    const changed = await this.applications.change(appId, context, (application) =>
      createDefinition(application, kind, names, { ...fieldsIn(application), name }),
    );
    return shownOne(changed, kind, names.id);
  }

  async update<K extends Kind>(
    kind: K,
    appId: string,
    idOrSlug: string,
    context: AdminContext,
    fieldsIn: (application: Application) => Fields<K>,
  ): Promise<Shown<K>> {
    const changed = await this.applications.change(appId, context, (application) =>
      updateDefinition(application, kind, idOrSlug, fieldsIn(application)),
    );
    return shownOne(changed, kind, idOrSlug);
  }
}
