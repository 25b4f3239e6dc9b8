import { parse, type Compare, type Filter } from 'scim2-parse-filter';
import type { Attributes } from '../../users/directories/records.js';
import { badRequest } from './errors.js';
import { childOf, type Attribute } from './schemas.js';
import { asBoolean } from './values.js';

const mostCharacters = 2000;
const mostParentheses = 50;

function withTexts(filter: Filter, texts: string[]): Filter {
  switch (filter.op) {
    case 'and':
    case 'or':
      return { ...filter, filters: filter.filters.map((each) => withTexts(each, texts)) };
    case 'not':
      return { ...filter, filter: withTexts(filter.filter, texts) };
    case '[]':
      return { ...filter, valFilter: withTexts(filter.valFilter, texts) };
    case 'pr':
      return filter;
    default:
      // The library takes any name that every object has, such as `constructor`, for a word like `and`.
      if (!('attrPath' in filter)) throw new Error('It has an unknown operator.');
      return typeof filter.compValue === 'string'
        ? { ...filter, compValue: texts[Number(filter.compValue)] ?? '' }
        : filter;
  }
}

/**
 * The library leaves escapes undecoded, so each string is taken out before it reads the filter. It would also split
 * `emails[type eq "work"].value eq "…"` into two conditions, which must hold for the same entry.
 */
export function readFilter(text: string): Filter {
  if (text.length > mostCharacters || text.split(/[([]/).length > mostParentheses + 1)
    throw badRequest(
      'invalidFilter',
      `A filter may have ${mostCharacters} characters and ${mostParentheses} brackets at most.`,
    );
  try {
    const texts: string[] = [];
    const bare = text
      .replace(/"(?:[^"\\]|\\.)*"/g, (literal) => `"${texts.push(JSON.parse(literal) as string) - 1}"`)
      // Each line break in a string that is never closed would double the library's time.
      .replace(/\s/g, ' ')
      .replace(/\[([^[\]]*)\]\.(\w+\s+(?:pr\b|\w\w\s+[\w".-]+))/gi, '[($1) and $2]');
    if (texts.some((each) => each.includes('\0'))) throw new Error('It holds a NUL.');
    return withTexts(parse(bare), texts);
  } catch {
    throw badRequest('invalidFilter', 'The filter cannot be read.');
  }
}

/** How many comparisons and operators it has. */
export function partsOf(filter: Filter): number {
  switch (filter.op) {
    case 'and':
    case 'or':
      return filter.filters.reduce((parts, each) => parts + partsOf(each), 1);
    case 'not':
      return 1 + partsOf(filter.filter);
    default:
      return 1;
  }
}

export const unknownInFilter = (path: string): Error =>
  badRequest('invalidFilter', `A filter cannot name ${path.slice(0, 200)}.`);

/** What an attribute is compared with: in lower case, unless case counts. */
export function operandOf({ name, type, caseExact }: Attribute, { op, compValue }: Compare): string {
  const value = type === 'boolean' ? asBoolean(compValue) : compValue;
  const fits =
    type === 'boolean' ? typeof value === 'boolean' && ['eq', 'ne'].includes(op) : typeof value === 'string';
  if (!fits) throw badRequest('invalidFilter', `${name} cannot be compared by ${op} with that value.`);
  return caseExact ? String(value) : String(value).toLowerCase();
}

const comparisons: Record<Compare['op'], (value: string, operand: string) => boolean> = {
  eq: (value, operand) => value === operand,
  ne: (value, operand) => value !== operand,
  co: (value, operand) => value.includes(operand),
  sw: (value, operand) => value.startsWith(operand),
  ew: (value, operand) => value.endsWith(operand),
  gt: (value, operand) => value > operand,
  ge: (value, operand) => value >= operand,
  lt: (value, operand) => value < operand,
  le: (value, operand) => value <= operand,
};

/** Whether an entry of a list meets the filter in a PATCH's path. */
export function matches(list: Attribute, entry: Attributes, filter: Filter): boolean {
  switch (filter.op) {
    case 'and':
      return filter.filters.every((each) => matches(list, entry, each));
    case 'or':
      return filter.filters.some((each) => matches(list, entry, each));
    case 'not':
      return !matches(list, entry, filter.filter);
    default: {
      const attribute = childOf(list, filter.attrPath);
      if (!attribute || filter.op === '[]') throw unknownInFilter(filter.attrPath);
      const value = entry[attribute.name] as string | boolean | undefined;
      if (filter.op === 'pr' || value === undefined)
        return filter.op === 'pr' ? value !== undefined : filter.op === 'ne';
      return comparisons[filter.op](
        attribute.caseExact ? String(value) : String(value).toLowerCase(),
        operandOf(attribute, filter),
      );
    }
  }
}
