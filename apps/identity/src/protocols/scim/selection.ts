import type { Attributes } from '../../users/directories/records.js';
import { attributesAlong, rootOf, type Attribute, type ResourceType } from './schemas.js';
import { isObject } from './values.js';

/** The parameters `attributes` and `excludedAttributes` (RFC 7644 3.4.2.5). */
export interface Selection {
  attributes: string[];
  excludedAttributes: string[];
}

type Paths = Attribute[][];

/** One that this type does not have may be another's, as in a search of all types. */
const pathsOf = (type: ResourceType, names: string[]): Paths =>
  names.map((name) => attributesAlong(type, name.trim()) ?? []).filter(({ length }) => length > 0);

const under = (paths: Paths, name: string): Paths =>
  paths.filter(([first]) => first?.name === name).map((path) => path.slice(1));
const isWhole = (paths: Paths): boolean => paths.some(({ length }) => length === 0);

function select(value: unknown, wanted: Paths | undefined, excluded: Paths): unknown {
  if (Array.isArray(value)) return value.map((entry) => select(entry, wanted, excluded));
  if (!isObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value).flatMap(([name, inner]) => {
      const within = wanted && under(wanted, name);
      const without = under(excluded, name);
      if (within?.length === 0 || isWhole(without)) return [];
      return [[name, select(inner, within && isWhole(within) ? undefined : within, without)]];
    }),
  );
}

export function selected(
  type: ResourceType,
  resource: Attributes,
  { attributes, excludedAttributes }: Selection,
): Attributes {
  const always = (rootOf(type).subAttributes ?? []).filter(({ returned }) => returned === 'always');
  const chosen = select(
    resource,
    attributes.length > 0 ? pathsOf(type, attributes) : undefined,
    pathsOf(type, excludedAttributes),
  ) as Attributes;
  return { ...Object.fromEntries(always.map(({ name }) => [name, resource[name]])), ...chosen };
}

/** Whether any of an attribute is to be shown, and so has to be read. */
export function isSelected(
  type: ResourceType,
  name: string,
  { attributes, excludedAttributes }: Selection,
): boolean {
  return (
    !isWhole(under(pathsOf(type, excludedAttributes), name)) &&
    (attributes.length === 0 || under(pathsOf(type, attributes), name).length > 0)
  );
}
