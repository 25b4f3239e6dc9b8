import { isDeepStrictEqual } from 'node:util';
import { MellonError } from '@mellon/contracts';
import type { Filter } from 'scim2-parse-filter';
import type { Attributes } from '../../users/directories/records.js';
import { badRequest } from './errors.js';
import { matches, partsOf, readFilter } from './filter.js';
import { attributesAlong, childOf, type Attribute, type ResourceType } from './schemas.js';
import { asBoolean, isObject, readOne, readValue } from './values.js';

/** One change to one attribute. Each path in a request that has none has become a step of its own. */
export interface Step {
  op: 'add' | 'replace' | 'remove';
  along: Attribute[];
  /** For the list among them. */
  filter?: Filter;
  value: unknown;
}

const mostSteps = 1000;
const mostCharactersRead = 2_000_000;

/** In a message, names ignore case too. */
export const fieldOf = (message: unknown, name: string): unknown =>
  isObject(message)
    ? Object.entries(message).find(([each]) => each.toLowerCase() === name.toLowerCase())?.[1]
    : undefined;

function stepFor(type: ResourceType, op: Step['op'], path: string, value: unknown): Step {
  const open = path.indexOf('[');
  const close = path.lastIndexOf(']');
  const isFiltered = open > 0 && close > open;
  const along = attributesAlong(type, isFiltered ? path.slice(0, open) + path.slice(close + 1) : path);
  if (!along || (isFiltered && !attributesAlong(type, path.slice(0, open))?.at(-1)?.multiValued))
    throw badRequest(
      'invalidPath',
      `${type.name} has no attribute ${(isFiltered ? path.slice(0, open) : path).slice(0, 200)} of that form.`,
    );
  return { op, along, filter: isFiltered ? readFilter(path.slice(open + 1, close)) : undefined, value };
}

const isReadOnly = ({ along }: Step): boolean => along.some(({ mutability }) => mutability === 'readOnly');

function stepsOf(type: ResourceType, operation: unknown): Step[] {
  const [named, path, value] = ['op', 'path', 'value'].map((name) => fieldOf(operation, name));
  const op = (['add', 'replace', 'remove'] as const).find(
    (each) => typeof named === 'string' && each === named.toLowerCase(),
  );
  if (!op) throw badRequest('invalidSyntax', 'op must be add, replace or remove.');
  if (op !== 'remove' && value === undefined) throw badRequest('invalidValue', `${op} needs a value.`);

  if (typeof path === 'string' && path !== '') {
    const step = stepFor(type, op, path, value);
    if (isReadOnly(step) || (op === 'remove' && step.along.at(-1)?.required))
      throw badRequest('mutability', `${step.along[0]?.name ?? ''} cannot be changed in that way.`);
    return [step];
  }
  if (op === 'remove') throw badRequest('noTarget', 'remove needs a path.');
  if (!isObject(value)) throw badRequest('invalidValue', 'Without a path, the value must be an object.');
  // Okta repeats a group's id beside its new name.
  return Object.entries(value)
    .map(([key, each]) => stepFor(type, op, key, each))
    .filter((step) => !isReadOnly(step));
}

export function readPatch(type: ResourceType, body: unknown): Step[] {
  const operations = fieldOf(body, 'Operations');
  if (!Array.isArray(operations))
    throw badRequest('invalidSyntax', 'The body must have a list of Operations.');
  const steps: Step[] = [];
  for (const operation of operations) {
    if (Math.max(operations.length, steps.push(...stepsOf(type, operation))) > mostSteps)
      throw new MellonError('payload_too_large', `A PATCH may have ${mostSteps} operations at most.`);
  }
  return steps;
}

/** The entry that a filter of equalities asks for. Entra sets `emails[type eq "work"].value` where there is no such entry. */
function entryFor(list: Attribute, filter: Filter | undefined): Attributes {
  const conditions = !filter ? [] : filter.op === 'and' ? filter.filters : [filter];
  return Object.fromEntries(
    conditions.map((each) => {
      const attribute = each.op === 'eq' && childOf(list, each.attrPath);
      if (!attribute || each.op !== 'eq')
        throw badRequest('noTarget', `No entry of ${list.name} meets the filter.`);
      return [attribute.name, attribute.type === 'boolean' ? asBoolean(each.compValue) : each.compValue];
    }),
  );
}

function patchWholeList(list: Attribute, entries: Attributes[], { op, value }: Step): Attributes[] {
  const given = (readValue(list, value) ?? []) as Attributes[];
  if (op === 'replace') return given;
  if (op === 'add')
    return [...entries, ...given.filter((each) => !entries.some((entry) => isDeepStrictEqual(entry, each)))];
  // Entra names those to remove in the value.
  return value === undefined || value === null
    ? []
    : entries.filter(
        (entry) =>
          !given.some((each) =>
            each.value === undefined ? isDeepStrictEqual(entry, each) : each.value === entry.value,
          ),
      );
}

function patchList(list: Attribute, entries: Attributes[], [inner]: Attribute[], step: Step): Attributes[] {
  const { op, filter, value } = step;
  if (!filter && !inner) return patchWholeList(list, entries, step);

  const isMeant = (entry: Attributes): boolean => !filter || matches(list, entry, filter);
  if (op === 'remove' && !inner) return entries.filter((entry) => !isMeant(entry));
  const changes = inner
    ? { [inner.name]: op === 'remove' ? undefined : readOne(inner, value) }
    : (readOne(list, [value].flat()[0]) as Attributes | undefined);
  if (op !== 'remove' && !entries.some(isMeant))
    return [...entries, { ...entryFor(list, filter), ...changes }];
  return entries.map((entry) => (isMeant(entry) ? { ...entry, ...changes } : entry));
}

/** RFC 7644 3.5.2: an entry that becomes primary is the only one. */
function withOnePrimary(after: Attributes[], before: Attributes[]): Attributes[] {
  const chosen = after.findLast((entry) => entry.primary === true && !before.includes(entry));
  return after.map((entry) =>
    chosen && entry !== chosen && entry.primary === true ? { ...entry, primary: false } : entry,
  );
}

function patched(current: unknown, [attribute, ...rest]: Attribute[], step: Step): unknown {
  if (!attribute) return current;
  const parent = (current ?? {}) as Attributes;
  const before = parent[attribute.name];
  const set = (value: unknown): Attributes => ({ ...parent, [attribute.name]: value });

  if (attribute.multiValued) {
    const entries = (before ?? []) as Attributes[];
    return set(readValue(attribute, withOnePrimary(patchList(attribute, entries, rest, step), entries)));
  }
  if (rest.length > 0) return set(patched(before, rest, step));
  if (step.op === 'remove' || step.value === null) return set(undefined);
  const value = readOne(attribute, step.value);
  // What a complex value leaves out stays as it is.
  return set(
    attribute.type === 'complex'
      ? { ...(before as Attributes | undefined), ...(value as Attributes | undefined) }
      : value,
  );
}

/** A step goes through its list once, and again for each part of its filter or each entry that it adds or removes. */
function charactersRead(resource: Attributes, { op, along: [list], filter, value }: Step): number {
  if (!list?.multiValued) return 0;
  const compared = filter ? partsOf(filter) : op === 'replace' ? 0 : [value].flat().length;
  return JSON.stringify(resource[list.name] ?? []).length * (1 + compared);
}

/** The result must be read as a resource again, which leaves out what has become empty. */
export function applyPatch(attributes: Attributes, steps: Step[]): unknown {
  let read = 0;
  return steps.reduce((current, step) => {
    // The sizes of a request and of a list are each limited, but their product would take minutes.
    read += charactersRead(current, step);
    if (read > mostCharactersRead)
      throw new MellonError(
        'payload_too_large',
        'This PATCH goes through long lists too often. Send it in parts, or replace each list whole.',
      );
    return patched(current, step.along, step) as Attributes;
  }, attributes);
}
