import { hasCode, type CallContext } from '@mellon/contracts';
import { existing } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { DirectoryGroups } from '../../users/directories/directory-groups.js';
import { DirectoryUsers, noSuchResource } from '../../users/directories/directory-users.js';
import type { Reach } from '../../users/directories/reach.js';
import type { Attributes, DirectoryGroup, DirectoryUser } from '../../users/directories/records.js';
import { badRequest } from './errors.js';
import { readFilter } from './filter.js';
import { patchedGroup, wantedGroup, wantedUser } from './meaning.js';
import { applyPatch, fieldOf, readPatch } from './patch.js';
import { mostResults, ScimQueries, type View } from './queries.js';
import type { ResourceType } from './schemas.js';

export interface Call {
  reach: Reach;
  view: View;
  context: CallContext;
}

export function listResponse(resources: object[], totalResults = resources.length, startIndex = 1): object {
  return {
    schemas: ['urn:ietf:params:scim:api:messages:2.0:ListResponse'],
    totalResults,
    startIndex,
    itemsPerPage: resources.length,
    Resources: resources,
  };
}

function numberIn(parameters: unknown, name: string, otherwise: number): number {
  const given = fieldOf(parameters, name) ?? otherwise;
  const number = typeof given === 'string' && given.trim() !== '' ? Number(given) : given;
  if (typeof number !== 'number' || !Number.isSafeInteger(number))
    throw badRequest('invalidValue', `${name} must be a whole number.`);
  return number;
}

/** SCIM's operations on users and groups. */
@Injectable()
export class ScimResources {
  constructor(
    private readonly queries: ScimQueries,
    private readonly users: DirectoryUsers,
    private readonly groups: DirectoryGroups,
  ) {}

  /** Several types are listed one after the other. */
  async search(types: ResourceType[], parameters: unknown, { view }: Call): Promise<object> {
    if (fieldOf(parameters, 'sortBy')) throw badRequest('invalidValue', 'Sorting is not supported.');
    const text = fieldOf(parameters, 'filter') ?? '';
    if (typeof text !== 'string') throw badRequest('invalidFilter', 'The filter must be text.');
    const filter = text === '' ? undefined : readFilter(text);
    const startIndex = Math.max(1, numberIn(parameters, 'startIndex', 1));
    const count = Math.max(0, Math.min(numberIn(parameters, 'count', 100), mostResults));

    let total = 0;
    const resources: Attributes[] = [];
    const refusals: unknown[] = [];
    for (const type of types) {
      try {
        const found = await this.queries.search(type, view, {
          filter,
          offset: Math.max(0, startIndex - 1 - total),
          count: count - resources.length,
        });
        resources.push(...found.resources);
        total += found.total;
      } catch (error) {
        // A filter may name what only one of the types has.
        if (!hasCode(error, 'validation_error') || refusals.push(error) === types.length) throw error;
      }
    }
    return listResponse(resources, total, startIndex);
  }

  async get(type: ResourceType, id: string, { view }: Call): Promise<Attributes> {
    const [found] = (
      await this.queries.search(type, view, {
        filter: { op: 'eq', attrPath: 'id', compValue: id },
        offset: 0,
        count: 2,
      })
    ).resources;
    if (!found) throw noSuchResource();
    return found;
  }

  async create(type: ResourceType, body: unknown, call: Call): Promise<Attributes> {
    const { reach, context } = call;
    if (type.name === 'Group')
      return this.#show(type, await this.groups.create(reach, wantedGroup(body), context), call);
    const wanted = wantedUser(body);
    return this.#show(
      type,
      await this.users.create(
        reach,
        { ...wanted, attributes: { active: true, ...wanted.attributes } },
        context,
      ),
      call,
    );
  }

  async replace(type: ResourceType, id: string, body: unknown, call: Call): Promise<Attributes> {
    const { reach, context } = call;
    const record =
      type.name === 'Group'
        ? await this.groups.update(reach, id, () => wantedGroup(body), context)
        : await this.users.update(reach, id, () => wantedUser(body), context);
    return this.#show(type, record, call);
  }

  /** A group may be large, so it is not sent back unless the request asks for attributes of it. */
  async patch(type: ResourceType, id: string, body: unknown, call: Call): Promise<Attributes | undefined> {
    const { reach, context, view } = call;
    const steps = readPatch(type, body);
    if (type.name === 'User')
      return this.#show(
        type,
        await this.users.update(
          reach,
          id,
          ({ attributes }) => wantedUser(applyPatch(attributes, steps)),
          context,
        ),
        call,
      );
    const record = await this.groups.update(
      reach,
      id,
      ({ attributes }) => patchedGroup(attributes, steps),
      context,
    );
    return view.attributes.length > 0 ? this.#show(type, record, call) : undefined;
  }

  delete(type: ResourceType, id: string, { reach, context }: Call): Promise<void> {
    return (type.name === 'Group' ? this.groups : this.users).delete(reach, id, context);
  }

  async #show(
    type: ResourceType,
    record: DirectoryUser | DirectoryGroup,
    { view }: Call,
  ): Promise<Attributes> {
    return existing((await this.queries.show(type, view, [record]))[0]);
  }
}
